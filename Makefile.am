# The build has two stages, because the standard library is written in Arl:
#
#   runtime/ and src/  ->  libarl-stage1.a  ->  arl-stage1, a compiler with no library
#   stdlib/            ->  generated/stdlib.c and generated/arc-library.c, by arl-stage1
#   all of these       ->  libarl.a         ->  arl, arl2c and compiled programs
#
# The archives share their objects. Each folder lists its own files in a local.mk.
runtime_sources =
compiler_sources =
stdlib_sources =
bin_PROGRAMS =
noinst_PROGRAMS =
check_PROGRAMS =
BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST = .clang-format .clang-tidy bootstrap docs examples

AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir)/runtime/include -I$(srcdir)/runtime -I$(srcdir)/src
AM_CFLAGS = -std=c11 -Wall -Wextra $(PROGRAM_CFLAGS) -fno-strict-aliasing -ffunction-sections -fdata-sections

noinst_LIBRARIES = libarl-stage1.a
libarl_stage1_a_SOURCES = $(runtime_sources) $(compiler_sources)
nodist_libarl_stage1_a_SOURCES = generated/builtins.c generated/arc-primitives.c

generated/builtins.c: $(runtime_sources) build-aux/list-builtins.awk Makefile
	$(AM_V_GEN)$(MKDIR_P) generated && (cd $(srcdir) && \
	    $(AWK) -f build-aux/list-builtins.awk macro=ARL_BUILTIN prefix=arl_builtin_ \
	    table=arl_all_builtins $(runtime_sources)) >$@.tmp && mv $@.tmp $@
generated/arc-primitives.c: $(runtime_sources) build-aux/list-builtins.awk Makefile
	$(AM_V_GEN)$(MKDIR_P) generated && (cd $(srcdir) && \
	    $(AWK) -f build-aux/list-builtins.awk macro=ARC_PRIMITIVE prefix=arl_arc_primitive_ \
	    table=arl_arc_primitives $(runtime_sources)) >$@.tmp && mv $@.tmp $@
CLEANFILES += generated/builtins.c generated/arc-primitives.c
EXTRA_DIST += build-aux/list-builtins.awk

noinst_PROGRAMS += arl-stage1
arl_stage1_SOURCES = src/engine/stage1.c
arl_stage1_LDADD = libarl-stage1.a $(PROGRAM_LIBS)

# Most changes to the compiler leave a library's C as it was, and then it is not compiled again.
run_stage1 = cd $(srcdir) && '$(abs_builddir)/arl-stage1' -o '$(abs_builddir)/$(@:.stamp=.tmp)'
keep_if_same = { cmp -s $(@:.stamp=.tmp) $(@:.stamp=.c) || cp $(@:.stamp=.tmp) $(@:.stamp=.c); } && \
    mv $(@:.stamp=.tmp) $@
generated/stdlib.stamp: libarl-stage1.a arl-stage1$(EXEEXT) $(prelude_sources) $(stdlib_sources)
	$(AM_V_GEN)$(run_stage1) $(prelude_sources) -- $(stdlib_sources)
	$(AM_V_at)$(keep_if_same)
generated/arc-library.stamp: libarl-stage1.a arl-stage1$(EXEEXT) $(arc_sources)
	$(AM_V_GEN)$(run_stage1) --arc $(arc_sources)
	$(AM_V_at)$(keep_if_same)
generated/stdlib.c generated/arc-library.c: %.c: %.stamp
	@test -f $@ || cp $< $@
CLEANFILES += generated/stdlib.c generated/stdlib.stamp generated/arc-library.c \
    generated/arc-library.stamp
EXTRA_DIST += $(prelude_sources) $(stdlib_sources) $(arc_sources)

lib_LIBRARIES = libarl.a
libarl_a_SOURCES = $(libarl_stage1_a_SOURCES)
nodist_libarl_a_SOURCES = $(nodist_libarl_stage1_a_SOURCES) generated/stdlib.c generated/arc-library.c

# The build folder gets a copy of the headers, so that arl2c works there as it does once installed.
arlincludedir = $(includedir)/arl
arlinclude_HEADERS = runtime/include/arl/code.h runtime/include/arl/generated.h \
    runtime/include/arl/arc.h runtime/include/arl/fast_arc.h runtime/include/arl/hosted.h \
    runtime/include/arl/fast_lists.h runtime/include/arl/fast_numbers.h \
    runtime/include/arl/fast_vectors.h runtime/include/arl/inline.h runtime/include/arl/value.h
include_HEADERS = runtime/include/arl.h
header_copies = $(include_HEADERS:runtime/%=%) $(arlinclude_HEADERS:runtime/%=%)
$(header_copies): include/%: runtime/include/%
	$(AM_V_GEN)$(MKDIR_P) $(@D) && cp -f $< $@

pkgconfigdir = $(libdir)/pkgconfig
noinst_DATA = arl-uninstalled.pc $(header_copies)
fill_pc = sed -e 's|[@]version@|$(PACKAGE_VERSION)|' -e 's|[@]cflags@|$(PROGRAM_CFLAGS)|' \
    -e 's|[@]libs@|$(PROGRAM_LIBS)|' -e 's|[@]static_flags@|$(STATIC_LDFLAGS)|'
arl-uninstalled.pc: arl.pc.in Makefile
	$(AM_V_GEN)$(fill_pc) -e 's|[@]includedir@|$${pcfiledir}/include|' \
	    -e 's|[@]libdir@|$${pcfiledir}|' $< >$@
CLEANFILES += $(noinst_DATA)
EXTRA_DIST += arl.pc.in

# arl.pc is written as it is installed, so that it follows `make install prefix=DIR`.
install-data-local:
	$(MKDIR_P) '$(DESTDIR)$(pkgconfigdir)'
	$(fill_pc) -e 's|[@]includedir@|$(includedir)|' -e 's|[@]libdir@|$(libdir)|' \
	    $(srcdir)/arl.pc.in >'$(DESTDIR)$(pkgconfigdir)/arl.pc'
	chmod 644 '$(DESTDIR)$(pkgconfigdir)/arl.pc'

dist_man_MANS = man/arl.1 man/arl2c.1 man/arl.7 man/libarl.3
dist_doc_DATA = LICENSE README.md
pagesdir = $(docdir)/docs
pages_DATA = $(wildcard $(srcdir)/docs/*.md $(srcdir)/docs/*.svg)

uninstall-hook:
	rm -f '$(DESTDIR)$(pkgconfigdir)/arl.pc'
	rmdir '$(DESTDIR)$(arlincludedir)' '$(DESTDIR)$(pagesdir)' '$(DESTDIR)$(docdir)' 2>/dev/null || true

# EXTRA_DIST takes whole folders, with whatever Python and editors have left in them.
dist-hook:
	find '$(distdir)' -type d -exec chmod u+w {} +
	find '$(distdir)' \( -name __pycache__ -o -name '*~' \) -prune -exec rm -rf {} +

include runtime/core/local.mk
include runtime/core/environments.mk
include runtime/core/syntax.mk
include runtime/language/local.mk
include runtime/language/library/local.mk
include runtime/base/control/local.mk
include runtime/base/factors/local.mk
include runtime/base/frames/local.mk
include runtime/base/matrices/local.mk
include runtime/base/numbers/local.mk
include runtime/base/system/local.mk
include runtime/base/text/local.mk
include runtime/base/vectors/local.mk
include runtime/arc/local.mk
include runtime/rbridge/local.mk
include runtime/embed/local.mk
include src/expand/local.mk
include src/engine/local.mk
include src/engine/arc/local.mk
include src/ffi/local.mk
include src/local.mk
include src/cli/local.mk
include stdlib/local.mk
include stdlib/arc/local.mk
include completions/local.mk
include tests/local.mk
include tests/fuzz/local.mk
