runtime_sources += \
    runtime/language/annotation.c \
    runtime/language/data.c \
    runtime/language/doc.c \
    runtime/language/doc.h \
    runtime/language/eval.c \
    runtime/language/help.c \
    runtime/language/macros.c \
    runtime/language/modules.c \
    runtime/language/scopes.c \
    runtime/language/special_forms.c
