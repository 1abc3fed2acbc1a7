#include "tools/report/wording.h"

#include <math.h>
#include <string.h>

const char *source_name(afesim_source source) {
    static const char *const names[] = {"datasheet", "derived", "assumed", "setting"};
    return names[source];
}

const char *kind_name(afesim_rule_kind kind) {
    static const char *const names[] = {"timing", "part delay", "condition", "warning"};
    return names[kind];
}

const char *bound_name(afesim_bound bound) {
    return bound == AFESIM_MIN ? "min" : "max";
}

phrase limit_span(const afesim_limit *limit) {
    return limit->to ? phrase_of("%s to %s", limit->from, limit->to) : phrase_of("%s", limit->from);
}

phrase limit_origin(const afesim_limit *limit) {
    bool edges = limit->assumption && limit->source != AFESIM_ASSUMED;
    return phrase_of("%s%s", source_name(limit->source), edges ? ", edges assumed" : "");
}

bool rests_on_assumption(const afesim_rule *rule, const afesim_limit *limit) {
    return rule->source == AFESIM_ASSUMED ||
           (limit && (limit->source == AFESIM_ASSUMED || limit->assumption));
}

const char *assumption_words(const afesim_rule *rule, const afesim_limit *limit) {
    bool wholly = rule->source == AFESIM_ASSUMED || !limit || limit->source == AFESIM_ASSUMED;
    return wholly ? "assumed" : "edges assumed";
}

phrase measurement(double value, afesim_unit unit) {
    if (unit != AFESIM_UNIT_TIME || !(fabs(value) <= (double)AFESIM_TIME_MAX)) {
        return phrase_quantity(value, unit);
    }
    return phrase_of("%s ns", phrase_fixed(llround(value), AFESIM_NS).text);
}

phrase option_assignment(const afesim_option *option, double value) {
    phrase word = phrase_of("%s=%s", option->name, phrase_option(option, value).text);
    char *space = strchr(word.text, ' ');
    if (space) {
        memmove(space, space + 1, strlen(space));
    }
    return word;
}
