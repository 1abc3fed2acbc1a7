#include "stimuli/results/verdict.h"

#include "stimuli/capture/replay.h"
#include "stimuli/results/expectations.h"

const excuse *excuse_for(const scenario *run, const afesim_rule *rule) {
    FOR_EACH(const excuse, each, run->excuses) {
        if (each->rule == rule) {
            return each;
        }
    }
    return NULL;
}

standing standing_of(const scenario *run, const afesim_rule *rule) {
    const afesim_result *result = afesim_get_result(run->chip, rule);
    const excuse *excused = excuse_for(run, rule);
    if (result->violations == 0 && result->uncertain > 0) {
        return excused && excused->reason ? STANDING_WAIVED : STANDING_UNCERTAIN;
    }
    if (result->violations == 0) {
        return result->checked ? STANDING_PASSED : STANDING_NOT_EXERCISED;
    }
    if (excused) {
        return excused->reason ? STANDING_WAIVED : STANDING_EXPECTED;
    }
    bool strict = afesim_get_option(run->chip, afesim_option_find(run->part, "warnings")) != 0;
    return rule->kind == AFESIM_WARNING && !strict ? STANDING_WARNED : STANDING_FAILED;
}

const char *standing_name(standing state) {
    static const char *const names[] = {"not exercised", "passed",    "failed",  "warned",
                                        "waived",        "uncertain", "expected"};
    return names[state];
}

verdict verdict_of(const scenario *run) {
    verdict result = {.tested = run->tally.conversions > 0 || run->expectations.count > 0};
    const afesim_rule *rule = NULL;
    for (int index = 0; (rule = afesim_rule_at(run->part, index)); index++) {
        result.rules[standing_of(run, rule)]++;
        result.tested |= rule->kind == AFESIM_TIMING && afesim_get_result(run->chip, rule)->checked;
    }
    FOR_EACH(expectation *, each, run->expectations) {
        result.failed_expectations += !(*each)->held;
    }
    result.wrong_outputs = replays_wrong_outputs(run);
    result.certain = result.tested && result.rules[STANDING_UNCERTAIN] == 0;
    bool certain_enough =
        result.certain ||
        afesim_get_option(run->chip, afesim_option_find(run->part, "uncertain")) == 0;
    result.passed = certain_enough && result.wrong_outputs == 0 && !run->stopped_early &&
                    result.rules[STANDING_FAILED] == 0 && result.failed_expectations == 0;
    return result;
}
