// Joining strings.

#include "base/dispatch.h"
#include "base/text/arguments.h"
#include "base/text/number.h"
#include "base/text/utf8.h"
#include "core/heap.h"
#include <string.h>

typedef struct {
    const char *bytes;
    size_t length;
} Piece;

static Piece piece_of(ArlValue string) {
    return (Piece){arl_text(string), arl_text_length(string)};
}

static Piece text_piece(const char *text) {
    return (Piece){text, strlen(text)};
}

static ArlValue join_pieces(const Piece *pieces, size_t count, Piece separator) {
    size_t length = count > 0 ? (count - 1) * separator.length : 0;
    for (size_t i = 0; i < count; i++) {
        length += pieces[i].length;
    }
    ArlString *joined = arl_new_string(length);
    char *end = joined->bytes;
    for (size_t i = 0; i < count; i++) {
        if (i > 0 && separator.length > 0) {
            end = mempcpy(end, separator.bytes, separator.length);
        }
        end = mempcpy(end, pieces[i].bytes, pieces[i].length);
    }
    return (ArlValue)joined;
}

ArlValue arl_join(const ArlVector *strings, const char *separator) {
    ArlBuffer joined = {0};
    size_t separator_length = strlen(separator);
    for (size_t i = 0; i < arl_size(strings); i++) {
        arl_buffer_add(&joined, separator, i > 0 ? separator_length : 0);
        arl_buffer_add(&joined, arl_text(strings->values[i]), arl_text_length(strings->values[i]));
    }
    return arl_buffer_string(&joined);
}

// The text of a string, a symbol or a whole number, which is written so that it ends at `room_end`.
// Null for any other value.
static Piece scalar_piece(ArlValue v, char *room_end) {
    int64_t whole = 0;
    if (arl_is_string(v)) {
        return piece_of(v);
    }
    if (arl_is_double(v) && arl_reads_as_whole(arl_double_of(v), ARL_FULL_DIGITS)) {
        whole = (int64_t)arl_double_of(v);
    } else if (arl_is_integer(v) && v != ARL_NA_INTEGER) {
        whole = arl_integer_of(v);
    } else {
        return arl_is_symbol(v) ? piece_of(arl_symbol(v)->name) : (Piece){0};
    }
    const char *start = arl_whole_text(whole, room_end);
    return (Piece){start, (size_t)(room_end - start)};
}

// The usual call, of a few scalars, allocates only its result. ARL_UNBOUND for any other.
static ArlValue paste_scalars(const ArlCall *call, Piece separator) {
    enum { MOST_SCALARS = 16 };
    Piece pieces[MOST_SCALARS];
    char rooms[MOST_SCALARS][ARL_WHOLE_TEXT_SIZE];
    if (call->dot_count == 0 || call->dot_count > MOST_SCALARS) {
        return ARL_UNBOUND;
    }
    for (int i = 0; i < call->dot_count; i++) {
        pieces[i] = scalar_piece(call->dots[i], rooms[i] + ARL_WHOLE_TEXT_SIZE);
        if (pieces[i].bytes == NULL) {
            return ARL_UNBOUND;
        }
    }
    return join_pieces(pieces, (size_t)call->dot_count, separator);
}

// An empty argument counts as "", or else empties the result.
static const ArlVector *paste_vectors(const ArlCall *call, Piece separator, bool empty_empties) {
    size_t count = (size_t)call->dot_count;
    const ArlVector **columns = arl_alloc((count + 1) * sizeof(const ArlVector *));
    size_t rows = 0;
    for (size_t i = 0; i < count; i++) {
        columns[i] = arl_as_text(call->dots[i]);
        if (arl_size(columns[i]) == 0 && empty_empties) {
            return columns[i];
        }
        rows = arl_size(columns[i]) > rows ? arl_size(columns[i]) : rows;
    }
    ArlVector *result = arl_new_vector(ARL_TYPE_CHARACTER, rows);
    Piece *pieces = arl_alloc_bytes((count + 1) * sizeof *pieces);
    for (size_t row = 0; row < rows; row++) {
        for (size_t i = 0; i < count; i++) {
            size_t size = arl_size(columns[i]);
            pieces[i] = size == 0 ? text_piece("") : piece_of(columns[i]->values[row % size]);
        }
        result->values[row] = join_pieces(pieces, count, separator);
    }
    return result;
}

// Its parameters from `collapse` on are those of paste0.
static ArlValue paste(const ArlCall *call, Piece separator, int collapse) {
    bool collapses = arl_arg_or(call, collapse, ARL_NIL) != ARL_NIL;
    const char *joint = collapses ? arl_arg_text(call, collapse, "") : "";
    ArlValue scalar = paste_scalars(call, separator);
    if (scalar != ARL_UNBOUND) {
        return scalar;
    }
    if (collapses && call->dot_count == 1) {
        return arl_join(arl_as_text(call->dots[0]), joint);
    }
    const ArlVector *rows = paste_vectors(call, separator, arl_arg_flag(call, collapse + 1, false));
    return collapses ? arl_join(rows, joint) : arl_finish(rows);
}

ARL_BUILTIN(paste, "(paste ... (sep \" \") (collapse #nil) (recycle0 #f))", ARL_PURE,
            "Join the arguments as text, item by item, with sep between them. With collapse, join "
            "the results too into one string.\n"
            "@examples (paste \"a\" 1 #t) ; => \"a 1 TRUE\"\n"
            "(paste (c 1 2 3) :collapse \"+\") ; => \"1+2+3\"") {
    return paste(call, text_piece(arl_arg_text(call, 0, " ")), 1);
}

ARL_BUILTIN(paste0, "(paste0 ... (collapse #nil) (recycle0 #f))", ARL_PURE,
            "Join the arguments as text, item by item, with nothing between them.\n"
            "@examples (paste0 \"id\" 7) ; => \"id7\"") {
    return paste(call, text_piece(""), 0);
}

ARL_BUILTIN(file_path, "(file.path ... (fsep \"/\"))", ARL_PURE,
            "Join the parts of a path, item by item.\n"
            "@examples (file.path \"docs\" \"a.txt\") ; => \"docs/a.txt\"") {
    return arl_finish(paste_vectors(call, text_piece(arl_arg_text(call, 0, "/")), true));
}

ARL_BUILTIN(toString, "(toString x ... (collapse \", \") (width #nil))", ARL_PURE,
            "The items of x in one string, with commas between them. Past width characters, it is "
            "cut short with dots.\n"
            "@examples (toString (c 1 2.5)) ; => \"1, 2.5\"") {
    enum { LEAST_WIDTH = 6, DOTS = 4 };
    ArlValue dispatched = arl_dispatch(call, "toString");
    if (dispatched != ARL_UNBOUND) {
        return dispatched;
    }
    arl_refuse_dots(call);
    ArlValue joined = arl_join(arl_as_text(call->args[0]), arl_arg_text(call, 1, ", "));
    int32_t width = arl_arg_or(call, 2, ARL_NIL) == ARL_NIL ? 0 : arl_arg_int(call, 2, 0);
    if (width <= 0 || arl_character_count(joined) <= (size_t)width) {
        return joined;
    }
    size_t kept = (size_t)(width > LEAST_WIDTH ? width : LEAST_WIDTH) - DOTS;
    return arl_string(
        arl_format("%.*s....", (int)arl_character_offset(joined, kept), arl_text(joined)));
}
