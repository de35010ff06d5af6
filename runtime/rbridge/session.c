// Starts R as Rscript would, with our streams as its console, and ends it with the process.

#include "rbridge/session.h"
#include "core/bridge.h"
#include "core/interrupt.h"
#include "core/process.h"
#include "rbridge/control.h"
#include "rbridge/values.h"
#include <locale.h>
#include <stdlib.h>
#include <unistd.h>

Sexp arl_r_support;

// `enter` does what withCallingHandlers and tryCatch would, at a tenth of their cost. R offers the
// overflow of a stack to exiting handlers alone.
//
// `hear` tells how a condition was signalled from the frames above it, since its class does not:
// a warning or a message comes straight from the frame of its restart.
static const char support_source[] =
    "{\n"
    "enter <- function(depth) {\n"
    "  .Internal(.addCondHands('condition', list(function(c) hear(c, depth)), NULL, NULL, TRUE))\n"
    "  .Internal(.addCondHands('stackOverflowError', list(NULL), NULL, environment(), FALSE))\n"
    "  .External2(work_routine)\n"
    "}\n"
    "hear <- function(condition, depth) {\n"
    "  is_plain <- identical(sys.function(-2L), signalCondition)\n"
    "  restart <- computeRestarts()[[1L]]\n"
    "  manner <- if (identical(restart[[2L]], sys.frame(-2L - is_plain))) restart[[1L]]\n"
    "    else if (is_plain) 'notice'\n"
    "    else if (inherits(condition, 'interrupt')) 'interrupt'\n"
    "    else 'error'\n"
    "  if (.External2(hear_routine, condition, manner, depth)) invokeRestart(restart)\n"
    "}\n"
    "find_function <- function(name) get0(name, globalenv(), mode = 'function')\n"
    "defaults <- new.env()\n"
    "set_options <- function(changed) lapply(names(changed), function(name) {\n"
    "  if (!exists(name, defaults, inherits = FALSE)) defaults[[name]] <- getOption(name)\n"
    "  if (is.null(changed[[name]])) changed[name] <- list(defaults[[name]])\n"
    "  options(changed[name])\n"
    "})\n"
    "compile <- function(f) compiler::cmpfun(f, list(optimize = 3L, suppressAll = TRUE))\n"
    "printed <- function(x) paste(utils::capture.output(print(x)), collapse = '\\n')\n"
    // R loads a function at its first use, which must not be when a stack is nearly full.
    "list(identical, sys.function, sys.frame, signalCondition, computeRestarts, inherits, stop,\n"
    "     invokeRestart, isRestart, .handleSimpleError, simpleError, structure, conditionMessage,\n"
    "     conditionMessage.condition, conditionCall, conditionCall.condition, environment)\n"
    // Our strings are UTF-8, and have one order, whatever the locale.
    "if (!l10n_info()$`UTF-8`) suppressWarnings(Sys.setlocale('LC_CTYPE', 'C.UTF-8'))\n"
    "if (capabilities('ICU')) icuSetCollate(locale = 'en_US')\n"
    "}";

// The locale

static locale_t our_locale;

void arl_r_use_our_locale(void) {
    uselocale(our_locale);
}

void arl_r_use_locale_of_r(void) {
    uselocale(LC_GLOBAL_LOCALE);
}

// Interrupts

static ArlValue poll_interrupt(void *context) {
    (void)context;
    arl_poll_interrupt();
    return ARL_NIL;
}

// R calls this wherever it is safe to interrupt.
static void process_events(void) {
    if (arl_is_interrupt_waiting() && arl_r_entry) {
        arl_r_shield(poll_interrupt, NULL, false);
    }
}

// The end

static pid_t starter;

static void finish(void *context) {
    (void)context;
    arl_r.run_exit_finalizers();
    arl_r.close_devices();
}

static ArlValue finish_in_r(void *context) {
    arl_r.run_at_top_level(finish, context);
    return ARL_NIL;
}

static ArlValue enter_to_finish(void *context) {
    return arl_r_enter_unheard(finish_in_r, context);
}

// The process may be ending from inside R, or from another thread.
static void end_session(void) {
    if (getpid() != starter) {
        return;
    }
    arl_r_entry = NULL;
    arl_dynamic = (ArlDynamicState){0};
    ArlFailure failure;
    arl_attempt(enter_to_finish, NULL, &failure);
    arl_divert_output(NULL);
    arl_r.remove_temporary_folder();
}

// The start

static void initialize(void) {
    static char *words[] = {"R",         "--no-save",     "--no-restore",
                            "--no-echo", "--no-readline", "--max-ppsize=500000"};
    *arl_r.handles_signals = false;
    arl_r.initialize(sizeof words / sizeof *words, words);
    // R has measured the system's stack. Each entry tells it of the one in use.
    *arl_r.stack_limit = UINTPTR_MAX;
    *arl_r.is_interactive = false;
    *arl_r.output_file = *arl_r.console_file = NULL;
    *arl_r.plain_writer = NULL;
    *arl_r.writer = arl_r_write_console;
    *arl_r.event_hook = process_events;
    arl_r.set_up();
}

Sexp arl_r_new_routine(RHook function) {
    Sexp pointer = arl_r.new_routine(function, R_NAME("native symbol"), R_NIL);
    arl_r.preserve(pointer);
    return pointer;
}

static void define_routine(const char *name, RRoutine routine) {
    Sexp pointer = arl_r_new_routine((RHook)routine);
    arl_r.define(arl_r.symbol(name), pointer, arl_r_support);
}

static void define_support(void *context) {
    (void)context;
    arl_r_support = arl_r.new_env(*arl_r.base_env, true, 0);
    arl_r.preserve(arl_r_support);
    define_routine("work_routine", arl_r_work);
    define_routine("hear_routine", arl_r_hear);
    arl_r.eval_text(support_source, arl_r_support);
}

static const char *start(void) {
    const char *problem = arl_r_load();
    if (problem) {
        return problem;
    }
    arl_flush_output();
    our_locale = duplocale(uselocale(NULL));
    initialize();
    arl_r_is_running = arl_r.run_at_top_level(define_support, NULL);
    arl_r_use_our_locale();
    starter = getpid();
    (void)atexit(end_session);
    return arl_r_is_running ? NULL : "R has failed to start";
}

const char *arl_r_start(void) {
    static const char *problem;
    if (arl_is_guarded()) {
        arl_trip_guard("it calls R");
    }
    if (!arl_r_is_running && !problem) {
        arl_check_stack();
        problem = start();
    }
    return problem;
}
