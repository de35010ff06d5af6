// Sets: environments whose values are the members.
//
// A member's name spells its hash, then its rank among the members with that hash. Ranks run from
// 0 without a gap, so a search ends at the first name that is unbound.

#include "language/library/library.h"

static ArlEnvClass sets = {.name = "arl_set"};

enum { DIGIT_BITS = 6, DIGIT_MASK = 63, HASH_DIGITS = 11, MAX_RANK_DIGITS = 6 };

// A name on the stack, so that a search allocates nothing.
typedef union {
    ArlString string;
    _Alignas(ARL_GRANULE) char room[sizeof(ArlString) + HASH_DIGITS + MAX_RANK_DIGITS + 1];
} Name;

typedef struct {
    ArlEnv *set;
    uint64_t hash;
    uint32_t rank;
    Name name;
} Place;

static ArlValue name_of(Place *place) {
    return (ArlValue)&place->name.string;
}

static ArlValue lasting_name_of(Place *place) {
    return arl_string(arl_text(name_of(place)));
}

// Moves to a rank, and gives the member there or ARL_UNBOUND.
static ArlValue visit(Place *place, uint32_t rank) {
    char *text = place->name.room + offsetof(ArlString, bytes);
    uint32_t length = 0;
    for (uint64_t bits = place->hash; length < HASH_DIGITS; bits >>= DIGIT_BITS) {
        text[length++] = (char)('0' + (bits & DIGIT_MASK));
    }
    for (uint32_t bits = rank; bits > 0; bits >>= DIGIT_BITS) {
        text[length++] = (char)('0' + (bits & DIGIT_MASK));
    }
    text[length] = '\0';
    place->name.string.header = (ArlObject){.type = ARL_TYPE_STRING, .length = length};
    place->name.string.hash = 0;
    place->rank = rank;
    return arl_env_get_own(place->set, name_of(place));
}

// Whether the item is a member. Leaves `place` where it stands, or where it would.
static bool find(ArlValue set, ArlValue item, Place *place) {
    place->set = arl_env(set);
    place->hash = arl_hash(item);
    ArlValue member = visit(place, 0);
    while (member != ARL_UNBOUND && !arl_identical(member, item)) {
        member = visit(place, place->rank + 1);
    }
    return member != ARL_UNBOUND;
}

static void add(const ArlCall *call, Place *place) {
    if (!arl_is_env_of(&sets, call->args[0])) {
        arl_arg_error(call, 0, "a set");
    }
    if (!find(call->args[0], call->args[1], place)) {
        arl_env_define(place->set, lasting_name_of(place), call->args[1]);
    }
}

// The members of higher rank each move down one.
static void remove_at(Place *place) {
    Place next = *place;
    for (ArlValue member = visit(&next, place->rank + 1); member != ARL_UNBOUND;
         member = visit(&next, place->rank + 1)) {
        arl_env_define(place->set, lasting_name_of(place), member);
        *place = next;
    }
    arl_env_remove(place->set, name_of(place));
}

ARL_BUILTIN(library_new_set, "(%new-set)", ARL_PRIMITIVE, "An empty set.") {
    return arl_new_env_of(&sets);
}

ARL_BUILTIN(library_is_set, "(%set? x)", ARL_PRIMITIVE,
            "Whether x is a set.\n"
            "@examples (set? (set 1 2)) ; => #t") {
    return arl_bool(arl_is_env_of(&sets, call->args[0]));
}

ARL_BUILTIN(library_set_contains, "(%set-contains? set item)", ARL_PRIMITIVE,
            "Whether the set has a member that is identical? to item.\n"
            "@examples (set-contains? (set 1 2) 2) ; => #t") {
    Place place;
    return arl_bool(arl_is_env_of(&sets, call->args[0]) &&
                    find(call->args[0], call->args[1], &place));
}

ARL_BUILTIN(library_set_add, "(%set-add set item)", ARL_PRIMITIVE,
            "Makes item a member, in place, and gives the set.\n"
            "@examples (set-size (set-add (set 1) 2)) ; => 2L") {
    Place place;
    add(call, &place);
    return call->args[0];
}

ARL_BUILTIN(library_set_intern, "(%set-intern set item)", ARL_PRIMITIVE,
            "Makes item a member, and gives a string that stands for it while none is removed.") {
    Place place;
    add(call, &place);
    return lasting_name_of(&place);
}

ARL_BUILTIN(library_set_remove, "(%set-remove set item)", ARL_PRIMITIVE,
            "Takes item out, in place, if it is a member, and gives the set.\n"
            "@examples (set->list (set-remove (set 1 2) 1)) ; => (2)") {
    Place place;
    if (arl_is_env_of(&sets, call->args[0]) && find(call->args[0], call->args[1], &place)) {
        remove_at(&place);
    }
    return call->args[0];
}
