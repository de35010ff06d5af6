// The slow paths of calls in generated C. They take their arguments as C's variable arguments, so
// that the caller needs no array in its frame.

#include "arl/code.h"
#include "compiled/listed.h"
#include "core/builtin.h"
#include "core/heap.h"

typedef struct {
    const ArlValue *values;
    ArlValue *names;
    ArlValue listed[ARL_MOST_LISTED];
    ArlValue few_names[ARL_MOST_LISTED];
} Arguments;

static ArlValue *room_for(int count, ArlValue *few) {
    return count <= ARL_MOST_LISTED ? few : arl_alloc((size_t)count * sizeof(ArlValue));
}

static void gather_names(Arguments *arguments, ArlValue names) {
    arguments->names = NULL;
    if (names == ARL_NIL) {
        return;
    }
    bool is_single = arl_is_string(names);
    int count = is_single ? 1 : (int)arl_size(ARL_VECTOR(names));
    arguments->names = room_for(count, arguments->few_names);
    for (int i = 0; i < count; i++) {
        ArlValue name = is_single ? names : ARL_VECTOR(names)->values[i];
        arguments->names[i] = arl_text_length(name) ? name : ARL_UNBOUND;
    }
}

// Declares `arguments`, and fills it from the `count` variable arguments after `last`.
#define GATHER(arguments, last, count)                                        \
    Arguments arguments;                                                      \
    va_list list;                                                             \
    va_start(list, last);                                                     \
    (arguments).values = arl_listed_values(&list, count, (arguments).listed); \
    va_end(list)

ArlValue arl_call_slowly(ArlValue function, ArlValue names, int count, ...) {
    GATHER(arguments, count, count);
    gather_names(&arguments, names);
    return arl_enter(function, count, arguments.values, arguments.names);
}

ArlValue arl_tail_call_slowly(ArlValue function, ArlValue names, int count, ...) {
    GATHER(arguments, count, count);
    gather_names(&arguments, names);
    if (ARL_IS_SHALLOW()) {
        return arl_enter(function, count, arguments.values, arguments.names);
    }
    return arl_tail_call(function, count, arguments.values, arguments.names);
}

ArlValue arl_call_settled(ArlValue function, int count, ...) {
    GATHER(arguments, count, count);
    return arl_settle(arl_enter(function, count, arguments.values, NULL));
}

ArlValue arl_call_builtin(ArlValue builtin, ArlValue dot_names, int named_count, int dot_count,
                          ...) {
    GATHER(arguments, dot_count, named_count + dot_count);
    gather_names(&arguments, dot_names);
    return arl_invoke(ARL_FUNCTION(builtin), arguments.values, named_count, dot_count,
                      arguments.names);
}

ArlValue arl_make_list(int count, ...) {
    GATHER(arguments, count, count);
    return arl_list_of((size_t)count, arguments.values);
}

// Nothing runs between arl_resume_later and the resumption, which reads its values at once.
static ArlValue (*waiting_resume)(const ArlValue *values);
static ArlValue *waiting_values;
static ArlValue few_waiting[ARL_MOST_LISTED];

static ArlValue resume_now(ArlFunction *self) {
    (void)self;
    return waiting_resume(waiting_values);
}

ArlValue arl_resume_later(ArlValue (*resume)(const ArlValue *values), int count, ...) {
    static ArlProcedure procedure = {.signature = "(resume)"};
    static ArlFunction resumer = {{ARL_TYPE_FUNCTION, 0, 0, 0}, (ArlCode)resume_now, &procedure};
    GATHER(arguments, count, count);
    waiting_resume = resume;
    waiting_values = room_for(count, few_waiting);
    for (int i = 0; i < count; i++) {
        waiting_values[i] = arguments.values[i];
    }
    return arl_tail_call((ArlValue)&resumer, 0, NULL, NULL);
}

static ArlValue run_exits(void *exits) {
    const ArlVector *thunks = arl_view(arl_call0((ArlValue)exits));
    for (size_t i = arl_size(thunks); i > 0; i--) {
        arl_call0(thunks->values[i - 1]);
    }
    return ARL_NIL;
}

ArlValue arl_call_with_exits(ArlValue body, ArlValue exits) {
    return arl_protect(arl_thunk_body, (void *)body, run_exits, (void *)exits);
}
