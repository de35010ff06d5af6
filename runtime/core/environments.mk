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
    runtime/core/r_names.c \
    runtime/core/r_names.h \
    runtime/core/unknown.c \
    runtime/core/unknown.h \
    runtime/core/views.c

tables_of_r = generated/r-names.h generated/r-options.h
$(tables_of_r): generated/%.h: runtime/core/%.txt build-aux/front-code.awk
	$(AM_V_GEN)$(MKDIR_P) generated && (cd $(srcdir) && \
	    $(AWK) -f build-aux/front-code.awk runtime/core/$*.txt) >$@.tmp && mv $@.tmp $@
runtime/core/r_names.$(OBJEXT): $(tables_of_r)
CLEANFILES += $(tables_of_r)
EXTRA_DIST += runtime/core/r-names.txt runtime/core/r-options.txt build-aux/front-code.awk \
    build-aux/list-r-options.R
