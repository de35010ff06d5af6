// The compositions of car and cdr.

#include "language/library/library.h"

static ArlValue follow(ArlValue x, const char *path, size_t length) {
    while (length > 0) {
        x = path[--length] == 'a' ? arl_car(x) : arl_cdr(x);
    }
    return x;
}

// The letters between the c and the r of an accessor's name, applied from the right.
#define FOLLOW(path) follow(call->args[0], path, sizeof(path) - 1)

ARL_BUILTIN(library_caar, "(%caar x)", ARL_PRIMITIVE,
            "Short for (car (car x)).\n@examples (caar '((1 2) 3)) ; => 1") {
    return FOLLOW("aa");
}

ARL_BUILTIN(library_cadr, "(%cadr x)", ARL_PRIMITIVE,
            "Short for (car (cdr x)).\n@examples (cadr '(1 2 3)) ; => 2") {
    return FOLLOW("ad");
}

ARL_BUILTIN(library_cdar, "(%cdar x)", ARL_PRIMITIVE,
            "Short for (cdr (car x)).\n@examples (cdar '((1 2) 3)) ; => (2)") {
    return FOLLOW("da");
}

ARL_BUILTIN(library_cddr, "(%cddr x)", ARL_PRIMITIVE,
            "Short for (cdr (cdr x)).\n@examples (cddr '(1 2 3)) ; => (3)") {
    return FOLLOW("dd");
}

ARL_BUILTIN(library_caaar, "(%caaar x)", ARL_PRIMITIVE,
            "Short for (car (car (car x))).\n@examples (caaar '(((1) 2) 3)) ; => 1") {
    return FOLLOW("aaa");
}

ARL_BUILTIN(library_caadr, "(%caadr x)", ARL_PRIMITIVE,
            "Short for (car (car (cdr x))).\n@examples (caadr '(1 (2 3))) ; => 2") {
    return FOLLOW("aad");
}

ARL_BUILTIN(library_cadar, "(%cadar x)", ARL_PRIMITIVE,
            "Short for (car (cdr (car x))).\n@examples (cadar '((1 2) 3)) ; => 2") {
    return FOLLOW("ada");
}

ARL_BUILTIN(library_caddr, "(%caddr x)", ARL_PRIMITIVE,
            "Short for (car (cdr (cdr x))).\n@examples (caddr '(1 2 3)) ; => 3") {
    return FOLLOW("add");
}

ARL_BUILTIN(library_cdaar, "(%cdaar x)", ARL_PRIMITIVE,
            "Short for (cdr (car (car x))).\n@examples (cdaar '(((1 2)) 3)) ; => (2)") {
    return FOLLOW("daa");
}

ARL_BUILTIN(library_cdadr, "(%cdadr x)", ARL_PRIMITIVE,
            "Short for (cdr (car (cdr x))).\n@examples (cdadr '(1 (2 3))) ; => (3)") {
    return FOLLOW("dad");
}

ARL_BUILTIN(library_cddar, "(%cddar x)", ARL_PRIMITIVE,
            "Short for (cdr (cdr (car x))).\n@examples (cddar '((1 2 3) 4)) ; => (3)") {
    return FOLLOW("dda");
}

ARL_BUILTIN(library_cdddr, "(%cdddr x)", ARL_PRIMITIVE,
            "Short for (cdr (cdr (cdr x))).\n@examples (cdddr '(1 2 3 4)) ; => (4)") {
    return FOLLOW("ddd");
}

ARL_BUILTIN(library_cadddr, "(%cadddr x)", ARL_PRIMITIVE,
            "Short for (car (cdr (cdr (cdr x)))).\n@examples (cadddr '(1 2 3 4)) ; => 4") {
    return FOLLOW("addd");
}

ARL_BUILTIN(library_cddddr, "(%cddddr x)", ARL_PRIMITIVE,
            "Short for (cdr (cdr (cdr (cdr x)))).\n@examples (cddddr '(1 2 3 4 5)) ; => (5)") {
    return FOLLOW("dddd");
}
