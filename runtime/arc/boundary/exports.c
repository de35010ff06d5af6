// What an Arl program calls to run a file of Arc, and to get the values that it imports.

#include "arc/boundary/boundary.h"
#include "arc/globals.h"
#include "core/function.h"

#define STEP_FUNCTION(id, signature_text)                                                      \
    static ArlValue id(ArlFunction *self, ArlValue operand);                                   \
    static ArlProcedure procedure_##id = {.signature = (signature_text),                       \
                                          .c_name = "arl_arc_" #id};                           \
    ArlFunction arl_arc_##id = {{ARL_TYPE_FUNCTION, 1, 0, 0}, (ArlCode)(id), &procedure_##id}; \
    static ArlValue id(__attribute__((unused)) ArlFunction *self, ArlValue operand)

static ARL_ARRAY(ArlCode) imports;

void arl_arc_add_import(ArlCode code) {
    ARL_PUSH(imports, code);
}

void arl_arc_forget_imports(void) {
    imports.count = 0;
}

STEP_FUNCTION(run_import, "(%run-import number)") {
    arl_settle(((ArlValue(*)(void))imports.items[arl_integer_of(operand)])());
    return ARL_NIL;
}

// A circular list must not keep the rest of its file from being imported.
STEP_FUNCTION(file_export, "(%file-export name)") {
    ArlValue value = arl_arc_global(arl_arc_intern(operand));
    ArlValue converted = value != ARL_UNBOUND ? arl_arc_try_to_arl(value) : ARL_NIL;
    return converted != ARL_UNBOUND ? converted : arl_arc_new_handle(value);
}

STEP_FUNCTION(library_export, "(%library-export name)") {
    return arl_arc_to_arl(arl_arc_first_value(arl_arc_intern(operand)));
}
