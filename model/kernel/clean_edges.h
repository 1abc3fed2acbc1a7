/* Most instants hold only clean edges of one-bit inputs: from 0 to 1 or back, with every rule in
 * its ordinary state. For those, taking the logic inputs comes to this. */
#ifndef AFESIM_KERNEL_CLEAN_EDGES_H
#define AFESIM_KERNEL_CLEAN_EDGES_H

#include "model/checks/edges.h"
#include "model/kernel/observers.h"

static inline bool rules_allow_clean_edges(const afesim_chip *chip) {
    return chip->rules.open_overlaps == 0 && chip->rules.checking == AFESIM_CHECK_ALL;
}

/* Returns the edge that it made. */
static inline const edge_history *move_cleanly(afesim_chip *chip, pin_state *pin) {
    edge_history *edge = pin->clean_edge;
    pin->clean_edge = edge->opposite;
    pin->before = pin->input;
    pin->input = pin->host = pin->pending = edge->level;
    pin->moved_at = chip->now;
    note_edge(chip, pin, edge);
    chip->rules.rules[RULE_UNKNOWN_INPUT].checked += pin->is_clock;
    return edge;
}

static inline void take_lone_edge(afesim_chip *chip, pin_state *pin) {
    const edge_history *edge = move_cleanly(chip, pin);
    if (pin->observers) {
        announce_change(chip, pin);
    }
    edge->alone(chip, pin);
    check_edge(chip, edge);
}

static inline void take_clean_edges(afesim_chip *chip) {
    const edge_history *edges[INPUTS_MAX];
    size_t count = 0;
    uint32_t moving = chip->logic_inputs;
    uint32_t rose = 0;
    uint32_t watched = 0;
    for (uint32_t left = moving; left; left &= left - 1) {
        pin_state *pin = first_pin(chip, left);
        edges[count++] = move_cleanly(chip, pin);
        rose |= pin->bit * pin->input.value;
        if (pin->observers) {
            watched |= pin->bit;
        }
    }
    for (; watched; watched &= watched - 1) {
        announce_change(chip, first_pin(chip, watched));
    }
    chip->model->family->inputs_changed(chip, (input_edges){rose, moving & ~rose, moving});
    for (size_t index = 0; index < count; index++) {
        check_edge(chip, edges[index]);
    }
}

#endif
