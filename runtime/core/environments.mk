runtime_sources += \
    runtime/core/catalog.c \
    runtime/core/env.c \
    runtime/core/env.h \
    runtime/core/env_table.c \
    runtime/core/env_table.h \
    runtime/core/import.c \
    runtime/core/library.c \
    runtime/core/module.c \
    runtime/core/module.h \
    runtime/core/module_record.h \
    runtime/core/module_syntax.c \
    runtime/core/names.c \
    runtime/core/views.c
