/* Measures the limits that run from one edge to another. */
#include "model/checks/check.h"
#include "model/kernel/pins.h"

static void stamp(edge_history *edge, afesim_time time) {
    edge->previous = edge->latest;
    edge->latest = time;
}

edge_kind rules_note_change(afesim_chip *chip, int pin, afesim_logic old, afesim_logic level) {
    edge_history *edges = &chip->rules.edges[edge_index(pin, EDGE_RISING)];
    stamp(&edges[EDGE_CHANGING], chip->now);
    if (old.unknown || level.unknown || chip->pins[pin].mask != 1 ||
        chip->rules.checking == AFESIM_CHECK_GAP) {
        /* An edge may hide in the unknown stretch, so nothing is measured across it. */
        edges[EDGE_RISING].latest = edges[EDGE_FALLING].latest = NO_EDGE;
        return EDGE_CHANGING;
    }
    edge_kind kind = level.value ? EDGE_RISING : EDGE_FALLING;
    stamp(&edges[kind], chip->now);
    return kind;
}

static bool start_edge_is_due(const afesim_chip *chip, const check *limit) {
    const pin_state *pin = &chip->pins[limit->from / EDGE_KINDS];
    return logic_is(pin->timed ? pin->drive : pin->input, limit->from % EDGE_KINDS == EDGE_FALLING);
}

static void close_overlap(afesim_chip *chip, check *limit) {
    afesim_time began = limit->overlap_began;
    limit->overlap_began = NO_EDGE;
    limit->last_start = *limit->start;
    chip->rules.open_overlaps--;
    check_measure(chip, limit, (double)(began - chip->now), "the edges came in the wrong order");
}

static void open_overlap(afesim_chip *chip, check *limit) {
    if (limit->overlap_began != NO_EDGE) {
        close_overlap(chip, limit);
    }
    limit->overlap_began = chip->now;
    chip->rules.open_overlaps++;
}

static void close_overlaps(afesim_chip *chip, bool even_if_still_due) {
    for (size_t index = 0; index < chip->rules.check_count; index++) {
        check *limit = &chip->rules.checks[index];
        if (limit->overlap_began != NO_EDGE &&
            (even_if_still_due || !start_edge_is_due(chip, limit))) {
            close_overlap(chip, limit);
        }
    }
}

static void check_edge(afesim_chip *chip, int pin, edge_kind kind) {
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

void rules_check_change(afesim_chip *chip, int pin, edge_kind kind) {
    if (chip->rules.open_overlaps) {
        close_overlaps(chip, false);
    }
    if (kind != EDGE_CHANGING) {
        check_edge(chip, pin, kind);
    }
    check_edge(chip, pin, EDGE_CHANGING);
}

void rules_check_inputs(afesim_chip *chip, input_edges edges) {
    for (uint64_t left = edges.changed; left; left &= left - 1) {
        int pin = __builtin_ctzll(left);
        edge_kind kind = edges.fell & PIN_BIT(pin) ? EDGE_FALLING : EDGE_CHANGING;
        rules_check_change(chip, pin, edges.rose & PIN_BIT(pin) ? EDGE_RISING : kind);
    }
}

void rules_finish(afesim_chip *chip) {
    close_overlaps(chip, true);
}
