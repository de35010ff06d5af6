# Each folder lists its own files in a local.mk.
runtime_sources =
compiler_sources =
stdlib_sources =
bin_PROGRAMS =
noinst_PROGRAMS =
check_PROGRAMS =
TESTS =
BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST = build-aux/list-builtins.awk

AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir)/runtime/include -I$(srcdir)/runtime -I$(srcdir)/src
AM_CFLAGS = -std=c11 -Wall -Wextra -ffp-contract=off -ffunction-sections -fdata-sections

noinst_LIBRARIES = libarl-stage1.a
libarl_stage1_a_SOURCES = $(runtime_sources) $(compiler_sources)
nodist_libarl_stage1_a_SOURCES = generated/builtins.c

generated/builtins.c: $(runtime_sources) build-aux/list-builtins.awk Makefile
	$(AM_V_GEN)$(MKDIR_P) generated && (cd $(srcdir) && \
	    $(AWK) -f build-aux/list-builtins.awk $(runtime_sources)) >$@.tmp && mv $@.tmp $@
CLEANFILES += generated/builtins.c

include runtime/core/local.mk
include runtime/core/environments.mk
include runtime/core/syntax.mk
include runtime/language/local.mk
include runtime/language/library/local.mk
include runtime/base/control/local.mk
include runtime/base/numbers/local.mk
include runtime/base/system/local.mk
include runtime/base/text/local.mk
include runtime/base/vectors/local.mk
include src/expand/local.mk
include src/engine/local.mk
include src/local.mk
include stdlib/local.mk
