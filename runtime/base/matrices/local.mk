runtime_sources += \
    runtime/base/matrices/bind.c \
    runtime/base/matrices/construct.c \
    runtime/base/matrices/dimensions.c \
    runtime/base/matrices/margins.c \
    runtime/base/matrices/matrix.c \
    runtime/base/matrices/matrix.h \
    runtime/base/matrices/print.c \
    runtime/base/matrices/print.h \
    runtime/base/matrices/product.c
