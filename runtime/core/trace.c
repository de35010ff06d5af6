// Turns the linked traces into text. It allocates only its result, since the chain may be millions
// of calls long.

#include "core/trace.h"
#include "core/buffer.h"
#include <stdbool.h>
#include <string.h>

enum { LONGEST_CYCLE = 8, FEWEST_FOLDED = 3, FIRST_LINES = 24, LAST_CALLS = 8 };

size_t arl_position_length(ArlSite site) {
    return strcspn(site, (const char[]){ARL_SITE_FIELD, ARL_SITE_CHAIN, '\0'});
}

const char *arl_chain_text(ArlSite site) {
    const char *chain = strchr(site, ARL_SITE_CHAIN);
    return chain ? chain + 1 : "";
}

// Gives the number of lines.
static int add_calls(ArlBuffer *text, ArlSite site) {
    int count = 0;
    for (size_t length = arl_position_length(site); site[length] == ARL_SITE_FIELD; count++) {
        const char *name = site + length + 1;
        size_t name_length = arl_position_length(name);
        if (name_length > 0) {
            arl_buffer_printf(text, "  in %.*s, at %.*s\n", (int)name_length, name, (int)length,
                              site);
        } else {
            arl_buffer_printf(text, "  at top level, %.*s\n", (int)length, site);
        }
        site = name + name_length + (name[name_length] != '\0');
        length = arl_position_length(site);
    }
    return count;
}

static const ArlTrace *skip(const ArlTrace *trace, size_t count) {
    for (; trace && count > 0; count--) {
        trace = trace->outer;
    }
    return trace;
}

// How many more times the first `period` calls come again at once.
static size_t repeats_of(const ArlTrace *trace, size_t period) {
    size_t matched = 0;
    for (const ArlTrace *later = skip(trace, period); later && later->site == trace->site;
         matched++) {
        trace = trace->outer;
        later = later->outer;
    }
    return matched / period;
}

// Adds one call, or one cycle and the number of its repeats, and gives what follows.
static const ArlTrace *add_next(ArlBuffer *text, const ArlTrace *trace, int *line_count) {
    size_t period = 1;
    size_t repeats = 0;
    for (; period <= LONGEST_CYCLE && (repeats = repeats_of(trace, period)) < FEWEST_FOLDED;
         period++) {
    }
    int count = 0;
    for (size_t i = period <= LONGEST_CYCLE ? period : 1; i > 0; i--, trace = trace->outer) {
        count += add_calls(text, trace->site);
    }
    *line_count += count;
    if (period > LONGEST_CYCLE) {
        return trace;
    }
    if (count == 1) {
        arl_buffer_printf(text, "  ... the same call %zu more times\n", repeats);
    } else {
        arl_buffer_printf(text, "  ... the same %d calls %zu more times\n", count, repeats);
    }
    return skip(trace, repeats * period);
}

static const ArlTrace *leave_out_middle(ArlBuffer *text, const ArlTrace *trace) {
    size_t count = 0;
    for (const ArlTrace *end = skip(trace, LAST_CALLS); end; end = end->outer) {
        count++;
    }
    if (count > 0) {
        arl_buffer_printf(text, "  ... %zu more calls\n", count);
    }
    return skip(trace, count);
}

ArlSite arl_site_with_chain(void) {
    ArlSite site = arl_state.site;
    if (!site || strchr(site, ARL_SITE_CHAIN)) {
        return site;
    }
    const ArlTrace *trace = arl_state.trace;
    // A builtin that fails is the innermost call itself.
    trace = trace && strcmp(trace->site, site) == 0 ? trace->outer : trace;
    ArlBuffer text = {0};
    arl_buffer_printf(&text, "%.*s%c", (int)arl_position_length(site), site, ARL_SITE_CHAIN);
    int line_count = add_calls(&text, site);
    for (bool is_cut = false; trace;) {
        if (line_count >= FIRST_LINES && !is_cut) {
            trace = leave_out_middle(&text, trace);
            is_cut = true;
        }
        trace = add_next(&text, trace, &line_count);
    }
    // One line would only repeat the position.
    return line_count > 1 ? arl_buffer_text(&text) : site;
}
