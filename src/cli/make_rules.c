// Each source also gets an empty rule, so that make goes on when one has been deleted.
//
//   geo.c geo.h: geo.arl my\ units.arl
//   geo.arl:
//   my\ units.arl:

#include "cli/make_rules.h"
#include "core/buffer.h"
#include "core/condition.h"
#include <string.h>

// Make has no escape for these. It reads a(b) as a member of an archive.
static void check_name(const char *path) {
    if (strpbrk(path, "\n\r\t;\\") || (strchr(path, '(') && path[strlen(path) - 1] == ')')) {
        arl_error("-MD: make cannot read the file name %s", path);
    }
}

static void add_name(ArlBuffer *rules, const char *path, bool is_target) {
    check_name(path);
    for (const char *at = path; *at; at++) {
        if (*at == '=') {
            // Make looks for an assignment before it expands the line.
            arl_buffer_add_text(rules, "$(strip =)");
            continue;
        }
        if (*at == '$') {
            arl_buffer_add_char(rules, '$');
        } else if (strchr(" #:*?[", *at) || *at == (is_target ? '%' : '|')) {
            arl_buffer_add_char(rules, '\\');
        }
        arl_buffer_add_char(rules, *at);
    }
}

const char *arl_make_rules(ArlPaths targets, ArlPaths sources) {
    ArlBuffer rules = {0};
    for (int i = 0; i < targets.count; i++) {
        add_name(&rules, targets.items[i], true);
        arl_buffer_add_char(&rules, i + 1 < targets.count ? ' ' : ':');
    }
    for (int i = 0; i < sources.count; i++) {
        arl_buffer_add_char(&rules, ' ');
        add_name(&rules, sources.items[i], false);
    }
    arl_buffer_add_char(&rules, '\n');
    for (int i = 0; i < sources.count; i++) {
        add_name(&rules, sources.items[i], true);
        arl_buffer_add_text(&rules, ":\n");
    }
    return arl_buffer_text(&rules);
}
