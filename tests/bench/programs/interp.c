// A tree-walking interpreter runs a recursive program: dispatch on symbols, association lists.
#include <stdio.h>

static volatile long size = 33;

typedef enum { NUMBER, VARIABLE, ADD, SUBTRACT, MULTIPLY, MOD, LESS, IF, BIND, DEF, CALL } Op;
typedef enum { INPUT, STEP, WALK, N, A } Name;
typedef struct Expr {
    Op op;
    Name name, parameter;
    long value;
    const struct Expr *a, *b, *c;
} Expr;

#define NODE(...) (&(const Expr){.op = __VA_ARGS__})
#define NUM(n) NODE(NUMBER, .value = n)
#define VAR(id) NODE(VARIABLE, .name = id)
#define BINARY(op, left, right) NODE(op, .a = left, .b = right)
#define APPLY(id, argument) NODE(CALL, .name = id, .a = argument)

static const Expr *const program = NODE(
    DEF, .name = STEP, .parameter = N, .a = BINARY(ADD, BINARY(MULTIPLY, VAR(N), NUM(3)), NUM(1)),
    .b = NODE(
        DEF, .name = WALK, .parameter = N,
        .a = NODE(IF, .a = BINARY(LESS, VAR(N), NUM(2)), .b = APPLY(STEP, VAR(N)),
                  .c = NODE(BIND, .name = A, .a = APPLY(WALK, BINARY(SUBTRACT, VAR(N), NUM(1))),
                            .b = BINARY(MOD,
                                        BINARY(ADD, BINARY(MULTIPLY, VAR(A), NUM(2)),
                                               APPLY(WALK, BINARY(SUBTRACT, VAR(N), NUM(2)))),
                                        NUM(1000003)))),
        .b = APPLY(WALK, VAR(INPUT))));

// Environments live on the stack. A function's value is its def form.
typedef struct Env {
    Name name;
    union {
        long value;
        const Expr *def;
    };
    const struct Env *outer;
} Env;

static const Env *scope_of(Name name, const Env *env) {
    // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): every name is bound.
    while (env->name != name) {
        env = env->outer;
    }
    return env;
}

static long evaluate(const Expr *e, const Env *env) {
    switch (e->op) {
    case NUMBER:
        return e->value;
    case VARIABLE:
        return scope_of(e->name, env)->value;
    case ADD:
        return evaluate(e->a, env) + evaluate(e->b, env);
    case SUBTRACT:
        return evaluate(e->a, env) - evaluate(e->b, env);
    case MULTIPLY:
        return evaluate(e->a, env) * evaluate(e->b, env);
    case MOD:
        return evaluate(e->a, env) % evaluate(e->b, env);
    case LESS:
        return evaluate(e->a, env) < evaluate(e->b, env);
    case IF:
        return evaluate(evaluate(e->a, env) ? e->b : e->c, env);
    case BIND:
        return evaluate(e->b, &(Env){e->name, {.value = evaluate(e->a, env)}, env});
    case DEF:
        return evaluate(e->b, &(Env){e->name, {.def = e}, env});
    default: {
        const Env *scope = scope_of(e->name, env);
        const Expr *def = scope->def;
        return evaluate(def->a, &(Env){def->parameter, {.value = evaluate(e->a, env)}, scope});
    }
    }
}

int main(void) {
    printf("%ld\n", evaluate(program, &(Env){INPUT, {.value = size}, NULL}));
}
