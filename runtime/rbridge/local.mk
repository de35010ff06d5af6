runtime_sources += \
    runtime/rbridge/bridge.c \
    runtime/rbridge/callbacks.c \
    runtime/rbridge/calls.c \
    runtime/rbridge/conditions.c \
    runtime/rbridge/console.c \
    runtime/rbridge/control.c \
    runtime/rbridge/control.h \
    runtime/rbridge/environments.c \
    runtime/rbridge/from_r.c \
    runtime/rbridge/handles.c \
    runtime/rbridge/libr.c \
    runtime/rbridge/libr.h \
    runtime/rbridge/references.c \
    runtime/rbridge/references.h \
    runtime/rbridge/session.c \
    runtime/rbridge/session.h \
    runtime/rbridge/settings.c \
    runtime/rbridge/table.c \
    runtime/rbridge/table.h \
    runtime/rbridge/to_r.c \
    runtime/rbridge/values.h
