// The life of a program: start-up, its stack, its output and its end.

#ifndef ARL_CORE_PROCESS_H
#define ARL_CORE_PROCESS_H

#include "core/buffer.h"
#include "core/value.h"

// Starts the collector, runs `program` on a large stack, flushes the output, and gives the exit
// status. The arguments are those of main.
int arl_main(int argc, char **argv, void (*program)(void));
// Flushes the output, runs the atexit functions and ends the process. Runs no Arl cleanups.
_Noreturn void arl_exit(int status);
// Set while a host has called in through arl.h. The process is then the host's: arl_exit calls this
// instead, which does not return, and a failed write is an error.
extern void (*arl_exit_to_host)(int status);

// The command line, and the part of it that (commandArgs #t) gives: at first all but argv[0].
typedef struct {
    int count;
    char **words;
    int first_for_program;
} ArlCommandLine;

extern ArlCommandLine arl_command_line;
// The variable in which `arl -O` hands first_for_program to the executable that replaces it.
#define ARL_FIRST_ARGUMENT "ARL_FIRST_ARGUMENT"

// All standard output goes through here, so that it can be captured. Standard error flushes
// standard output first, to keep their order.
void arl_output(const char *bytes, size_t length);
void arl_output_text(const char *text);
void arl_output_error(const char *text);
void arl_flush_output(void);
// Has the output flushed after a little more computing, whatever code is running by then.
void arl_flush_output_soon(void);
// For arl_main. A closed pipe ends the process quietly, and any other failed write with a message.
void arl_start_output(void);

// Sends standard output to a buffer, or with null to the process's. Gives the earlier target.
ArlBuffer *arl_redirect_output(ArlBuffer *target);
// Offers to a function all that is written for the present target, or with null ends that. The
// function gives false for what it leaves.
void arl_divert_output(bool (*take)(const char *bytes, size_t length));
void arl_output_undiverted(const char *bytes, size_t length);

#endif
