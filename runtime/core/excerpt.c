// Keeps the text of sources, and cuts out the line that a report quotes.

#include "base/text/unicode.h"
#include "core/condition.h"
#include "core/heap.h"
#include "core/report.h"
#include "core/trace.h"
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

// A long line is cut to about WIDEST columns, with at most MOST_BEFORE characters before the place.
enum { TAB_STOP = 8, WIDEST = 110, MOST_BEFORE = 100, KEPT_BEFORE = 50 };

typedef struct {
    const char *file;
    ArlBuffer text;
    uint32_t line_count; // of a text that grows
    const char *path;    // where the text is to be read from, or null
    uint32_t checksum;   // that it must have
} Source;

static ARL_ARRAY(Source *) sources;

static Source *find_source(const char *file, size_t length) {
    for (int i = 0; i < sources.count; i++) {
        const char *name = sources.items[i]->file;
        if (strncmp(name, file, length) == 0 && name[length] == '\0') {
            return sources.items[i];
        }
    }
    return NULL;
}

// FNV-1a.
static uint32_t checksum_of(const char *text) {
    uint32_t hash = 0x811C9DC5U;
    for (; *text; text++) {
        hash = (hash ^ (unsigned char)*text) * 0x01000193U;
    }
    return hash;
}

static const char *text_of(Source *source) {
    if (!source->path) {
        return arl_buffer_text(&source->text);
    }
    struct stat status;
    if (stat(source->path, &status) != 0 || !S_ISREG(status.st_mode)) {
        return "";
    }
    const char *text = arl_file_text(source->path);
    return checksum_of(text) == source->checksum ? text : "";
}

static bool is_line_end(char byte) {
    return byte == '\0' || byte == '\n';
}

static const char *skip_characters(const char *at, long count) {
    for (; count > 0 && !is_line_end(*at); count--) {
        do {
            at++;
        } while ((*at & 0xC0) == 0x80);
    }
    return at;
}

// Adds one character as a terminal can show it, and gives the column after it.
static int add_character(ArlBuffer *shown, const char *at, size_t length, int column) {
    if (*at == '\t') {
        int width = TAB_STOP - column % TAB_STOP;
        arl_buffer_printf(shown, "%*s", width, "");
        return column + width;
    }
    const unsigned char *bytes = (const unsigned char *)at;
    bool is_control = bytes[0] < ' ' || bytes[0] == 0x7F || (bytes[0] == 0xC2 && bytes[1] < 0xA0);
    ArlValue character = is_control ? arl_string("?") : arl_string_n(at, length);
    arl_buffer_add_text(shown, arl_text(character));
    return column + arl_display_width(character);
}

static void cut_line(ArlExcerpt *excerpt, const char *line, long before) {
    const char *place = skip_characters(line, before);
    ArlBuffer shown = {0};
    if (before > MOST_BEFORE) {
        line = skip_characters(line, before - KEPT_BEFORE);
        arl_buffer_add_text(&shown, "...");
    }
    int column = excerpt->indent = (int)shown.length;
    while (!is_line_end(*line) && (line <= place || column < WIDEST)) {
        const char *next = skip_characters(line, 1);
        column = add_character(&shown, line, (size_t)(next - line), column);
        excerpt->indent = line < place ? column : excerpt->indent;
        line = next;
    }
    arl_buffer_add_text(&shown, is_line_end(*line) ? "" : "...");
    excerpt->text = arl_buffer_text(&shown);
}

// Takes ":number" off the end of a position.
static long take_number(ArlSite site, size_t *length) {
    while (*length > 0 && site[--*length] != ':') {
    }
    return strtol(site + *length + 1, NULL, 10);
}

typedef struct {
    ArlSite site;
    ArlExcerpt excerpt;
} Request;

static ArlValue find_excerpt(void *context) {
    Request *request = context;
    size_t length = arl_position_length(request->site);
    long column = take_number(request->site, &length);
    long line = take_number(request->site, &length);
    Source *source = find_source(request->site, length);
    const char *text = source ? text_of(source) : NULL;
    for (long i = 1; text && i < line; i++) {
        text = strchr(text, '\n');
        text = text ? text + 1 : NULL;
    }
    if (text && !is_line_end(*text)) {
        request->excerpt.line = (uint32_t)line;
        cut_line(&request->excerpt, text, column - 1);
    }
    return ARL_NIL;
}

// A file that cannot be read any more, or a full heap, costs the report only its line.
static ArlExcerpt excerpt_at(ArlSite site) {
    Request request = {.site = site};
    ArlFailure failure;
    // An overflow is reported from beyond the limit, where the margin has room for this.
    char *stack_limit = arl_state.stack_limit;
    arl_state.stack_limit = NULL;
    arl_attempt(find_excerpt, &request, &failure);
    arl_state.stack_limit = stack_limit;
    return request.excerpt;
}

static Source *source_named(const char *file) {
    arl_excerpt_at = excerpt_at;
    Source *source = find_source(file, strlen(file));
    if (!source) {
        source = ARL_NEW(Source);
        source->file = arl_format("%s", file);
        ARL_PUSH(sources, source);
    }
    return source;
}

void arl_keep_source(const char *file, const char *text) {
    Source *source = source_named(file);
    *source = (Source){.file = source->file};
    arl_buffer_add_text(&source->text, text);
}

uint32_t arl_keep_more_source(const char *file, const char *text) {
    Source *source = source_named(file);
    uint32_t first = source->line_count + 1;
    while (*text) {
        size_t length = strcspn(text, "\n");
        arl_buffer_add(&source->text, text, length);
        arl_buffer_add_char(&source->text, '\n');
        source->line_count++;
        text += length + (text[length] == '\n');
    }
    return first;
}

ArlSourceStamp arl_source_stamp(int index) {
    if (index >= sources.count) {
        return (ArlSourceStamp){0};
    }
    Source *source = sources.items[index];
    const char *text = text_of(source);
    return (ArlSourceStamp){source->file, text, checksum_of(text)};
}

void arl_locate_source(const char *file, const char *path, uint32_t checksum) {
    Source *source = source_named(file);
    source->path = path;
    source->checksum = checksum;
}
