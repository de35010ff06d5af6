runtime_sources += \
    runtime/base/numbers/arithmetic.c \
    runtime/base/numbers/bits.c \
    runtime/base/numbers/comparison.c \
    runtime/base/numbers/complexes.c \
    runtime/base/numbers/complexes.h \
    runtime/base/numbers/extremes.c \
    runtime/base/numbers/items.h \
    runtime/base/numbers/logic.c \
    runtime/base/numbers/mapping.c \
    runtime/base/numbers/mapping.h \
    runtime/base/numbers/math.c \
    runtime/base/numbers/operator.c \
    runtime/base/numbers/operator.h \
    runtime/base/numbers/reals.c \
    runtime/base/numbers/recycle.c \
    runtime/base/numbers/recycle.h \
    runtime/base/numbers/reduction.h \
    runtime/base/numbers/rounding.c \
    runtime/base/numbers/totals.c
