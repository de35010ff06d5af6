AC_INIT([arl2c], [0.1.0])
AC_CONFIG_SRCDIR([runtime/include/arl/value.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([foreign subdir-objects no-define tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
AC_PROG_RANLIB
AC_PROG_AWK
AC_CHECK_PROGS([SHA256SUM], [sha256sum], [no])
AS_IF([test "$SHA256SUM" = no], [AC_MSG_ERROR([sha256sum is missing (Debian package coreutils)])])
AC_PATH_PROG([PYTHON], [python3], [python3])
dnl Automake's default has a u, at which ar prints a warning.
AC_SUBST([ARFLAGS], [cr])

AC_CHECK_SIZEOF([void *])
AS_IF([test "$ac_cv_sizeof_void_p" != 8], [AC_MSG_ERROR([arl2c needs a 64-bit machine])])

dnl ARL_LIBRARY(VARIABLE, NAME, HEADER, CALL, CHOICES, IF-MISSING)
dnl Sets VARIABLE to the first of CHOICES, each a quoted list of flags, with which CALL links.
AC_DEFUN([ARL_LIBRARY], [
    AC_MSG_CHECKING([for $2])
    saved_LIBS=$LIBS
    $1=
    for choice in $5; do
        LIBS="$choice $system_libs $saved_LIBS"
        AC_LINK_IFELSE([AC_LANG_PROGRAM([[$3]], [[$4;]])], [$1=$choice; break])
    done
    LIBS=$saved_LIBS
    AC_MSG_RESULT([${$1:-no}])
    AS_IF([test -z "$$1"], [$6])
])
AC_DEFUN([ARL_MISSING], [missing="$missing
  $1 (Debian package $2)"])

dnl The libraries are linked as archives, so that a program needs only libc and libm, and starts fast.
system_libs="-lpthread -ldl -lm"
missing=
ARL_LIBRARY([TCC_LIBS], [libtcc], [#include <libtcc.h>], [tcc_new()], [-l:libtcc.a],
    [ARL_MISSING([the Tiny C Compiler, libtcc.a], [libtcc-dev])])
ARL_LIBRARY([PCRE2_LIBS], [PCRE2], [#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>], [pcre2_code_free(0)], [-l:libpcre2-8.a],
    [ARL_MISSING([PCRE2, libpcre2-8.a], [libpcre2-dev])])
ARL_LIBRARY([UTF8PROC_LIBS], [utf8proc], [#include <utf8proc.h>], [utf8proc_version()],
    [-l:libutf8proc.a], [ARL_MISSING([utf8proc, libutf8proc.a], [libutf8proc-dev])])
ARL_LIBRARY([GMP_LIBS], [GMP], [#include <gmp.h>], [mpz_init(0)], [-l:libgmp.a],
    [ARL_MISSING([GMP, libgmp.a], [libgmp-dev])])
ARL_LIBRARY([EDIT_LIBS], [libedit], [#include <histedit.h>], [el_end(0)],
    ["-l:libedit.a -l:libtinfo.a -l:libbsd.a" "-l:libedit.a -l:libtinfo.a" -ledit],
    [ARL_MISSING([libedit], [libedit-dev])])
AS_IF([test -n "$missing"], [AC_MSG_ERROR([these libraries are missing:$missing])])

ARL_LIBRARY([CHECK_LIBS], [Check], [#include <check.h>], [srunner_run_all(0, CK_ENV)],
    [-lcheck "-lcheck -lsubunit" "-lcheck_pic -lsubunit"],
    [AC_MSG_WARN([make check needs Check (Debian package check)])])
AM_CONDITIONAL([HAVE_CHECK], [test -n "$CHECK_LIBS"])

AC_MSG_CHECKING([whether tcc_relocate takes one argument])
AC_COMPILE_IFELSE([AC_LANG_PROGRAM([[#include <libtcc.h>]], [[tcc_relocate(tcc_new());]])],
    [AC_MSG_RESULT([yes])
     AC_DEFINE([HAVE_TCC_RELOCATE_ONE_ARG], [1], [Define if tcc_relocate takes one argument.])],
    [AC_MSG_RESULT([no])])

dnl What it takes to build generated C, for arl.pc and for arl2c --exe.
AC_SUBST([PROGRAM_CFLAGS], ["-ffp-contract=off -fno-math-errno"])
AC_SUBST([PROGRAM_LIBS],
    ["$TCC_LIBS $PCRE2_LIBS $UTF8PROC_LIBS $GMP_LIBS $system_libs -Wl,--gc-sections"])
AC_SUBST([STATIC_LDFLAGS], ["-Wl,--wrap=dlopen,--undefined=__wrap_dlopen"])
AC_SUBST([EDIT_LIBS])
AC_SUBST([CHECK_LIBS])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
