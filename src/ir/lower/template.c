// Lowers quasiquote: one call of arl_template for each level that has something unquoted.
//
//   `(f ,x ,@ys (g 1))  =>  (primitive #template "lusq" 'f x ys '(g 1))

#include "core/buffer.h"
#include "core/condition.h"
#include "ir/lower/lowering.h"

typedef struct {
    ArlBuffer letters;
    IrNodes parts; // the letters come first
    bool is_constant;
} Level;

static bool is_prefixed(ArlValue form, const char *prefix) {
    return arl_is_form(form, prefix) && arl_length(form) == 2;
}

static void add_part(Level *level, char letter, IrNode *part) {
    arl_buffer_add_char(&level->letters, letter);
    ARL_PUSH(level->parts, part);
}

static IrNode *lower_level(Lowering *lowering, ArlValue template, int depth);

// Null if nothing in it is unquoted.
static IrNode *lower_nested(Lowering *lowering, ArlValue template, int depth) {
    if (depth == 0 && is_prefixed(template, "unquote")) {
        return arl_lower_first(lowering, arl_cdr(template));
    }
    return arl_is_call(template) || arl_is_pair(template) ? lower_level(lowering, template, depth)
                                                          : NULL;
}

static void add_element(Lowering *lowering, Level *level, ArlValue element, int depth) {
    bool is_in_macro = lowering->at.is_in_macro;
    if (depth == 0 && is_prefixed(element, "unquote-splicing")) {
        level->is_constant = false;
        add_part(level, is_in_macro ? 'S' : 's', arl_lower_first(lowering, arl_cdr(element)));
        return;
    }
    IrNode *filled = lower_nested(lowering, element, depth);
    if (!filled) {
        add_part(level, ARL_IS_CELL(element) ? 'q' : 'l',
                 arl_ir_constant(arl_plain_symbols(element)));
        return;
    }
    level->is_constant = false;
    bool is_unquoted = depth == 0 && is_prefixed(element, "unquote");
    add_part(level, (char)(!is_unquoted ? 'l' : is_in_macro ? 'U' : 'u'), filled);
}

static void add_tail(Lowering *lowering, Level *level, ArlValue tail, int depth) {
    IrNode *filled = lower_nested(lowering, tail, depth);
    bool is_callers = filled && lowering->at.is_in_macro && is_prefixed(tail, "unquote");
    level->is_constant &= !filled;
    add_part(level, is_callers ? ':' : '.',
             filled ? filled : arl_ir_constant(arl_plain_symbols(tail)));
}

static Level collect(Lowering *lowering, ArlValue template, int depth) {
    arl_check_stack();
    Level level = {.is_constant = true};
    ARL_PUSH(level.parts, NULL);
    if (is_prefixed(template, "quasiquote")) {
        depth++;
    } else if (is_prefixed(template, "unquote") || is_prefixed(template, "unquote-splicing")) {
        depth--;
    }
    bool is_dotted = arl_is_pair(template);
    for (; is_dotted ? arl_is_pair(template) : !arl_is_null(template);
         template = arl_cdr(template)) {
        add_element(lowering, &level, arl_car(template), depth);
    }
    if (is_dotted) {
        add_tail(lowering, &level, template, depth);
    }
    return level;
}

static IrNode *build(Lowering *lowering, Level *level) {
    level->parts.items[0] = arl_ir_constant(arl_buffer_string(&level->letters));
    return arl_ir_primitive("#template", arl_lower_position(lowering), level->parts.count,
                            level->parts.items);
}

static IrNode *lower_level(Lowering *lowering, ArlValue template, int depth) {
    Level level = collect(lowering, template, depth);
    return level.is_constant ? NULL : build(lowering, &level);
}

// Even a constant template is built, since hygiene must see where its names were written.
IrNode *arl_lower_template(Lowering *lowering, ArlValue template) {
    if (is_prefixed(template, "unquote-splicing")) {
        arl_error_at(lowering->at.position, ",@ has no list to splice into");
    }
    if (is_prefixed(template, "unquote")) {
        return arl_lower_first(lowering, arl_cdr(template));
    }
    if (!arl_is_call(template) && !arl_is_pair(template)) {
        return arl_ir_constant(arl_plain_symbols(template));
    }
    Level level = collect(lowering, template, 0);
    return build(lowering, &level);
}
