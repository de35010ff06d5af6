runtime_sources += \
    runtime/arc/numbers/arithmetic.c \
    runtime/arc/numbers/bignum.c \
    runtime/arc/numbers/bignum.h \
    runtime/arc/numbers/compare.c \
    runtime/arc/numbers/complex.c \
    runtime/arc/numbers/division.c \
    runtime/arc/numbers/integer.c \
    runtime/arc/numbers/integer.h \
    runtime/arc/numbers/parse.c \
    runtime/arc/numbers/powers.c \
    runtime/arc/numbers/print.c \
    runtime/arc/numbers/random.c \
    runtime/arc/numbers/rational.c \
    runtime/arc/numbers/rational.h \
    runtime/arc/numbers/rounding.c \
    runtime/arc/numbers/tower.h \
    runtime/arc/numbers/transcendental.c
