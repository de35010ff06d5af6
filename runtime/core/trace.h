// The chain of calls that led to an error.
//
// Code that is compiled in memory or with -g links an ArlTrace around each call, and its sites go
// on after the position: the name of the function, and for an inlined one the position and function
// of its call, and so on, each after an ARL_SITE_FIELD. The top level's name is empty. An
// ARL_SITE_PART starts the name of a thunk, which counts as a part of the function around it.
//
// Any site may end in an ARL_SITE_HINT and a hint, which is shown if an error arises there.

#ifndef ARL_CORE_TRACE_H
#define ARL_CORE_TRACE_H

#include "arl/value.h"

enum {
    ARL_SITE_FIELD = '\037',
    ARL_SITE_CHAIN = '\036',
    ARL_SITE_HINT = '\035',
    ARL_SITE_PART = '\034'
};

// The "file:line:column" that a site starts with, or likewise a later field.
size_t arl_position_length(ArlSite site);
// The site with a hint, or as it is if either is null.
ArlSite arl_hinted_site(ArlSite site, const char *hint);
// The field that holds a site's hint, or null.
const char *arl_hint_start(ArlSite site);
// The current site as it is to be reported, after the stack has unwound: its position and hint, and
// if it is inside a function an ARL_SITE_CHAIN and a line for each call, with repeats folded.
ArlSite arl_site_with_chain(void);
// Those lines, or "".
const char *arl_chain_text(ArlSite site);

#endif
