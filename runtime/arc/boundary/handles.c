// The values of Arc that have no form in Arl, as handles.

#include "arc/boundary/boundary.h"
#include "arc/number.h"
#include "core/handle.h"

static const char *class_name(ArlValue v) {
    ArlValue type = arl_arc_type(v);
    return arl_format("arc_%s",
                      arl_arc_is_symbol(type) ? arl_text(arl_arc_symbol_name(type)) : "tagged");
}

static const char *text(ArlValue v) {
    ArlBuffer written = {0};
    arl_arc_print(&written, v, true);
    return arl_buffer_text(&written);
}

static bool to_double(ArlValue v, double *number) {
    *number = arl_arc_is_real(v) ? arl_arc_to_double(v) : 0;
    return arl_arc_is_real(v);
}

static const ArlHandleKind numbers = {class_name,          text,      arl_arc_numbers_are_same,
                                      arl_arc_number_hash, to_double, .is_of_arc = true,
                                      .is_constant = true};
static const ArlHandleKind atoms = {class_name, text, .is_of_arc = true, .is_constant = true};
static const ArlHandleKind objects = {class_name, text, .is_of_arc = true};

ArlValue arl_arc_new_handle(ArlValue v) {
    bool is_atom = ARC_IS_CHAR(v) || arl_arc_is_symbol(v);
    return arl_new_handle(arl_arc_is_number(v) ? &numbers : is_atom ? &atoms : &objects, v);
}

ArlValue arl_arc_in_handle(ArlValue handle) {
    bool is_of_arc = arl_is_handle(handle) && arl_handle(handle)->kind->is_of_arc;
    return is_of_arc ? arl_handle(handle)->content : ARL_UNBOUND;
}
