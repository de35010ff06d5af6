runtime_sources += \
    runtime/base/frames/axes.h \
    runtime/base/frames/cells.c \
    runtime/base/frames/construct.c \
    runtime/base/frames/csv.c \
    runtime/base/frames/csv.h \
    runtime/base/frames/fields.c \
    runtime/base/frames/fields.h \
    runtime/base/frames/frame.c \
    runtime/base/frames/frame.h \
    runtime/base/frames/layout.c \
    runtime/base/frames/layout.h \
    runtime/base/frames/read.c \
    runtime/base/frames/replace.c \
    runtime/base/frames/scope.c \
    runtime/base/frames/scope.h \
    runtime/base/frames/stack.c \
    runtime/base/frames/subset.c \
    runtime/base/frames/write.c
