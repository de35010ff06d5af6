bin_PROGRAMS += arl arl2c

command_sources = \
    src/cli/input.c \
    src/cli/input.h \
    src/cli/options.c \
    src/cli/options.h \
    src/cli/output.c \
    src/cli/output.h \
    src/engine/cc.c \
    src/engine/cc.h

arl_SOURCES = $(command_sources) \
    src/cli/arl.c \
    src/cli/cache.c \
    src/cli/cache.h \
    src/cli/completion.c \
    src/cli/completion.h \
    src/cli/editor.c \
    src/cli/editor.h \
    src/cli/history.c \
    src/cli/history.h \
    src/cli/optimised.c \
    src/cli/optimised.h \
    src/cli/repl.c \
    src/cli/repl.h \
    src/cli/sha256.c \
    src/cli/sha256.h
# Relocating the table of names would touch a sixth of the pages that a short run touches.
arl_LDFLAGS = -no-pie
arl_LDADD = libarl.a $(EDIT_LIBS) $(PROGRAM_LIBS)

arl2c_SOURCES = $(command_sources) \
    src/cli/arl2c.c \
    src/cli/make_rules.c \
    src/cli/make_rules.h \
    src/cli/products.c \
    src/cli/products.h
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

# All that makes a cached executable, but for the program: the compiler, the runtime and the flags.
generated/build-digest.h: libarl.a $(header_copies) generated/toolchain.h src/engine/cc.$(OBJEXT)
	$(AM_V_GEN)sum=$$(cat $^ | $(SHA256SUM)) && \
	    echo "#define ARL_BUILD_DIGEST \"$${sum%% *}\"" >$@.tmp && mv $@.tmp $@
src/cli/optimised.$(OBJEXT): generated/build-digest.h
CLEANFILES += generated/build-digest.h
