runtime_sources += \
    runtime/embed/embed.h \
    runtime/embed/entry.c \
    runtime/embed/failure.c \
    runtime/embed/functions.c \
    runtime/embed/inspect.c \
    runtime/embed/lifetime.c \
    runtime/embed/make.c \
    runtime/embed/retain.c \
    runtime/embed/switch.c

compiler_sources += src/engine/embed.c
