// Takes a value apart for one level of a pattern.

#include "arl/code.h"
#include "core/condition.h"
#include "core/list.h"

static bool is_chain_of(ArlValue v, int count) {
    for (; count > 0 && ARL_IS_CELL(v) && !arl_is_pair(v); count--) {
        v = ARL_CELL(v)->cdr;
    }
    return count == 0 && v == ARL_EMPTY;
}

static _Noreturn void mismatch(ArlValue v, int count, bool has_rest, ArlSite site) {
    ARL_AT_OR_STAY(site);
    arl_error("the pattern takes %s%d element%s, but the value is %s", has_rest ? "at least " : "",
              count, count == 1 ? "" : "s", arl_describe(v));
}

ArlValue arl_destructure(ArlValue v, ArlValue count, ArlValue has_rest, ArlSite site) {
    int wanted = arl_integer_of(count);
    bool keeps_rest = has_rest == ARL_TRUE;
    if (!keeps_rest && is_chain_of(v, wanted)) {
        return v;
    }
    ArlListBuilder parts = {0};
    ArlValue rest = arl_is_pair(v) || arl_is_list(v) ? v : arl_as_list(v);
    for (int i = 0; i < wanted; i++) {
        if (!arl_is_pair(rest) && (!arl_is_list(rest) || arl_is_null(rest))) {
            mismatch(v, wanted, keeps_rest, site);
        }
        arl_list_add(&parts, arl_car(rest));
        rest = arl_cdr(rest);
    }
    if (keeps_rest) {
        arl_list_add(&parts, arl_is_call(rest) ? arl_as_list(rest) : rest);
    } else if (arl_is_pair(rest) || (arl_is_list(rest) && !arl_is_null(rest))) {
        mismatch(v, wanted, false, site);
    }
    return arl_list_finish(&parts);
}
