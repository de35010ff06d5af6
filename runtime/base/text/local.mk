runtime_sources += \
    runtime/base/text/arguments.c \
    runtime/base/text/arguments.h \
    runtime/base/text/cat.c \
    runtime/base/text/collate.c \
    runtime/base/text/deparse.c \
    runtime/base/text/directive.c \
    runtime/base/text/directive.h \
    runtime/base/text/number.c \
    runtime/base/text/number.h \
    runtime/base/text/paste.c \
    runtime/base/text/quote.c \
    runtime/base/text/quote.h \
    runtime/base/text/sprintf.c \
    runtime/base/text/substrings.c \
    runtime/base/text/utf8.c \
    runtime/base/text/utf8.h \
    runtime/base/text/width.c \
    runtime/base/text/width.h
