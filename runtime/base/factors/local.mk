runtime_sources += \
    runtime/base/factors/codes.c \
    runtime/base/factors/factor.c \
    runtime/base/factors/factor.h \
    runtime/base/factors/groups.c \
    runtime/base/factors/groups.h \
    runtime/base/factors/print.c \
    runtime/base/factors/print.h \
    runtime/base/factors/table.c
