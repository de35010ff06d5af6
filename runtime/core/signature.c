// Signatures, and the matching of arguments to their parameters.

#include "core/buffer.h"
#include "core/function.h"
#include "core/heap.h"
#include <limits.h>
#include <string.h>

static const char *skip_spaces(const char *text) {
    return text + strspn(text, " \t\n");
}

static size_t word_length(const char *text) {
    return strcspn(text, " \t\n()");
}

static bool starts_with_word(const char *text, const char *word) {
    return word_length(text) == strlen(word) && strncmp(text, word, strlen(word)) == 0;
}

// From an opening quote to the closing one.
static const char *end_of_string(const char *text) {
    for (text++; text[0] && text[1] && *text != '"'; text++) {
        text += *text == '\\' && text[2];
    }
    return text;
}

// From an opening parenthesis to just after the closing one.
static const char *skip_list(const char *text) {
    int depth = 0;
    do {
        if (*text == '"' && text[1]) {
            text = end_of_string(text);
        } else {
            depth += (*text == '(') - (*text == ')');
        }
        text++;
    } while (depth > 0 && *text);
    return text;
}

// parameter = name | "(" name default ")"
static const char *parse_parameter(const char *text, ArlParameter *parameter) {
    bool is_optional = *text == '(';
    const char *name = is_optional ? skip_spaces(text + 1) : text;
    const char *after_name = name + word_length(name);
    static const char frame[] = "(current-env)";
    *parameter = (ArlParameter){
        .name = arl_string_n(name, word_length(name)),
        .is_optional = is_optional,
        .takes_frame = is_optional && strncmp(skip_spaces(after_name), frame, strlen(frame)) == 0};
    return is_optional ? skip_list(text) : after_name;
}

// signature = "(" name (parameter | "...")* ("." rest)? ")"
const ArlParameters *arl_parse_signature(const char *signature) {
    ArlParameters *parameters = ARL_NEW(ArlParameters);
    const char *text = skip_spaces(signature + 1);
    parameters->function_name = arl_format("%.*s", (int)word_length(text), text);
    text = skip_spaces(text + word_length(text));

    ARL_ARRAY(ArlParameter) items = {0};
    for (; *text && *text != ')'; text = skip_spaces(text)) {
        if (starts_with_word(text, ".")) {
            parameters->has_rest = true;
            break;
        }
        if (starts_with_word(text, "...")) {
            parameters->has_rest = true;
            text += word_length(text);
            continue;
        }
        ArlParameter parameter;
        text = parse_parameter(text, &parameter);
        ARL_PUSH(items, parameter);
        parameters->before_rest += !parameters->has_rest;
        if (!parameter.is_optional) {
            parameters->fewest_plain = parameters->has_rest ? INT_MAX : items.count;
        }
    }
    parameters->count = items.count;
    parameters->items = items.items;
    return parameters;
}

const ArlParameters *arl_parameters(ArlValue function) {
    ArlProcedure *procedure = ARL_FUNCTION(function)->procedure;
    if (!procedure->parameters) {
        const ArlParameters *parameters = arl_parse_signature(procedure->signature);
        // The procedure may lie in memory that libtcc filled, which the collector does not scan.
        arl_keep(parameters);
        procedure->parameters = parameters;
    }
    return procedure->parameters;
}

const char *arl_shown_name(const ArlParameters *parameters) {
    const char *name = parameters->function_name;
    bool is_private = name[0] == '%' && name[strlen(name) - 1] != '%';
    return is_private ? name + 1 : name;
}

typedef struct {
    const ArlParameters *parameters;
    int count;
    const ArlValue *names;
    int *targets;
    enum Filling { UNFILLED, BY_NAME, BY_PREFIX, BY_POSITION } * fillings; // of each parameter
} Match;

static bool is_named(const Match *match, int argument) {
    return match->names && match->names[argument] && arl_text_length(match->names[argument]) > 0;
}

static const char *fill(Match *match, int argument, int parameter, enum Filling how) {
    if (match->fillings[parameter] != UNFILLED) {
        return arl_format("formal argument \"%s\" matched by multiple actual arguments",
                          arl_text(match->parameters->items[parameter].name));
    }
    match->fillings[parameter] = how;
    match->targets[argument] = parameter;
    return NULL;
}

static const char *match_name(Match *match, int argument) {
    for (int i = 0; i < match->parameters->count; i++) {
        if (arl_string_equal(match->parameters->items[i].name, match->names[argument])) {
            return fill(match, argument, i, BY_NAME);
        }
    }
    return NULL;
}

static const char *match_prefix(Match *match, int argument) {
    ArlValue prefix = match->names[argument];
    int found = ARL_TO_REST;
    for (int i = 0; i < match->parameters->before_rest; i++) {
        const char *name = arl_text(match->parameters->items[i].name);
        if (match->fillings[i] == BY_NAME ||
            strncmp(name, arl_text(prefix), arl_text_length(prefix)) != 0) {
            continue;
        }
        if (found != ARL_TO_REST) {
            return arl_format("argument :%s matches multiple formal arguments", arl_text(prefix));
        }
        found = i;
    }
    return found == ARL_TO_REST ? NULL : fill(match, argument, found, BY_PREFIX);
}

static const char *match_keywords(Match *match, const char *(*rule)(Match *, int)) {
    const char *problem = NULL;
    for (int i = 0; i < match->count && !problem; i++) {
        if (is_named(match, i) && match->targets[i] == ARL_TO_REST) {
            problem = rule(match, i);
        }
    }
    return problem;
}

static void match_positions(Match *match) {
    int next = 0;
    for (int i = 0; i < match->count; i++) {
        while (next < match->parameters->before_rest && match->fillings[next] != UNFILLED) {
            next++;
        }
        if (next < match->parameters->before_rest && !is_named(match, i)) {
            fill(match, i, next, BY_POSITION);
        }
    }
}

static const char *find_unmatched(const Match *match) {
    const ArlParameters *parameters = match->parameters;
    for (int i = 0; i < match->count && !parameters->has_rest; i++) {
        if (match->targets[i] != ARL_TO_REST) {
            continue;
        }
        if (is_named(match, i)) {
            return arl_format("unused argument :%s", arl_text(match->names[i]));
        }
        return arl_format("unused argument: it takes %d, and was given %d", parameters->count,
                          match->count);
    }
    for (int i = 0; i < parameters->count; i++) {
        if (match->fillings[i] == UNFILLED && !parameters->items[i].is_optional) {
            return arl_format("argument \"%s\" is missing, with no default",
                              arl_text(parameters->items[i].name));
        }
    }
    return NULL;
}

const char *arl_match_arguments(const ArlParameters *parameters, int count, const ArlValue *names,
                                int *targets) {
    enum Filling fillings[parameters->count + 1];
    memset(fillings, 0, sizeof fillings);
    for (int i = 0; i < count; i++) {
        targets[i] = ARL_TO_REST;
    }
    Match match = {parameters, count, names, targets, fillings};
    const char *problem = match_keywords(&match, match_name);
    if (!problem) {
        problem = match_keywords(&match, match_prefix);
    }
    if (!problem) {
        match_positions(&match);
        problem = find_unmatched(&match);
    }
    return problem ? arl_format("%s: %s", arl_shown_name(parameters), problem) : NULL;
}
