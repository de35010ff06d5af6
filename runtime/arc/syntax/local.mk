runtime_sources += \
    runtime/arc/syntax/atoms.c \
    runtime/arc/syntax/printer.c \
    runtime/arc/syntax/reader.c \
    runtime/arc/syntax/scanner.h \
    runtime/arc/syntax/special.c \
    runtime/arc/syntax/spelling.c \
    runtime/arc/syntax/spelling.h \
    runtime/arc/syntax/text_reader.c
