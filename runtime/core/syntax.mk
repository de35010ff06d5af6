runtime_sources += \
    runtime/core/atom.c \
    runtime/core/atom.h \
    runtime/core/decode.c \
    runtime/core/encode.c \
    runtime/core/mark.c \
    runtime/core/mark.h \
    runtime/core/reader.c \
    runtime/core/source.c \
    runtime/core/syntax.c \
    runtime/core/syntax.h \
    runtime/core/writer.c \
    runtime/language/macros.c
