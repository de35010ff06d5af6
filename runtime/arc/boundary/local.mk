runtime_sources += \
    runtime/arc/boundary/adapters.c \
    runtime/arc/boundary/boundary.h \
    runtime/arc/boundary/exports.c \
    runtime/arc/boundary/handles.c \
    runtime/arc/boundary/to_arc.c \
    runtime/arc/boundary/to_arl.c
