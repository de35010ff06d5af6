// Writes utf8proc's display widths as rows of a table: the code point where the width changes, and
// the new width. A program that prints then links a few kilobytes in place of utf8proc's 300.

#include <stdio.h>
#include <utf8proc.h>

enum { LAST_CODE_POINT = 0x10FFFF };

int main(void) {
    int width = -1;
    for (int character = 0; character <= LAST_CODE_POINT; character++) {
        if (utf8proc_charwidth(character) != width) {
            width = utf8proc_charwidth(character);
            printf("{0x%X, %d},\n", (unsigned)character, width);
        }
    }
    return fflush(stdout) != 0;
}
