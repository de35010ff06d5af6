# In the order of loading. A module can use only the macros of the modules before it.
prelude_sources = \
    stdlib/logic.arl \
    stdlib/types.arl \
    stdlib/core.arl \
    stdlib/control.arl \
    stdlib/binding.arl \
    stdlib/list.arl \
    stdlib/functional.arl \
    stdlib/equality.arl \
    stdlib/sequences.arl \
    stdlib/threading.arl

stdlib_sources += \
    stdlib/looping.arl \
    stdlib/display.arl \
    stdlib/assert.arl \
    stdlib/conversions.arl \
    stdlib/dict.arl \
    stdlib/ffi.arl \
    stdlib/io.arl \
    stdlib/math.arl \
    stdlib/r-interop.arl \
    stdlib/set.arl \
    stdlib/sort.arl \
    stdlib/strings.arl \
    stdlib/struct.arl

library-docs: arl$(EXEEXT)
	$(AM_V_GEN)./arl $(srcdir)/build-aux/library-docs.arl --args $(srcdir)/stdlib >library.tmp
	$(AM_V_at)mv library.tmp $(srcdir)/docs/library.md
.PHONY: library-docs
EXTRA_DIST += build-aux/library-docs.arl

arc-library-docs:
	$(AM_V_GEN)$(srcdir)/build-aux/arc-library-docs >arc-library.tmp
	$(AM_V_at)mv arc-library.tmp $(srcdir)/docs/arc-library.md
.PHONY: arc-library-docs
EXTRA_DIST += build-aux/arc-library-docs
