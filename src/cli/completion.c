// Gathers candidates from every table that a lookup passes, and keeps those that it would find.

#include "cli/completion.h"
#include "arc/globals.h"
#include "core/env_table.h"
#include "core/module.h"
#include "language/doc.h"
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *prefix;
    ArlCompletions names;
} Search;

static void offer(Search *search, const char *name) {
    if (strncmp(name, search->prefix, strlen(search->prefix)) == 0) {
        ARL_PUSH(search->names, name);
    }
}

static void offer_visible(Search *search, const ArlVector *names) {
    for (size_t i = 0; i < arl_size(names); i++) {
        if (arl_env_find(arl_toplevel(), names->values[i])) {
            offer(search, arl_text(names->values[i]));
        }
    }
}

static void offer_top_level(Search *search) {
    for (ArlEnv *env = arl_toplevel(); env; env = arl_env_parent(env)) {
        offer_visible(search, arl_env_names(env));
        const ArlReferral *referral = env->extras ? env->extras->referrals : NULL;
        for (; referral; referral = referral->earlier) {
            offer_visible(search, arl_view(arl_module_exports(referral->module)));
            if (referral->aliases) {
                offer_visible(search, arl_env_names(referral->aliases));
            }
        }
    }
    for (size_t i = 0; arl_special_form_name(i); i++) {
        offer(search, arl_special_form_name(i));
    }
}

// The module or namespace node that a/b stands for, or ARL_UNBOUND.
static ArlValue owner_named(const char *path, const char *end) {
    const char *slash = memrchr(path, '/', (size_t)(end - path));
    const char *start = slash ? slash + 1 : path;
    ArlValue name = arl_string_n(start, (size_t)(end - start));
    ArlValue outer = slash ? owner_named(path, slash) : ARL_UNBOUND;
    const ArlBinding *binding = !slash                 ? arl_env_find(arl_toplevel(), name)
                                : outer != ARL_UNBOUND ? arl_module_member(outer, name)
                                                       : NULL;
    ArlValue owner = binding ? binding->value : ARL_UNBOUND;
    return owner != ARL_UNBOUND && (arl_is_module(owner) || arl_is_namespace(owner)) ? owner
                                                                                     : ARL_UNBOUND;
}

static void offer_members(Search *search, const char *slash) {
    ArlValue owner = owner_named(search->prefix, slash);
    if (owner == ARL_UNBOUND) {
        return;
    }
    const ArlVector *names = arl_is_module(owner) ? arl_view(arl_module_exports(arl_env(owner)))
                                                  : arl_env_names(arl_env(owner));
    for (size_t i = 0; i < arl_size(names); i++) {
        offer(search, arl_format("%.*s/%s", (int)(slash - search->prefix), search->prefix,
                                 arl_text(names->values[i])));
    }
}

static void offer_arc(Search *search) {
    static const char *const special_forms[] = {"assign", "fn", "if", "quasiquote", "quote"};
    for (size_t i = 0; i < sizeof special_forms / sizeof *special_forms; i++) {
        offer(search, special_forms[i]);
    }
    const ArlVector *assigned = arl_env_names(arl_arc_globals());
    for (size_t i = 0; i < arl_size(assigned); i++) {
        offer(search, arl_text(assigned->values[i]));
    }
    for (size_t i = 0; arl_arc_entry_at(i).function; i++) {
        offer(search, arl_arc_entry_at(i).name);
    }
}

static int by_text(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

ArlCompletions arl_completions(const char *prefix, bool is_arc) {
    Search search = {.prefix = prefix};
    (is_arc ? offer_arc : offer_top_level)(&search);
    const char *slash = strrchr(prefix, '/');
    if (slash && !is_arc) {
        offer_members(&search, slash);
    }
    const char **names = search.names.items;
    if (names) {
        qsort(names, (size_t)search.names.count, sizeof *names, by_text);
    }
    ArlCompletions distinct = {0};
    for (int i = 0; names && i < search.names.count; i++) {
        if (i == 0 || strcmp(names[i], names[i - 1]) != 0) {
            ARL_PUSH(distinct, names[i]);
        }
    }
    return distinct;
}

size_t arl_shared_length(ArlCompletions names) {
    const char *first = names.items[0];
    const char *last = names.items[names.count - 1];
    size_t length = 0;
    while (first[length] && first[length] == last[length]) {
        length++;
    }
    while (length > 0 && (first[length] & 0xC0) == 0x80) {
        length--;
    }
    return length;
}
