runtime_sources += \
    runtime/base/control/conditions.c \
    runtime/base/control/data.c \
    runtime/base/control/dispatch.c \
    runtime/base/control/environments.c \
    runtime/base/control/evaluate.c \
    runtime/base/control/evaluate.h \
    runtime/base/control/flow.c \
    runtime/base/control/handlers.c \
    runtime/base/control/methods.c \
    runtime/base/control/syntax.c \
    runtime/base/control/variables.c \
    runtime/base/dispatch.h
