runtime_sources += \
    runtime/arc/data/coerce.c \
    runtime/arc/data/compare.c \
    runtime/arc/data/data.h \
    runtime/arc/data/join.c \
    runtime/arc/data/keys.c \
    runtime/arc/data/sequences.c \
    runtime/arc/data/table.c \
    runtime/arc/data/table.h \
    runtime/arc/data/text.c \
    runtime/arc/data/types.c
