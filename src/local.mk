runtime_sources += \
    runtime/compiled/calls.c \
    runtime/compiled/destructure.c \
    runtime/compiled/exports.c \
    runtime/compiled/listed.h \
    runtime/compiled/records.c \
    runtime/compiled/start.c \
    runtime/compiled/support.c \
    runtime/compiled/template.c \
    runtime/compiled/update.c

compiler_sources += \
    src/emit/arithmetic_trees.c \
    src/emit/calls.c \
    src/emit/closures.c \
    src/emit/constants.c \
    src/emit/emit.h \
    src/emit/emitter.h \
    src/emit/export_names.c \
    src/emit/exports.c \
    src/emit/functions.c \
    src/emit/indexing.c \
    src/emit/library.c \
    src/emit/numbers.c \
    src/emit/operands.c \
    src/emit/primitives.c \
    src/emit/statements.c \
    src/emit/tests.c \
    src/emit/text.c \
    src/emit/units.c \
    src/emit/use.c \
    src/emit/use.h \
    src/emit/variables.c \
    src/engine/compile.c \
    src/engine/compile.h \
    src/engine/exports.c \
    src/engine/exports.h \
    src/engine/jit.c \
    src/engine/jit.h \
    src/ir/check.c \
    src/ir/check.h \
    src/ir/ir.c \
    src/ir/ir.h \
    src/ir/lower.h \
    src/ir/lower/calls.c \
    src/ir/lower/data_scopes.c \
    src/ir/lower/definitions.c \
    src/ir/lower/effects.c \
    src/ir/lower/forms.c \
    src/ir/lower/lowering.h \
    src/ir/lower/methods.c \
    src/ir/lower/names.c \
    src/ir/lower/names_of_r.c \
    src/ir/lower/scopes.c \
    src/ir/lower/syntax_functions.c \
    src/ir/lower/template.c \
    src/ir/lower/top_level.c \
    src/ir/lower/units.c \
    src/ir/lower/unknown_names.c \
    src/ir/primitive.c \
    src/ir/primitive.h \
    src/ir/print.c \
    src/ir/result_type.c \
    src/ir/type.h \
    src/opt/by_name.c \
    src/opt/call_graph.c \
    src/opt/calls.c \
    src/opt/census.c \
    src/opt/closures.c \
    src/opt/direct_calls.c \
    src/opt/escapes.c \
    src/opt/fold.c \
    src/opt/globals.c \
    src/opt/inline.c \
    src/opt/liveness.c \
    src/opt/loops.c \
    src/opt/numeric.c \
    src/opt/optimise.c \
    src/opt/ownership.c \
    src/opt/passes.h \
    src/opt/peel.c \
    src/opt/reaches_r.c \
    src/opt/replacements.c \
    src/opt/sequences.c \
    src/opt/simplify.c \
    src/opt/simplify.h \
    src/opt/speculate.c \
    src/opt/truth.c \
    src/opt/types.c

# libtcc gets the headers of generated code as strings.
jit_headers = runtime/include/arl/value.h runtime/include/arl/code.h
generated/jit-header.h: $(jit_headers) build-aux/embed-header.awk
	$(AM_V_GEN)$(MKDIR_P) generated && (cd $(srcdir) && \
	    $(AWK) -f build-aux/embed-header.awk $(jit_headers)) >$@.tmp && mv $@.tmp $@
src/engine/jit.$(OBJEXT): generated/jit-header.h
CLEANFILES += generated/jit-header.h
EXTRA_DIST += build-aux/embed-header.awk

# Generated C starts through a function whose name holds the runtime's version. Beyond the headers,
# it relies on the parameters of builtins and library functions, and on how constants are encoded.
versioned_sources = $(arlinclude_HEADERS) $(runtime_sources) $(prelude_sources) $(stdlib_sources) \
    $(arc_sources)
generated/runtime-version.h: $(versioned_sources)
	$(AM_V_GEN)$(MKDIR_P) generated && sum=$$(cat $^ | $(SHA256SUM)) && \
	    printf '#define ARL_VERSIONED_%s arl_%s_%.16s\n' MAIN main "$$sum" USE use "$$sum" >$@.tmp && \
	    printf '#define ARL_VERSIONED_%s_NAME "arl_%s_%.16s"\n' MAIN main "$$sum" USE use "$$sum" \
	    >>$@.tmp && mv $@.tmp $@
runtime/compiled/start.$(OBJEXT) runtime/compiled/exports.$(OBJEXT) src/emit/units.$(OBJEXT) \
    src/emit/exports.$(OBJEXT): generated/runtime-version.h
CLEANFILES += generated/runtime-version.h
