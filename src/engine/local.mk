runtime_sources += runtime/language/loading.c runtime/language/loading.h

compiler_sources += \
    src/engine/eval.c \
    src/engine/force.c \
    src/engine/importer.h \
    src/engine/journal.c \
    src/engine/journal.h \
    src/engine/plan.c \
    src/engine/plan.h \
    src/engine/plan_text.c \
    src/engine/planner.h \
    src/engine/reach.c \
    src/engine/run.c \
    src/engine/run.h \
    src/engine/search.c \
    src/engine/search.h \
    src/engine/summary.c \
    src/engine/toplevel.c \
    src/engine/toplevel.h
