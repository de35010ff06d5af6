# libFuzzer targets, for a build by clang with sanitizers. tests/README.md has the commands.
EXTRA_PROGRAMS = fuzz-arc_reader fuzz-csv fuzz-reader
CLEANFILES += $(EXTRA_PROGRAMS)
fuzz_driver = tests/fuzz/driver.c tests/fuzz/driver.h
fuzz_libraries = libarl.a $(PROGRAM_LIBS)

fuzz_arc_reader_SOURCES = $(fuzz_driver) tests/fuzz/arc_reader.c
fuzz_arc_reader_LDFLAGS = -fsanitize=fuzzer
fuzz_arc_reader_LDADD = $(fuzz_libraries)
fuzz_arc_reader_DEPENDENCIES = libarl.a

fuzz_csv_SOURCES = $(fuzz_driver) tests/fuzz/csv.c
fuzz_csv_LDFLAGS = -fsanitize=fuzzer
fuzz_csv_LDADD = $(fuzz_libraries)
fuzz_csv_DEPENDENCIES = libarl.a

fuzz_reader_SOURCES = $(fuzz_driver) tests/fuzz/reader.c
fuzz_reader_LDFLAGS = -fsanitize=fuzzer
fuzz_reader_LDADD = $(fuzz_libraries)
fuzz_reader_DEPENDENCIES = libarl.a

FUZZ_FLAGS = -max_total_time=600
run-fuzz-%: fuzz-%$(EXEEXT)
	$(MKDIR_P) corpus/$* && ./fuzz-$* -timeout=20 -max_len=512 $(FUZZ_FLAGS) corpus/$* \
	    $(srcdir)/tests/fuzz/seeds/$*

EXTRA_DIST += tests/fuzz/seeds
