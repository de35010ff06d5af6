// Fills in the C that the table of primitives gives.

#include "emit/use.h"
#include <string.h>

Use arl_use_of(Emitter *emitter, IrNode *node, Operand *operands) {
    Use use = {emitter, node, node->primitive, node->count - arl_first_operand(node), operands,
               0,       false};
    IrType *types = arl_alloc_bytes((size_t)(use.count + 1) * sizeof(IrType));
    for (int i = 0; i < use.count; i++) {
        types[i] = operands[i].type;
        use.is_volatile |= operands[i].is_volatile;
    }
    use.type = arl_primitive_type(use.primitive, use.count, types);
    return use;
}

const char *arl_use_value(Use *use, int index) {
    Operand *operand = &use->operands[index];
    *operand = arl_emit_atom(use->emitter, *operand);
    return arl_as_value(use->emitter, *operand);
}

const char *arl_use_builtin(const Use *use) {
    return arl_emit_constant(use->emitter, use->node->value).text;
}

const char *arl_use_site(const Use *use) {
    return arl_emit_site(use->emitter, use->node->position);
}

const char *arl_use_at_site(const Use *use, const char *call) {
    return use->node->position.file ? arl_format("(ARL_AT(%s), %s)", arl_use_site(use), call)
                                    : call;
}

const char *arl_use_builtin_call(Use *use) {
    const char *list = arl_value_list(use->emitter, use->count, use->operands);
    return arl_use_at_site(
        use, arl_format("arl_call_settled(%s, %d%s)", arl_use_builtin(use), use->count, list));
}

// With `doubles`, those stand for the operands.
static const char *placeholder(Use *use, const char **at, const char *const *doubles) {
    char letter = *++*at;
    switch (letter) {
    case '*':
        return arl_format("%s", arl_value_list(use->emitter, use->count, use->operands) + 2);
    case '#':
        return arl_format("%d", use->count);
    case 'b':
        return arl_use_builtin(use);
    case '@':
        return arl_use_site(use);
    case '!':
        return arl_use_builtin_call(use);
    case 't':
        return arl_c_string(arl_text(use->operands[*++*at - '0'].constant));
    default:
        return doubles ? doubles[letter - '0'] : arl_use_value(use, letter - '0');
    }
}

const char *arl_use_fill(Use *use, const char *code, const char *const *doubles) {
    ArlBuffer text = {0};
    for (const char *at = code; *at; at++) {
        if (*at == '$') {
            arl_buffer_add_text(&text, placeholder(use, &at, doubles));
        } else {
            arl_buffer_add_char(&text, *at);
        }
    }
    return arl_buffer_text(&text);
}

Operand arl_use_result(const Use *use, const char *text, bool is_double, bool is_pure) {
    enum { LONGEST = 300 };
    Operand operand = {
        .text = text, .type = use->type, .is_double = is_double, .is_volatile = use->is_volatile};
    bool waits = is_pure && (!is_double || strlen(text) <= LONGEST);
    return waits ? operand : arl_emit_hold(use->emitter, operand);
}

const char *arl_use_general_call(Use *use) {
    const char *call = arl_use_fill(use, use->primitive->general, NULL);
    return strcmp(use->primitive->general, "$!") == 0 ? call : arl_use_at_site(use, call);
}
