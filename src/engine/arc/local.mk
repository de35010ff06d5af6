compiler_sources += \
    src/engine/arc/compile.c \
    src/engine/arc/compile.h \
    src/engine/arc/import.c \
    src/engine/arc/import.h \
    src/engine/arc/import_plan.c \
    src/engine/arc/library.c \
    src/engine/arc/plan.c \
    src/engine/arc/plan.h \
    src/engine/arc/planner.h \
    src/engine/arc/reach.c \
    src/engine/arc/run.c \
    src/engine/arc/run.h \
    src/engine/arc/summary.c \
    src/engine/arc/supply.c \
    src/engine/arc/warnings.c \
    src/ir/arc/fold.c \
    src/ir/arc/forms.c \
    src/ir/arc/functions.c \
    src/ir/arc/in_place.c \
    src/ir/arc/lower.h \
    src/ir/arc/lowering.h \
    src/ir/arc/names.c \
    src/ir/arc/primitives.c \
    src/ir/arc/units.c

generated/arc-jit-header.h: $(jit_headers) runtime/include/arl/arc.h build-aux/embed-header.awk
	$(AM_V_GEN)$(MKDIR_P) generated && (cd $(srcdir) && $(AWK) -f build-aux/embed-header.awk \
	    $(jit_headers) runtime/include/arl/arc.h) >$@.tmp && mv $@.tmp $@
src/ir/arc/units.$(OBJEXT): generated/arc-jit-header.h
CLEANFILES += generated/arc-jit-header.h
