runtime_sources += \
    runtime/language/library/accessors.c \
    runtime/language/library/control.c \
    runtime/language/library/cursors.c \
    runtime/language/library/dict.c \
    runtime/language/library/equality.c \
    runtime/language/library/files.c \
    runtime/language/library/library.h \
    runtime/language/library/lists.c \
    runtime/language/library/set.c \
    runtime/language/library/strings.c \
    runtime/language/library/struct.c \
    runtime/language/library/types.c
