#include "core/report.h"
#include "core/process.h"
#include "core/trace.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

ArlExcerpt (*arl_excerpt_at)(ArlSite site);

static const char bold[] = "\033[1m";
static const char green[] = "\033[1;32m";
static const char cyan[] = "\033[1;36m";

static const struct {
    const char *label;
    const char *colour;
} severities[] = {
    [ARL_NOTE] = {"note:", cyan},
    [ARL_WARNING] = {"warning:", "\033[1;35m"},
    [ARL_ERROR] = {"error:", "\033[1;31m"},
};

static bool wants_colour(void) {
    const char *refusal = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return !(refusal && *refusal) && !(terminal && strcmp(terminal, "dumb") == 0) &&
           isatty(STDERR_FILENO);
}

static void print_styled(const char *style, const char *text, size_t length, const char *after) {
    bool has_colour = wants_colour();
    (void)fprintf(stderr, "%s%.*s%s%s", has_colour ? style : "", (int)length, text,
                  has_colour ? "\033[0m" : "", after);
}

static void print_excerpt(ArlExcerpt excerpt) {
    int margin = fprintf(stderr, "%5u", excerpt.line);
    (void)fprintf(stderr, " | %s\n%*s | %*s", excerpt.text, margin, "", excerpt.indent, "");
    print_styled(green, "^", 1, "\n");
}

void arl_report(ArlSeverity severity, ArlSite site, const char *text, const char *other_hint) {
    arl_flush_output();
    if (site) {
        print_styled(bold, site, arl_position_length(site), ": ");
    }
    const char *label = severities[severity].label;
    print_styled(severities[severity].colour, label, strlen(label), " ");
    (void)fprintf(stderr, "%s\n", text);
    ArlExcerpt excerpt = site && arl_excerpt_at ? arl_excerpt_at(site) : (ArlExcerpt){0};
    if (excerpt.text) {
        print_excerpt(excerpt);
    }
    const char *hint = site && arl_hint_start(site) ? arl_hint_start(site) : other_hint;
    if (hint) {
        print_styled(cyan, "  hint:", strlen("  hint:"), " ");
        (void)fprintf(stderr, "%.*s\n", (int)arl_position_length(hint), hint);
    }
    (void)fputs(site ? arl_chain_text(site) : "", stderr);
}
