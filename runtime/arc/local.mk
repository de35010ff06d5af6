runtime_sources += \
    runtime/arc/calls.c \
    runtime/arc/catalog.c \
    runtime/arc/constants.c \
    runtime/arc/deferred.c \
    runtime/arc/eval.c \
    runtime/arc/globals.c \
    runtime/arc/globals.h \
    runtime/arc/slow_paths.c \
    runtime/arc/number.h \
    runtime/arc/port.h \
    runtime/arc/primitive.h \
    runtime/arc/reader.h \
    runtime/arc/thread.h \
    runtime/arc/value.h

include runtime/arc/boundary/local.mk
include runtime/arc/control/local.mk
include runtime/arc/data/local.mk
include runtime/arc/io/local.mk
include runtime/arc/numbers/local.mk
include runtime/arc/syntax/local.mk
