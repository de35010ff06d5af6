runtime_sources += \
    runtime/base/system/calendar.c \
    runtime/base/system/calendar.h \
    runtime/base/system/connection.c \
    runtime/base/system/connection.h \
    runtime/base/system/decoding.c \
    runtime/base/system/decoding.h \
    runtime/base/system/files.c \
    runtime/base/system/interactive.h \
    runtime/base/system/listing.c \
    runtime/base/system/options.c \
    runtime/base/system/options.h \
    runtime/base/system/paths.c \
    runtime/base/system/process.c \
    runtime/base/system/time.c
