// Turns the linked traces into text. It allocates only its result, since the chain may be millions
// of calls long.

#include "core/trace.h"
#include "core/buffer.h"
#include <stdbool.h>
#include <string.h>

enum { LONGEST_CYCLE = 8, FEWEST_FOLDED = 3, FIRST_LINES = 24, LAST_CALLS = 8 };

size_t arl_position_length(ArlSite site) {
    return strcspn(site, (const char[]){ARL_SITE_FIELD, ARL_SITE_CHAIN, ARL_SITE_HINT, '\0'});
}

ArlSite arl_hinted_site(ArlSite site, const char *hint) {
    return site && hint ? arl_format("%s%c%s", site, ARL_SITE_HINT, hint) : site;
}

const char *arl_hint_start(ArlSite site) {
    const char *mark = strchr(site, ARL_SITE_HINT);
    return mark ? mark + 1 : NULL;
}

const char *arl_chain_text(ArlSite site) {
    const char *chain = strchr(site, ARL_SITE_CHAIN);
    return chain ? chain + 1 : "";
}

typedef struct {
    ArlBuffer text;
    int line_count;
    const char *whole; // the name of the function that the last call was in a part of, or null
} Chain;

static void add_call(Chain *chain, ArlSite position, const char *name) {
    bool is_part = *name == ARL_SITE_PART;
    name += is_part;
    int length = (int)arl_position_length(name);
    bool is_shown = chain->whole && (int)arl_position_length(chain->whole) == length &&
                    strncmp(chain->whole, name, (size_t)length) == 0;
    chain->whole = is_part ? name : NULL;
    if (!is_shown) {
        arl_buffer_printf(&chain->text, length > 0 ? "  in %.*s, at" : "  at top level%.*s,",
                          length, name);
        arl_buffer_printf(&chain->text, " %.*s\n", (int)arl_position_length(position), position);
        chain->line_count++;
    }
}

static void add_calls(Chain *chain, ArlSite site) {
    const char *end = site + arl_position_length(site);
    while (*end == ARL_SITE_FIELD) {
        add_call(chain, site, end + 1);
        end += 1 + arl_position_length(end + 1);
        if (*end == ARL_SITE_FIELD) {
            site = end + 1;
            end = site + arl_position_length(site);
        }
    }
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
static const ArlTrace *add_next(Chain *chain, const ArlTrace *trace) {
    size_t period = 1;
    size_t repeats = 0;
    for (; period <= LONGEST_CYCLE && (repeats = repeats_of(trace, period)) < FEWEST_FOLDED;
         period++) {
    }
    int earlier_count = chain->line_count;
    for (size_t i = period <= LONGEST_CYCLE ? period : 1; i > 0; i--, trace = trace->outer) {
        add_calls(chain, trace->site);
    }
    int count = chain->line_count - earlier_count;
    if (period > LONGEST_CYCLE) {
        return trace;
    }
    if (count == 1) {
        arl_buffer_printf(&chain->text, "  ... the same call %zu more times\n", repeats);
    } else {
        arl_buffer_printf(&chain->text, "  ... the same %d calls %zu more times\n", count, repeats);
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

static bool is_same_call(ArlSite a, ArlSite b) {
    const char hint[] = {ARL_SITE_HINT, '\0'};
    size_t length = strcspn(a, hint);
    return strcspn(b, hint) == length && strncmp(a, b, length) == 0;
}

ArlSite arl_site_with_chain(void) {
    ArlSite site = arl_state.site;
    if (!site || strchr(site, ARL_SITE_CHAIN)) {
        return site;
    }
    const ArlTrace *trace = arl_state.trace;
    // A builtin that fails is the innermost call itself.
    trace = trace && is_same_call(trace->site, site) ? trace->outer : trace;
    Chain chain = {0};
    const char *hint = strchr(site, ARL_SITE_HINT);
    arl_buffer_printf(&chain.text, "%.*s%s%c", (int)arl_position_length(site), site,
                      hint ? hint : "", ARL_SITE_CHAIN);
    add_calls(&chain, site);
    for (bool is_cut = false; trace;) {
        if (chain.line_count >= FIRST_LINES && !is_cut) {
            trace = leave_out_middle(&chain.text, trace);
            is_cut = true;
        }
        trace = add_next(&chain, trace);
    }
    // One line would only repeat the position.
    return chain.line_count > 1 ? arl_buffer_text(&chain.text) : site;
}
