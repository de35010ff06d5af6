// What AddressSanitizer cannot see for itself: which bytes of our own heap and stack are in use.
// In any other build these do nothing.

#ifndef ARL_CORE_SANITIZER_H
#define ARL_CORE_SANITIZER_H

#if defined(__SANITIZE_ADDRESS__)
#define ARL_IS_SANITIZED 1
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define ARL_IS_SANITIZED 1
#endif
#endif

#define ARL_UNSANITIZED __attribute__((no_sanitize("address")))

#ifdef ARL_IS_SANITIZED
#include <sanitizer/asan_interface.h>
#define ARL_FORBID(start, size) __asan_poison_memory_region(start, size)
#define ARL_PERMIT(start, size) __asan_unpoison_memory_region(start, size)
#define ARL_LEAVE_STACK(bottom, size) __sanitizer_start_switch_fiber(NULL, bottom, size)
#define ARL_ARRIVE_ON_STACK(bottom, size) __sanitizer_finish_switch_fiber(NULL, bottom, size)
#else
#define ARL_FORBID(start, size) ((void)(start), (void)(size))
#define ARL_PERMIT(start, size) ((void)(start), (void)(size))
// Before a switch of stacks, with the new one; and after it, with where to note the old one.
#define ARL_LEAVE_STACK(bottom, size) ((void)(bottom), (void)(size))
#define ARL_ARRIVE_ON_STACK(bottom, size) ((void)(bottom), (void)(size))
#endif

#endif
