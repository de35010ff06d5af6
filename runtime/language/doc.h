// Documentation: a named list of fields, such as description, signature and examples.

#ifndef ARL_LANGUAGE_DOC_H
#define ARL_LANGUAGE_DOC_H

#include "core/value.h"

// The fields of an annotation's text, or #nil if it has none.
ArlValue arl_parse_annotation(const char *text);
// The fields of a procedure's own doc text, with its signature, or #nil if it has no text. The
// text before the first tag is the description, except in an annotation.
ArlValue arl_procedure_docs(const ArlProcedure *procedure, bool is_annotation);
// A signature as docs show it: "(f a (b 2) . rest)" gives "(f a [b 2] rest...)". An optional
// parameter whose name starts with a dot is the compiler's, and is left out.
ArlValue arl_usage(const char *signature);

// The docs of any value, or #nil. Unlike the builtin doc, it gives those of base functions too.
ArlValue arl_docs(ArlValue v);
// #nil if it is absent.
ArlValue arl_doc_field(ArlValue docs, const char *name);

// The docs of a special form, or #nil for any other name.
ArlValue arl_special_form_docs(const char *name);
// The same for a constant of base R, such as pi.
ArlValue arl_constant_docs(const char *name);

// What help finds for a name.
typedef struct {
    ArlValue docs;  // or #nil
    ArlValue value; // or ARL_UNBOUND
    ArlEnv *module; // the library module that has it, if it is not visible; or null
} ArlTopic;

ArlTopic arl_find_topic(ArlValue name, ArlEnv *env);
// By position from 0; null past the last.
const char *arl_special_form_name(size_t index);

#endif
