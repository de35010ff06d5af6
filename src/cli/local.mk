bin_PROGRAMS += arl arl2c

command_sources = \
    src/cli/input.c \
    src/cli/input.h \
    src/cli/options.c \
    src/cli/options.h \
    src/cli/output.c \
    src/cli/output.h

arl_SOURCES = $(command_sources) \
    src/cli/arl.c \
    src/cli/editor.c \
    src/cli/editor.h \
    src/cli/history.c \
    src/cli/history.h \
    src/cli/repl.c \
    src/cli/repl.h
arl_LDADD = libarl.a $(EDIT_LIBS) $(PROGRAM_LIBS)

arl2c_SOURCES = $(command_sources) src/cli/arl2c.c src/engine/cc.c src/engine/cc.h
arl2c_LDADD = libarl.a $(PROGRAM_LIBS)

compiler_sources += src/engine/static_link.c

# How arl2c calls the C compiler: what arl.pc tells everyone else.
generated/toolchain.h: Makefile
	$(AM_V_GEN)$(MKDIR_P) generated && printf '#define ARL_%s "%s"\n' \
	    BINDIR '$(bindir)' LIBDIR '$(libdir)' INCLUDEDIR '$(includedir)' \
	    PROGRAM_CFLAGS '$(PROGRAM_CFLAGS)' PROGRAM_LIBS '$(LDFLAGS) $(PROGRAM_LIBS)' \
	    STATIC_LDFLAGS '$(STATIC_LDFLAGS)' >$@.tmp && mv $@.tmp $@
src/engine/cc.$(OBJEXT): generated/toolchain.h
CLEANFILES += generated/toolchain.h
