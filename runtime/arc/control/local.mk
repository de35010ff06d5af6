runtime_sources += \
    runtime/arc/control/continuation.c \
    runtime/arc/control/control.h \
    runtime/arc/control/errors.c \
    runtime/arc/control/events.c \
    runtime/arc/control/image.c \
    runtime/arc/control/image.h \
    runtime/arc/control/poll.c \
    runtime/arc/control/scheduler.c \
    runtime/arc/control/scheduler.h \
    runtime/arc/control/stacks.c \
    runtime/arc/control/threads.c
