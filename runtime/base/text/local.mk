runtime_sources += \
    runtime/base/text/arguments.c \
    runtime/base/text/arguments.h \
    runtime/base/text/cat.c \
    runtime/base/text/characters.c \
    runtime/base/text/collate.c \
    runtime/base/text/column.c \
    runtime/base/text/column.h \
    runtime/base/text/deparse.c \
    runtime/base/text/directive.c \
    runtime/base/text/directive.h \
    runtime/base/text/format.c \
    runtime/base/text/number.c \
    runtime/base/text/number.h \
    runtime/base/text/paste.c \
    runtime/base/text/pattern.c \
    runtime/base/text/pattern.h \
    runtime/base/text/posix.c \
    runtime/base/text/posix.h \
    runtime/base/text/print.c \
    runtime/base/text/print.h \
    runtime/base/text/print_special.c \
    runtime/base/text/quote.c \
    runtime/base/text/quote.h \
    runtime/base/text/replace.c \
    runtime/base/text/search.c \
    runtime/base/text/sprintf.c \
    runtime/base/text/substrings.c \
    runtime/base/text/unicode.c \
    runtime/base/text/unicode.h \
    runtime/base/text/utf8.c \
    runtime/base/text/utf8.h

noinst_PROGRAMS += list-widths
list_widths_SOURCES = build-aux/list-widths.c
list_widths_LDADD = $(PROGRAM_LIBS)
generated/widths.h: list-widths$(EXEEXT)
	$(AM_V_GEN)$(MKDIR_P) generated && ./list-widths >$@.tmp && mv $@.tmp $@
runtime/base/text/unicode.$(OBJEXT): generated/widths.h
CLEANFILES += generated/widths.h
