// From an optimised unit to C.

#ifndef ARL_EMIT_EMIT_H
#define ARL_EMIT_EMIT_H

#include "engine/compile.h"
#include "engine/jit.h"
#include "ir/arc/lower.h"

// A file with a main, or with the functions of the exports.
const char *arl_emit_program(IrUnit *unit, const ArlEmitOptions *options);
// Signals an error unless each export has a C name of its own.
void arl_check_export_names(const ArlExports *exports);
const char *arl_emit_header(const ArlExports *exports, const char *source_name);
// A file that defines arl_library.
const char *arl_emit_library(IrUnit *unit, int count, const ArlLibrarySource *modules);
// A file that defines arl_arc_library. There is an export for each of the unit's.
const char *arl_emit_arc_library(IrUnit *unit, const ArcExport *exports);

// C for this process alone, which refers to values by their addresses. It defines
// `ArlValue arl_unit(void)`, which may give ARL_PENDING. Those values are kept for good if the unit
// makes a function; otherwise they last while the caller holds `roots`.
const char *arl_emit_in_memory(IrUnit *unit, ArlJitSymbols *externals, const void **roots);

#endif
