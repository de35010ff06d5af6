compiler_sources += \
    src/expand/annotation.c \
    src/expand/arc.c \
    src/expand/arc.h \
    src/expand/arc_forms.c \
    src/expand/expand.c \
    src/expand/expand.h \
    src/expand/expander.h \
    src/expand/forms.c \
    src/expand/forms.h \
    src/expand/habits.c \
    src/expand/habits.h \
    src/expand/hygiene.c \
    src/expand/hygiene.h \
    src/expand/locals.c \
    src/expand/locals.h \
    src/expand/macros.c \
    src/expand/operands.c \
    src/expand/operands.h \
    src/expand/parameters.c \
    src/expand/positions.c \
    src/expand/positions.h \
    src/expand/resolve.c \
    src/expand/resolve.h \
    src/expand/special.c
