// R's functions in Arl, and the calls that R is given.
//
// R's functions print their calls, take labels from them, and evaluate them again in other places.
// So an argument is written as a short expression for its value:
//
//   a constant or formula    t.test(c(1, 2, 4), mu = 2)
//   a symbol or call         D(quote(x^2), "x")
//   a variable of R's        lm(mpg ~ wt, data = mtcars)
//   a plain argument         plot(x, y)                           in a scope that has x and y
//   any other                lm(y ~ x, data = <environment>$data) which holds wherever it goes

#include "core/function.h"
#include "core/list.h"
#include "rbridge/control.h"
#include "rbridge/references.h"
#include "rbridge/values.h"

// Variables

typedef struct {
    Sexp name;
    Sexp keeper; // a cell that holds R's value
    ArlValue value;
} Variable;

// The last few that were read, which also saves copying a data set at each mention.
enum { VARIABLE_COUNT = 16 };
static Variable variables[VARIABLE_COUNT];

ArlValue arl_r_import_variable(Sexp value, Sexp name) {
    static int oldest;
    if (arl_r_is_function(value)) {
        ArlValue ours = arl_r_called_back(value);
        return ours ? arl_from_r(value) : arl_r_import_function(value, name);
    }
    for (int i = 0; i < VARIABLE_COUNT; i++) {
        if (variables[i].name == name && arl_r.car(variables[i].keeper) == value) {
            return variables[i].value;
        }
    }
    ArlValue ours = arl_from_r(value);
    Variable *variable = &variables[oldest++];
    oldest %= VARIABLE_COUNT;
    if (!variable->keeper) {
        variable->keeper = arl_r.cons(R_NIL, R_NIL);
        arl_r.preserve(variable->keeper);
    }
    arl_r.set_car(variable->keeper, value);
    variable->name = name;
    variable->value = ours;
    return ours;
}

static bool is_global(Sexp name, Sexp value) {
    return arl_r_forced(arl_r.find(name, R_GLOBAL)) == value;
}

static Sexp variable_with(ArlValue value) {
    for (int i = 0; i < VARIABLE_COUNT; i++) {
        if (variables[i].value == value &&
            is_global(variables[i].name, arl_r.car(variables[i].keeper))) {
            return variables[i].name;
        }
    }
    return NULL;
}

// Functions. The closure that stands for one captures these.

enum { FUNCTION, NAME, ATTRIBUTES, CAPTURED_COUNT };

typedef struct {
    const ArlValue *captured;
    ArlValue arguments;
} Application;

static ArlValue apply_imported(void *context) {
    const Application *application = context;
    const ArlVector *arguments = arl_view(application->arguments);
    const ArlVector *names = arl_names(arguments);
    return arl_r_apply((Sexp)application->captured[FUNCTION], (Sexp)application->captured[NAME],
                       (int)arl_size(arguments), arguments->values, names ? names->values : NULL);
}

static ArlValue call_imported(ArlFunction *self, ArlValue arguments) {
    return arl_r_enter(apply_imported, &(Application){ARL_CAPTURED(self), arguments});
}

static ArlProcedure imported = {.signature = "(r-function . arguments)",
                                .doc = "A function of R's."};

ArlValue arl_r_import_function(Sexp function, Sexp name) {
    ArlValue ours = arl_r_proxy_of(function);
    if (!ours) {
        ours = arl_new_closure(&imported, (ArlCode)call_imported, ARL_NO_ARITY, CAPTURED_COUNT);
        ARL_CAPTURED(ours)[FUNCTION] = (ArlValue)function;
        ARL_CAPTURED(ours)[ATTRIBUTES] = (ArlValue)arl_attributes_from_r(function);
        arl_r_hold(function, ours);
    }
    if (name) {
        ARL_CAPTURED(ours)[NAME] = (ArlValue)name;
    }
    return arl_decorate(ours, (const ArlAttribute *)ARL_CAPTURED(ours)[ATTRIBUTES]);
}

// Null unless it is one of R's.
static const ArlValue *captured_by(ArlValue v) {
    bool is_imported = arl_is_function(v) && ARL_FUNCTION(v)->procedure == &imported;
    return is_imported && !arl_is_macro(v) ? ARL_CAPTURED(arl_undecorated(v)) : NULL;
}

Sexp arl_r_imported(ArlValue function) {
    const ArlValue *captured = captured_by(function);
    Sexp original = captured ? (Sexp)captured[FUNCTION] : NULL;
    if (!captured || (ArlValue)arl_decorations(function) == captured[ATTRIBUTES] ||
        arl_r.type_of(original) != R_CLOSURE) {
        return original;
    }
    Sexp copy = arl_r.protect(arl_r.shallow_copy(original));
    R_EACH_CELL(cell, arl_r.attributes(original)) {
        arl_r.set_attribute(copy, arl_r.tag(cell), R_NIL);
    }
    arl_r_set_attributes(copy, arl_decorations(function));
    return arl_r_unprotected(1, copy);
}

// Calls

typedef struct {
    Sexp function;
    Sexp formal;     // the next that a plain argument may take, or R's NULL
    bool has_labels; // plain arguments go by name
    Sexp call;       // as far as it has been written
    Sexp scope;      // null until it is needed, and then protected
} Builder;

static void bind(Builder *builder, Sexp name, Sexp value) {
    if (!builder->scope) {
        builder->scope = arl_r.protect(arl_r.new_env(R_GLOBAL, false, 0));
    }
    arl_r.define(name, value, builder->scope);
}

static bool is_taken(const Builder *builder, Sexp name) {
    R_EACH_CELL(cell, builder->call) {
        if (arl_r.car(cell) == name) {
            return true;
        }
    }
    return false;
}

static bool is_short(ArlValue v) {
    enum { MOST_ITEMS = 12, MOST_BYTES = 1000 };
    if (arl_is_string(v)) {
        return arl_text_length(v) <= MOST_BYTES;
    }
    const ArlAttribute *attributes = arl_attributes(v);
    bool is_plain = !attributes || (attributes->name == ARL_SYMBOL("names") && !attributes->next);
    return arl_type_of(v) <= ARL_TYPE_CHARACTER && is_plain && arl_length(v) <= MOST_ITEMS;
}

static bool is_formula(ArlValue v) {
    return arl_is_call(v) && arl_is_named(arl_car(v), "~") && arl_inherits(v, "formula");
}

// After its formal, or among the dots after its position.
static Sexp next_label(Builder *builder, int position) {
    Sexp name = builder->formal == R_NIL ? R_NAME("...") : arl_r.tag(builder->formal);
    if (name != R_NAME("...")) {
        builder->formal = arl_r.cdr(builder->formal);
        return name;
    }
    return arl_r.symbol(position < 3 ? arl_format("%c", 'x' + position)
                                     : arl_format("x%d", position + 1));
}

static Sexp global_name_of(ArlValue v) {
    const ArlValue *captured = captured_by(v);
    if (!captured) {
        return variable_with(v);
    }
    Sexp name = (Sexp)captured[NAME];
    bool is_unchanged = (ArlValue)arl_decorations(v) == captured[ATTRIBUTES];
    return name && is_unchanged && is_global(name, (Sexp)captured[FUNCTION]) ? name : NULL;
}

// `slot` is the protected cell that the expression goes in.
static void write_argument(Builder *builder, Sexp slot, ArlValue v, Sexp label, bool is_plain) {
    bool is_inline = is_short(v) || is_formula(v) || arl_r.type_of(builder->function) != R_CLOSURE;
    Sexp name = is_inline ? NULL : global_name_of(v);
    if (name && !(builder->scope && arl_r.has_own(builder->scope, name))) {
        arl_r.set_car(slot, name);
        return;
    }
    Sexp value = arl_r.set_car(slot, arl_to_r(v));
    RType type = arl_r.type_of(value);
    if (type == R_SYMBOL || (type == R_CALL && !is_formula(v))) {
        arl_r.set_car(slot, value == *arl_r.missing ? value : arl_r.call1(R_NAME("quote"), value));
    } else if (is_inline) {
        return;
    } else if (is_plain && builder->has_labels && !is_taken(builder, label)) {
        bind(builder, label, value);
        arl_r.set_car(slot, label);
    } else {
        Sexp box = arl_r.protect(arl_r.new_env(*arl_r.empty_env, false, 0));
        arl_r.define(label, value, box);
        arl_r.set_car(slot, arl_r.call2(R_NAME("$"), box, label));
        arl_r.unprotect(1);
    }
}

// A model evaluates its call again, and the likes of cbind would name columns after the labels.
static bool takes_labels(Sexp formals, int count, const ArlValue *arguments) {
    enum { MOST_LABELS = 32 };
    for (int i = 0; i < count; i++) {
        if (is_formula(arguments[i]) || i == MOST_LABELS) {
            return false;
        }
    }
    return formals != R_NIL && arl_r.tag(formals) != R_NAME("...");
}

ArlValue arl_r_apply(Sexp function, Sexp name, int count, const ArlValue *arguments,
                     const ArlValue *names) {
    Sexp formals = arl_r.type_of(function) == R_CLOSURE ? arl_r.formals(function) : R_NIL;
    Sexp call = arl_r.protect(arl_r.new_call(name ? name : R_NAME("FUN"), R_NIL));
    Builder builder = {function, formals, takes_labels(formals, count, arguments), call, NULL};
    if (!name || !is_global(name, function)) {
        bind(&builder, arl_r.car(call), function);
    }
    Sexp last = call;
    for (int i = 0; i < count; i++) {
        bool is_plain = !names || !names[i] || arl_text_length(names[i]) == 0;
        Sexp label = is_plain ? next_label(&builder, i) : arl_name_to_r(names[i]);
        last = arl_r_append(last, R_NIL);
        arl_r.set_tag(last, is_plain ? R_NIL : label);
        write_argument(&builder, last, arguments[i], label, is_plain);
    }
    ArlValue result = arl_r_evaluate(call, builder.scope ? builder.scope : R_GLOBAL);
    arl_r.unprotect(builder.scope ? 2 : 1);
    return result;
}

ArlValue arl_r_evaluate(Sexp form, Sexp env) {
    Sexp result = arl_r.protect(arl_r.eval(form, env));
    bool is_visible = *arl_r.is_visible;
    ArlValue value = arl_from_r(result);
    arl_r.unprotect(1);
    return is_visible ? value : arl_invisible(value);
}
