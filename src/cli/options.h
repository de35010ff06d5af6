// Reading a command line, for both commands.

#ifndef ARL_CLI_OPTIONS_H
#define ARL_CLI_OPTIONS_H

#include "core/buffer.h"
#include <stdbool.h>

typedef struct {
    const char *usage;
    int next; // the word of arl_command_line that is read next
} ArlWords;

// Null at the end.
const char *arl_peek_word(const ArlWords *words);
const char *arl_take_word(ArlWords *words);
// These take the next word only if it is the option. Either spelling may be null.
bool arl_take_flag(ArlWords *words, const char *short_name, const char *long_name);
// The value of "-o VALUE", "-oVALUE", "--output VALUE" or "--output=VALUE", or null.
const char *arl_take_value(ArlWords *words, const char *short_name, const char *long_name);
// Handles --help and --version by ending the process, and refuses any other word that looks like
// an option. Gives the word otherwise.
const char *arl_take_operand(ArlWords *words, const char *command);

// Prints the message on standard error and the usage on standard output, and exits with status 1.
_Noreturn void arl_usage_error(const ArlWords *words, const char *format, ...) ARL_PRINTF(2);

#endif
