// Lowers the names that may be R's. They are fetched when the program comes to them, which opens
// nothing: R's names lie behind all others, so no name that is bound early can come to mean one.
//
//   (pnorm x)           =>  (call (primitive #function-in-r "pnorm") x)
//   (tools::file_ext x) =>  (call (call <%member-of-r> "tools" "file_ext" #f) x)

#include "core/builtin.h"
#include "core/r_names.h"
#include "expand/forms.h"
#include "ir/lower/lowering.h"
#include <string.h>

bool arl_lower_may_be_of_r(Lowering *lowering, ArlValue name) {
    if (arl_is_name_of_r(arl_text(name))) {
        bool is_meant = !lowering->at.is_behind_local || lowering->at.is_behind_frame;
        lowering->effects |= is_meant ? ARL_USES_R : 0;
        return true;
    }
    // Once R runs, a package or its global environment may have any name. A program that looks
    // names up may start it unseen.
    uint32_t effects = lowering->unit->effects;
    return (effects & ARL_USES_R) || ((effects & ARL_LOOKS_UP) && !lowering->at.is_behind_local &&
                                      !arl_lower_is_own(lowering, lowering->env, name));
}

static bool is_bound(Lowering *lowering, ArlValue symbol) {
    ArlEnv *env = arl_lower_home(lowering, symbol);
    ArlValue name = arl_symbol(symbol)->name;
    return arl_lower_may_be_local(lowering, symbol) || arl_lower_is_own(lowering, env, name) ||
           arl_env_find(env, name);
}

bool arl_lower_means_r(Lowering *lowering, ArlValue symbol) {
    return !is_bound(lowering, symbol) && arl_is_name_of_r(arl_symbol_text(symbol));
}

void arl_lower_note_r(Lowering *lowering, const char *name, IrNameUse use) {
    lowering->effects |= ARL_USES_R;
    IrUnknownName unknown = {name, use, lowering->at.position, NULL, true};
    ARL_PUSH(lowering->unit->unknown_names, unknown);
}

IrNode *arl_lower_member_of_r(Lowering *lowering, ArlValue form) {
    bool reaches_inside = arl_is_form(form, ":::");
    if (!(reaches_inside || arl_is_form(form, "::")) || arl_length(form) != 3) {
        return NULL;
    }
    ArlValue package = arl_second(form);
    ArlValue name = arl_car(arl_after_second(form));
    if (!arl_is_symbol(package) || !arl_is_symbol(name) ||
        !arl_is_builtin(arl_lower_expected(lowering, arl_car(form)))) {
        return NULL;
    }
    bool is_default = arl_is_default_package(arl_symbol_text(package));
    if (is_default && arl_env_find_own(arl_base_env(), arl_symbol(name)->name)) {
        return NULL;
    }
    if (!is_default || reaches_inside || arl_is_name_of_r(arl_symbol_text(name))) {
        arl_lower_note_r(lowering,
                         arl_format("%s%s%s", arl_symbol_text(package),
                                    arl_symbol_text(arl_car(form)), arl_symbol_text(name)),
                         IR_AS_VALUE);
    }
    IrNode *operands[] = {arl_ir_constant(arl_symbol(package)->name),
                          arl_ir_constant(arl_symbol(name)->name),
                          arl_ir_constant(arl_bool(reaches_inside))};
    return arl_lower_call_of(lowering, arl_ir_constant(ARL_BUILTIN_VALUE(member_of_r)), 3,
                             operands);
}

static bool wants_values(const Operands *operands) {
    for (int i = 0; i < operands->names.count; i++) {
        ArlValue keyword = operands->names.items[i];
        if (keyword && strcmp(arl_text(keyword), "character.only") == 0) {
            return arl_car(operands->tails.items[i]) != ARL_FALSE;
        }
    }
    return false;
}

void arl_lower_spell_packages(Lowering *lowering, ArlValue head, ArlValue expected,
                              Operands *operands) {
    bool is_library = expected == ARL_BUILTIN_VALUE(library);
    if (!is_library && !((arl_is_named(head, "require") || arl_is_named(head, "data")) &&
                         arl_lower_means_r(lowering, head))) {
        return;
    }
    for (int i = 0; i < operands->tails.count; i++) {
        ArlValue operand = arl_car(operands->tails.items[i]);
        if (operands->names.items[i] &&
            strcmp(arl_text(operands->names.items[i]), "package") != 0) {
            continue;
        }
        if (arl_is_symbol(operand) && !operands->names.items[i] && !wants_values(operands)) {
            operand = arl_symbol(operand)->name;
            operands->tails.items[i] = arl_cons(operand, ARL_EMPTY);
        }
        if (is_library && !arl_is_string(operand)) {
            arl_lower_note_r(lowering, "library", IR_AS_OPERATOR);
        } else if (is_library && !arl_is_default_package(arl_text(operand))) {
            arl_lower_note_r(lowering, arl_text(operand), IR_AS_PACKAGE);
        }
    }
}

void arl_lower_note_formula(Lowering *lowering, ArlValue form) {
    arl_check_stack();
    if (arl_is_call(form)) {
        ARL_EACH_TAIL(rest, form) {
            arl_lower_note_formula(lowering, arl_car(rest));
        }
    } else if (arl_is_symbol(form)) {
        ArlValue name = arl_symbol(form)->name;
        ArlBinding *binding = arl_env_find(lowering->env, name);
        bool is_of_r_too =
            !binding || arl_env_find_own(arl_base_env(), name) || arl_is_name_of_r(arl_text(name));
        if (arl_lower_is_own(lowering, lowering->env, name) || !is_of_r_too ||
            (binding && arl_lower_is_own(lowering, binding->env, binding->name))) {
            lowering->effects |= ARL_LOOKS_UP;
        }
    }
}
