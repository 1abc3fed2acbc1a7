/* Measures the limits that run from one edge to another. Inline, as every clock edge comes here. */
#ifndef AFESIM_CHECKS_EDGES_H
#define AFESIM_CHECKS_EDGES_H

#include "model/checks/check.h"
#include "model/kernel/pins.h"

static inline void stamp(edge_history *edge, afesim_time time) {
    edge->previous = edge->latest;
    edge->latest = time;
}

/* rules_note_change, for a bit that goes from one known level to the other. */
static inline edge_kind note_edge(afesim_chip *chip, int pin, bool rising) {
    edge_kind kind = rising ? EDGE_RISING : EDGE_FALLING;
    edge_history *edges = &chip->rules.edges[edge_index(pin, EDGE_RISING)];
    stamp(&edges[EDGE_CHANGING], chip->now);
    stamp(&edges[kind], chip->now);
    return kind;
}

static inline bool start_edge_is_due(const afesim_chip *chip, const check *limit) {
    const pin_state *pin = &chip->pins[limit->from / EDGE_KINDS];
    return logic_is(pin->timed ? pin->drive : pin->input, limit->from % EDGE_KINDS == EDGE_FALLING);
}

RARELY_CALLED void open_overlap(afesim_chip *chip, check *limit);

static inline void check_edge(afesim_chip *chip, int pin, edge_kind kind) {
    for (check *limit = chip->rules.edges[edge_index(pin, kind)].checks; limit;
         limit = limit->next) {
        if (limit->method == NO_OVERLAP && start_edge_is_due(chip, limit)) {
            open_overlap(chip, limit);
        } else if (*limit->start > limit->last_start) {
            limit->last_start = *limit->start;
            check_measure(chip, limit, (double)(chip->now - limit->last_start), NULL);
        }
    }
}

#endif
