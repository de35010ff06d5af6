#include "core/bridge.h"

const ArlBridge *arl_bridge;
bool arl_r_is_running;
