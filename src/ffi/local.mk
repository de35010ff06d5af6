runtime_sources += runtime/compiled/c_values.c

compiler_sources += \
    src/emit/c_calls.c \
    src/ffi/ffi.h \
    src/ffi/libraries.c \
    src/ffi/load.c \
    src/ffi/scan.c \
    src/ffi/source.c \
    src/ffi/tiny.c \
    src/ffi/tiny.h \
    src/ir/lower/c_forms.c
