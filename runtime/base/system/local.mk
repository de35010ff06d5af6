runtime_sources += \
    runtime/base/system/calendar.c \
    runtime/base/system/calendar.h \
    runtime/base/system/connection.c \
    runtime/base/system/connection.h \
    runtime/base/system/options.c \
    runtime/base/system/options.h
