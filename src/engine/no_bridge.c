// The linker takes this only if runtime/rbridge, which comes earlier in the archive, has no bridge.

#include "core/bridge.h"

void arl_link_r(void) {
}
