// Clocks.

#include "base/system/calendar.h"
#include "core/builtin.h"
#include "core/heap.h"
#include "core/process.h"
#include <errno.h>
#include <math.h>
#include <sys/resource.h>
#include <time.h>

static double seconds_on(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

ARL_BUILTIN(Sys_time, "(Sys.time)", 0,
            "The present time, in seconds since 1970, with the class POSIXct.\n"
            "@examples (> (as.numeric (Sys.time)) 1e9) ; => #t") {
    static const char *const classes[] = {"POSIXct", "POSIXt"};
    return arl_with_attribute(arl_double(seconds_on(CLOCK_REALTIME)), ARL_SYMBOL("class"),
                              arl_strings(2, classes));
}

ARL_BUILTIN(Sys_Date, "(Sys.Date)", 0,
            "Today in the local zone, in days since 1970, with the class Date.\n"
            "@examples (class (Sys.Date)) ; => \"Date\"") {
    time_t now = time(NULL);
    struct tm local;
    tzset();
    localtime_r(&now, &local);
    double days = floor((double)(now + local.tm_gmtoff) / ARL_SECONDS_A_DAY);
    return arl_with_attribute(arl_double(days), ARL_SYMBOL("class"), arl_string("Date"));
}

ARL_BUILTIN(Sys_sleep, "(Sys.sleep time)", 0,
            "Wait for some seconds.\n"
            "@examples (Sys.sleep 0.01) ; => #nil") {
    double seconds = fmin(arl_arg_double(call, 0, 0), INT32_MAX);
    if (seconds < 0) {
        arl_arg_error(call, 0, "zero or more");
    }
    arl_flush_output();
    struct timespec left = {(time_t)seconds, (long)((seconds - floor(seconds)) * 1e9)};
    while (nanosleep(&left, &left) != 0 && errno == EINTR) {
        arl_check_stack(); // which is where an interrupt is noticed
    }
    return arl_invisible(ARL_NIL);
}

enum { TIME_COUNT = 5 };

static double seconds_in(struct timeval time) {
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

// In whole milliseconds. Elapsed time counts from the first reading, less the work done by then.
static void read_times(double times[TIME_COUNT]) {
    static double start;
    struct rusage own;
    struct rusage children;
    getrusage(RUSAGE_SELF, &own);
    getrusage(RUSAGE_CHILDREN, &children);
    double now = seconds_on(CLOCK_MONOTONIC);
    if (start == 0) {
        start = now - seconds_on(CLOCK_PROCESS_CPUTIME_ID);
    }
    double seconds[] = {seconds_in(own.ru_utime), seconds_in(own.ru_stime), now - start,
                        seconds_in(children.ru_utime), seconds_in(children.ru_stime)};
    for (int i = 0; i < TIME_COUNT; i++) {
        times[i] = round(seconds[i] * 1000);
    }
}

static ArlValue times_since(const double earlier[TIME_COUNT]) {
    static const char *const names[] = {"user.self", "sys.self", "elapsed", "user.child",
                                        "sys.child"};
    ArlVector *times = arl_new_vector(ARL_TYPE_DOUBLE, TIME_COUNT);
    read_times(times->doubles);
    for (int i = 0; i < TIME_COUNT; i++) {
        times->doubles[i] = (times->doubles[i] - earlier[i]) / 1000;
    }
    arl_set_names(times, arl_view(arl_strings(TIME_COUNT, names)));
    arl_set_attribute(times, ARL_SYMBOL("class"), arl_string("proc_time"));
    return arl_finish(times);
}

ARL_BUILTIN(proc_time, "(proc.time)", 0,
            "The seconds that the process has used and that have elapsed. One result less an "
            "earlier one gives the time between them.\n"
            "@examples (>= ([[ (proc.time) \"elapsed\") 0) ; => #t") {
    return times_since((double[TIME_COUNT]){0});
}

ARL_BUILTIN(system_time, "(system.time expr (gcFirst #t))", ARL_LAZY,
            "Run an expression, and give the time that it took in the form of proc.time.\n"
            "@examples (class (system.time (+ 1 2))) ; => \"proc_time\"") {
    double before[TIME_COUNT];
    if (arl_is_truthy(arl_settle(arl_run_lazy(arl_arg_or(call, 1, ARL_TRUE))))) {
        arl_collect();
    }
    read_times(before);
    arl_settle(arl_run_lazy(call->args[0]));
    return times_since(before);
}
