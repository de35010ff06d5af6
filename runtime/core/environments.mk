runtime_sources += \
    runtime/core/catalog.c \
    runtime/core/env.c \
    runtime/core/env.h \
    runtime/core/env_table.c \
    runtime/core/env_table.h \
    runtime/core/import.c \
    runtime/core/library.c \
    runtime/core/module.c \
    runtime/core/module.h \
    runtime/core/module_record.h \
    runtime/core/module_syntax.c \
    runtime/core/names.c \
    runtime/core/unknown.c \
    runtime/core/unknown.h \
    runtime/core/views.c

generated/r-names.h: runtime/core/r-names.txt build-aux/front-code.awk
	$(AM_V_GEN)$(MKDIR_P) generated && (cd $(srcdir) && \
	    $(AWK) -f build-aux/front-code.awk runtime/core/r-names.txt) >$@.tmp && mv $@.tmp $@
runtime/core/unknown.$(OBJEXT): generated/r-names.h
CLEANFILES += generated/r-names.h
EXTRA_DIST += runtime/core/r-names.txt build-aux/front-code.awk
