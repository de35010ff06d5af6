// How errors, warnings and notes look on standard error:
//
//   sum.arl:2:15: error: object 'totl' not found
//       2 |   (lambda (x) totl))
//         |               ^
//     hint: did you mean total?
//     in add, at sum.arl:2:15
//     at top level, sum.arl:3:1

#ifndef ARL_CORE_REPORT_H
#define ARL_CORE_REPORT_H

#include "core/syntax.h"

typedef enum { ARL_NOTE, ARL_WARNING, ARL_ERROR } ArlSeverity;

// The site may be null, and gives the hint and the chain of calls if it has them (core/trace.h).
// `other_hint` serves if it has no hint, and may be null. Without a line to quote, this allocates
// nothing, so it can report an exhausted heap.
void arl_report(ArlSeverity severity, ArlSite site, const char *text, const char *other_hint);

// A line of source as it is shown, and the number of columns before the place in it.
typedef struct {
    uint32_t line;
    const char *text; // null if the source is not at hand
    int indent;
} ArlExcerpt;

// A pointer, so that a program which knows of no source links nothing of excerpt.c.
extern ArlExcerpt (*arl_excerpt_at)(ArlSite site);

// excerpt.c

// Keeps the decoded text behind the positions in a file.
void arl_keep_source(const char *file, const char *text);
// Adds to that text on a new line, and gives the number of the line.
uint32_t arl_keep_more_source(const char *file, const char *text);

// For an executable, which reads a file when it needs a line, and shows none if the text has
// changed.
typedef struct {
    const char *file;
    const char *text;
    uint32_t checksum;
} ArlSourceStamp;

// Of the kept sources, by position from 0; a null file past the last.
ArlSourceStamp arl_source_stamp(int index);
void arl_locate_source(const char *file, const char *path, uint32_t checksum);

#endif
