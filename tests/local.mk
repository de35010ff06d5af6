# Each tests/unit/NAME.c defines NAME_suite, and is found without being listed.
unit_files = $(filter-out %/main.c,$(sort $(wildcard $(srcdir)/tests/unit/*.c)))
unit_names = $(basename $(notdir $(unit_files)))
unit_objects = $(unit_names:%=tests/unit/%.$(OBJEXT))
-include $(wildcard $(unit_names:%=tests/unit/$(DEPDIR)/%.Po))

if HAVE_CHECK
check_PROGRAMS += unit-tests
endif
unit_tests_SOURCES = tests/unit/main.c
unit_tests_LDADD = $(unit_objects) libarl.a $(CHECK_LIBS) $(PROGRAM_LIBS)
unit_tests_DEPENDENCIES = $(unit_objects) libarl.a

generated/suites.h: $(srcdir)/tests/unit $(unit_files)
	$(AM_V_GEN)$(MKDIR_P) generated && printf 'SUITE(%s)\n' $(unit_names) >$@
tests/unit/main.$(OBJEXT): generated/suites.h
CLEANFILES += generated/suites.h

check-local: $(check_PROGRAMS)
	@$(PYTHON) -B $(srcdir)/tests/run --bin . $(PARTS)

bench_tool = $(PYTHON) -B $(srcdir)/tests/bench
.PHONY: bench bench-arc bench-styles bench-vectors bench-optim bench-scaling
bench: all
	$(bench_tool)/run --bin . --json bench.json $(BENCH_FLAGS)
	$(bench_tool)/chart bench.json >bench.svg
bench-arc: all
	$(bench_tool)/run --bin . --programs $(srcdir)/tests/bench/arc --peers chez $(BENCH_FLAGS)
bench-styles: all
	$(bench_tool)/run --bin . --programs $(srcdir)/tests/bench/styles --peers '' $(BENCH_FLAGS)
bench-vectors bench-optim bench-scaling: all
	$(bench_tool)/$(@:bench-%=%) --bin . $(BENCH_FLAGS)
CLEANFILES += bench.json bench.svg

distclean-local:
	rm -f $(unit_names:%=tests/unit/$(DEPDIR)/%.Po)

EXTRA_DIST += tests/README.md tests/run tests/bench tests/cases tests/cli tests/differential \
    tests/embed tests/generated tests/mutants tests/sanitize $(unit_files)
