#include "core/mark.h"
#include <string.h>

// The longest come first, since UTF-32's starts as UTF-16's does.
static const struct {
    const char *bytes;
    ArlMark mark;
} marks[] = {
    {"\xFF\xFE\0\0", {4, 4, false}}, {"\0\0\xFE\xFF", {4, 4, true}},
    {"\xEF\xBB\xBF", {3, 1, false}}, {"\xFF\xFE", {2, 2, false}},
    {"\xFE\xFF", {2, 2, true}},
};

ArlMark arl_find_mark(const unsigned char *bytes, size_t length) {
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        if (length >= marks[i].mark.length &&
            !memcmp(bytes, marks[i].bytes, marks[i].mark.length)) {
            return marks[i].mark;
        }
    }
    return (ArlMark){.unit_size = 1};
}

bool arl_may_become_mark(const unsigned char *bytes, size_t length) {
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        if (length < marks[i].mark.length && !memcmp(bytes, marks[i].bytes, length)) {
            return true;
        }
    }
    return false;
}
