// Special syntax: symbols that stand for forms.
//
//   a:~b => (compose a (complement b))     a.b!c => ((a b) 'c)     a&b => (andf a b)
//
// One step takes apart the loosest operator only. The pieces keep the others for their own turn.

#include "arc/primitive.h"
#include "arc/reader.h"
#include <string.h>

// A part of the name of `symbol`.
typedef struct {
    ArlValue symbol;
    const char *start;
    const char *end;
} Piece;

static Piece whole_name(ArlValue symbol) {
    ArlValue name = arl_symbol(symbol)->name;
    return (Piece){symbol, arl_text(name), arl_text(name) + arl_text_length(name)};
}

// As far as the first of the marks, or all of it.
static Piece before_any(Piece piece, const char *marks) {
    const char *at = piece.start;
    while (at < piece.end && (*at == '\0' || !strchr(marks, *at))) {
        at++;
    }
    return (Piece){piece.symbol, piece.start, at};
}

static bool holds_any(Piece piece, const char *marks) {
    return before_any(piece, marks).end != piece.end;
}

static _Noreturn void fail(Piece piece, const char *problem) {
    arl_error("bad special syntax in %s: %s", arl_arc_describe(piece.symbol), problem);
}

static ArlValue read_first(void *reader) {
    ArlValue datum = arl_arc_read(reader);
    if (datum == ARL_UNBOUND || arl_arc_read(reader) != ARL_UNBOUND) {
        arl_error("each of its pieces must be one form");
    }
    return datum;
}

static ArlValue read_piece(Piece piece) {
    ArcReader reader =
        arl_arc_text_reader(piece.start, (size_t)(piece.end - piece.start), (ArlPosition){0});
    ArlFailure failure;
    ArlValue datum = arl_attempt(read_first, &reader, &failure);
    if (failure.condition != ARL_UNBOUND) {
        fail(piece, arl_condition_text(failure.condition));
    }
    return datum;
}

// negation = "~" | "~" piece | piece
static ArlValue read_negation(Piece piece) {
    if (*piece.start != '~') {
        return read_piece(piece);
    }
    piece.start++;
    return piece.start == piece.end ? ARL_SYMBOL("no")
                                    : ARC_LIST(ARL_SYMBOL("complement"), read_piece(piece));
}

// series = piece {mark piece}
// Empty pieces do not count, and one piece alone needs no head.
static ArlValue expand_series(Piece rest, const char *mark, ArlValue head,
                              ArlValue (*read)(Piece)) {
    ArcListBuilder pieces = {0};
    while (rest.start < rest.end) {
        Piece piece = before_any(rest, mark);
        if (piece.start < piece.end) {
            arl_arc_append(&pieces, read(piece));
        }
        rest.start = piece.end + (piece.end < rest.end);
    }
    if (!pieces.last) {
        fail(rest, arl_format("expected a name on each side of '%s'", mark));
    }
    ArlValue list = arl_arc_finish(&pieces, ARC_NIL);
    return arl_arc_cdr(list) == ARC_NIL ? arl_arc_car(list) : arl_arc_cons(head, list);
}

// calls = [piece] ("." | "!") piece {("." | "!") piece}
static ArlValue expand_calls(Piece rest) {
    Piece piece = before_any(rest, ".!");
    ArlValue form = piece.start == piece.end ? ARL_SYMBOL("get") : read_piece(piece);
    while (piece.end < rest.end) {
        char mark = *piece.end;
        rest.start = piece.end + 1;
        piece = before_any(rest, ".!");
        if (piece.start == piece.end) {
            fail(piece, arl_format("expected a name or a number after '%c'", mark));
        }
        ArlValue argument = read_piece(piece);
        form = ARC_LIST(form, mark == '!' ? ARC_LIST(ARL_SYMBOL("quote"), argument) : argument);
    }
    return form;
}

bool arl_arc_is_special_syntax(ArlValue v) {
    return arl_is_symbol(v) && holds_any(whole_name(v), ":~.!&");
}

ArlValue arl_arc_expand_special_syntax(ArlValue symbol) {
    if (!arl_arc_is_special_syntax(symbol)) {
        return symbol;
    }
    Piece name = whole_name(symbol);
    if (holds_any(name, ":~")) {
        ArlValue form = expand_series(name, ":", ARL_SYMBOL("compose"), read_negation);
        // As for a~b, whose rewriting would never end.
        if (form == symbol) {
            fail(name, "'~' belongs at the start, or after ':'");
        }
        return form;
    }
    return holds_any(name, ".!") ? expand_calls(name)
                                 : expand_series(name, "&", ARL_SYMBOL("andf"), read_piece);
}

ARC_PRIMITIVE(ssyntax, "(ssyntax x)", "Whether x is a symbol with special syntax, such as a:b.", 0,
              ArlValue x) {
    return arl_arc_bool(arl_arc_is_special_syntax(x));
}

ARC_PRIMITIVE(ssexpand, "(ssexpand x)",
              "One step of the rewriting of special syntax. Anything else is returned as it is.", 0,
              ArlValue x) {
    return arl_arc_expand_special_syntax(x);
}
