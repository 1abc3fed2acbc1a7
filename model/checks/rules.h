/* The rule engine. Limits between two edges are checked from the table alone; a family's wiring
 * measures the others and states its conditions. */
#ifndef AFESIM_CHECKS_RULES_H
#define AFESIM_CHECKS_RULES_H

#include "model/kernel/chip.h"

/* Rules that the kernel and the blocks raise. A family gives each a row if it can occur, and
 * starts its own ids at RULE_FAMILY. */
enum {
    RULE_UNKNOWN_INPUT,
    RULE_BUS_CONTENTION,
    RULE_INPUT_RANGE,
    RULE_RESERVED_ADDRESS,
    RULE_RESERVED_BITS,
    RULE_FAMILY
};

#define NOTHING_IS_ROUTINE ((routine_range){1, 0})

static inline bool is_routine(routine_range range, double measured) {
    return measured >= range.least && measured <= range.greatest;
}

/* ---- For a family's wiring ---- */

/* Sets which of the family's mode words describe the part, and so which limits apply. */
void rules_set_mode(afesim_chip *chip, uint32_t mode);

RARELY_CALLED bool rule_judge(afesim_chip *chip, int rule, double measured, const char *subject);

/* Holds a value to the rule's BY_WIRING limits. `subject` names what was measured, or is null. */
static inline bool rule_measure_of(afesim_chip *chip, int rule, double measured,
                                   const char *subject) {
    rule_state *state = &chip->rules.rules[rule];
    if (USUALLY(is_routine(state->routine, measured))) {
        state->checked++;
        return true;
    }
    return !state->wired || rule_judge(chip, rule, measured, subject);
}

static inline bool rule_measure(afesim_chip *chip, int rule, double measured) {
    return rule_measure_of(chip, rule, measured, NULL);
}

static inline void rule_pass(afesim_chip *chip, int rule) {
    chip->rules.rules[rule].checked++;
}

/* Keep floating-point numbers out of the text: they would follow the host's locale. */
RARELY_CALLED PRINTF_LIKE(3) void rule_fail(afesim_chip *chip, int rule, const char *format, ...);

static inline bool rule_require(afesim_chip *chip, int rule, bool holds, const char *detail) {
    if (holds) {
        rule_pass(chip, rule);
    } else {
        rule_fail(chip, rule, "%s", detail);
    }
    return holds;
}

/* For a share of a time that ends now, such as a duty cycle, which sampling and gaps blur too. */
bool rule_measure_share(afesim_chip *chip, int rule, double share, double of_time);

/* For a condition on the order of an edge in this instant and one of `pin`. In a sampled capture
 * they may share a sample; the rule then counts as uncertain, and this is true. */
bool rule_order_unknown(afesim_chip *chip, int rule, int pin);

/* The value of the rule's first limit. */
double rule_limit(const afesim_chip *chip, int rule);

/* ---- For the kernel ---- */

/* False if memory runs out, or a limit names a pin, mode or option that the part lacks. */
bool rules_create(afesim_chip *chip);
void rules_start(afesim_chip *chip);
void rules_finish(afesim_chip *chip);
/* All changes of an instant are noted before any is checked, so coincident edges measure zero. */
edge_kind rules_note_change(afesim_chip *chip, int pin, afesim_logic old, afesim_logic level);
void rules_check_change(afesim_chip *chip, int pin, edge_kind kind);
void rules_judge_every_measurement(afesim_chip *chip);
bool rules_relied_on(const afesim_chip *chip, const afesim_option *option);

#endif
