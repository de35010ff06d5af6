// The process: its memory, its user and its end.

#include "arc/io/io.h"
#include <unistd.h>

ARC_PRIMITIVE(memory, "(memory)", "The bytes of the heap that are in use, garbage included.", 0) {
    arl_arc_note_effect("memory");
    return ARC_FIXNUM(arl_used_bytes());
}

ARC_PRIMITIVE(setuid, "(setuid n)", "Become the user of this number. Gives 0, or -1 if refused.", 0,
              ArlValue user) {
    arl_arc_reach_out("setuid");
    if (user < ARC_FIXNUM(INT32_MIN) || user > ARC_FIXNUM(UINT32_MAX)) {
        arl_arc_type_error("setuid", "the number of a user", user);
    }
    return ARC_FIXNUM(setuid((uid_t)ARC_FIXNUM_OF(user)));
}

ARC_PRIMITIVE(quit, "(quit (status 0))",
              "End the program at once. Output is flushed, and no cleanup runs.", 0,
              ArlValue status) {
    arl_arc_note_effect("quit");
    if (status == ARL_UNBOUND || status == ARC_NIL || status == ARC_T) {
        arl_exit(0);
    }
    if (!ARC_IS_FIXNUM(status)) {
        arl_arc_type_error("quit", "an int for the exit status", status);
    }
    arl_exit((uint8_t)ARC_FIXNUM_OF(status));
}
