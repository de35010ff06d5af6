runtime_sources += \
    runtime/base/vectors/apply.c \
    runtime/base/vectors/attributes.c \
    runtime/base/vectors/attributes.h \
    runtime/base/vectors/coerce.c \
    runtime/base/vectors/combine.c \
    runtime/base/vectors/combine.h \
    runtime/base/vectors/construct.c \
    runtime/base/vectors/convert.c \
    runtime/base/vectors/convert.h \
    runtime/base/vectors/equality.c \
    runtime/base/vectors/extract.c \
    runtime/base/vectors/extract.h \
    runtime/base/vectors/hashing.c \
    runtime/base/vectors/hashing.h \
    runtime/base/vectors/items.c \
    runtime/base/vectors/items.h \
    runtime/base/vectors/ordering.c \
    runtime/base/vectors/ordering.h \
    runtime/base/vectors/predicates.c \
    runtime/base/vectors/replace.c \
    runtime/base/vectors/select.c \
    runtime/base/vectors/sequence.c \
    runtime/base/vectors/sets.c \
    runtime/base/vectors/simplify.c \
    runtime/base/vectors/simplify.h \
    runtime/base/vectors/subscript.c \
    runtime/base/vectors/subscript.h
