runtime_sources += \
    runtime/arc/io/clock.c \
    runtime/arc/io/commands.c \
    runtime/arc/io/files.c \
    runtime/arc/io/input.c \
    runtime/arc/io/io.h \
    runtime/arc/io/output.c \
    runtime/arc/io/ports.c \
    runtime/arc/io/process.c \
    runtime/arc/io/sockets.c
