/* The rule engine's working state, shared by its files. */
#ifndef AFESIM_CHECKS_CHECK_H
#define AFESIM_CHECKS_CHECK_H

#include "model/checks/rules.h"

#define NO_EDGE INT64_C(-1)

typedef struct edge_history {
    afesim_time latest;
    afesim_time previous;
    struct check *checks; /* those that end at this edge and apply in this mode */
} edge_history;

/* One limit, bound to a chip. */
typedef struct check {
    struct check *next;
    const afesim_time *start; /* the time of the edge that it measures from */
    afesim_time last_start;   /* each such edge is measured from only once */
    routine_range routine;
    double limit;
    double sign; /* slack is sign * (measured - limit) */
    double worst_slack;
    double clear_slack; /* the least that passes beyond doubt */
    uint64_t count;
    limit_method method;
    int from; /* indices into the engine's edges */
    int to;
    afesim_time overlap_began;
    uint32_t modes;
    double worst_measured;
    afesim_time worst_time;
    const limit_row *row;
    const afesim_option *option;
    const afesim_option *assumption;
} check;

static inline int edge_index(int pin, edge_kind kind) {
    return pin * EDGE_KINDS + (int)kind;
}

void link_limits_in_force(rule_engine *engine);
/* How far this measurement may be off because the inputs were sampled. */
double check_doubt(const afesim_chip *chip, const check *limit);
/* Whether a condition's failure now may be a gap's doing. */
bool rule_follows_gap(rule_state *rule);

/* Notes a new worst case, and returns false after reporting a violation. */
RARELY_CALLED bool check_judge(afesim_chip *chip, check *limit, double measured,
                               const char *subject);

static inline bool check_measure(afesim_chip *chip, check *limit, double measured,
                                 const char *subject) {
    limit->count++;
    return is_routine(limit->routine, measured) || check_judge(chip, limit, measured, subject);
}

#endif
