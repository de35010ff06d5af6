// Sleepers are in a binary heap, the earliest first. Watchers are in an array beside poll's.

#include "arc/control/scheduler.h"
#include <errno.h>
#include <poll.h>
#include <time.h>

enum { LONGEST_WAIT = 1000000 }; // in seconds

static ARL_ARRAY(ArcThread *) sleepers;
static ARL_ARRAY(ArcThread *) watchers;
static ARL_ARRAY(struct pollfd) watched;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static void put_sleeper(ArcThread *thread, int position) {
    sleepers.items[position] = thread;
    thread->position = position;
}

// Puts a sleeper in a vacant position, or as far above or below it as its time calls for.
static void sift(ArcThread *thread, int position) {
    ArcThread *const *heap = sleepers.items;
    while (position > 0 && thread->wake_time < heap[(position - 1) / 2]->wake_time) {
        put_sleeper(heap[(position - 1) / 2], position);
        position = (position - 1) / 2;
    }
    for (int child = 2 * position + 1; child < sleepers.count; child = 2 * position + 1) {
        child += child + 1 < sleepers.count && heap[child + 1]->wake_time < heap[child]->wake_time;
        if (heap[child]->wake_time >= thread->wake_time) {
            break;
        }
        put_sleeper(heap[child], position);
        position = child;
    }
    put_sleeper(thread, position);
}

void arl_arc_add_sleeper(ArcThread *thread, double seconds) {
    ARL_PUSH(sleepers, thread);
    thread->wake_time = now() + seconds;
    sift(thread, sleepers.count - 1);
}

void arl_arc_remove_sleeper(const ArcThread *thread) {
    ArcThread *last = sleepers.items[--sleepers.count];
    if (last != thread) {
        sift(last, thread->position);
    }
}

void arl_arc_wake_sleepers(void) {
    double time = sleepers.count > 0 ? now() : 0;
    while (sleepers.count > 0 && sleepers.items[0]->wake_time <= time) {
        arl_arc_wake(sleepers.items[0]);
    }
}

// `watchers` has the count of both arrays, so that a lack of memory cannot put them out of step.
void arl_arc_add_watcher(ArcThread *thread, int descriptor, short events) {
    watched.count = thread->position = watchers.count;
    ARL_PUSH(watched, ((struct pollfd){descriptor, events, 0}));
    ARL_PUSH(watchers, thread);
}

void arl_arc_remove_watcher(const ArcThread *thread) {
    int position = thread->position;
    int last = --watchers.count;
    watched.items[position] = watched.items[last];
    watchers.items[position] = watchers.items[last];
    watchers.items[position]->position = position;
}

static struct timespec time_to_first_sleeper(void) {
    double seconds = sleepers.count > 0 ? sleepers.items[0]->wake_time - now() : LONGEST_WAIT;
    seconds = seconds < 0 ? 0 : seconds > LONGEST_WAIT ? LONGEST_WAIT : seconds;
    time_t whole = (time_t)seconds;
    return (struct timespec){whole, (long)((seconds - (double)whole) * 1e9)};
}

void arl_arc_wake_watchers(bool may_block) {
    if (!may_block && watchers.count == 0) {
        return;
    }
    struct timespec timeout = may_block ? time_to_first_sleeper() : (struct timespec){0};
    int count = ppoll(watched.items, (nfds_t)watchers.count, &timeout, NULL);
    if (count == 0 || (count < 0 && errno == EINTR)) {
        return;
    }
    // If poll has failed, each finds out for itself.
    for (int i = watchers.count - 1; i >= 0; i--) {
        if (count < 0 || watched.items[i].revents) {
            arl_arc_wake(watchers.items[i]);
        }
    }
}

void arl_arc_stop_waiting_for(int descriptor) {
    for (int i = watchers.count - 1; i >= 0; i--) {
        if (watched.items[i].fd == descriptor) {
            arl_arc_wake(watchers.items[i]);
        }
    }
}
