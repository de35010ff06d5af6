// The journal of a planned program that also compiles at run time. Code that the planner never saw
// can define a macro, or change what one reads, so that a later form no longer expands as planned.
// The journal holds the names that such code touches. It ignores their environments: a false alarm
// only has a form compiled again.

#ifndef ARL_ENGINE_JOURNAL_H
#define ARL_ENGINE_JOURNAL_H

#include "core/module.h"
#include "expand/expand.h"

// What to expand a form with before it is compiled. Null unless a planned program is running.
ArlUseListener *arl_journal_listener(void);
// Each comes before the change that it notes.
void arl_journal_import(ArlEnv *env, ArlEnv *module, const ArlImport *import);
void arl_journal_reload(ArlEnv *module);

// Whether a binding holds a macro. It may be null, and is not forced.
bool arl_binds_macro(const ArlBinding *binding);
// The ARL_PURE and other flags of the function that a binding holds, likewise; or 0.
uint32_t arl_binding_effects(const ArlBinding *binding);
// Whether two bindings give a name the same meaning, as long as nothing assigns it.
bool arl_same_meaning(const ArlBinding *a, const ArlBinding *b);

#endif
