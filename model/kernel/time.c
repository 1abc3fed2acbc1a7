/* Moving time. Within an instant the order is: the part's own events, the logic inputs as one set,
 * the events that those cause without delay, and last the analog inputs. */
#include "model/checks/edges.h"
#include "model/kernel/analog.h"
#include "model/kernel/events.h"
#include "model/kernel/observers.h"

RARELY_CALLED static void power_on(afesim_chip *chip) {
    chip->stage = STAGE_RUNNING;
    pins_take_initial_levels(chip);
    analog_take_initial_levels(chip);
    rules_start(chip);
    chip->model->family->power_on(chip);
    if (!chip->out_of_memory) {
        run_due_events(chip);
        analog_check_inputs(chip);
        announce_initial_levels(chip);
    }
}

__attribute__((noinline)) static void take_logic_inputs(afesim_chip *chip) {
    input_edges edges = pins_take_inputs(chip);
    if (edges.changed) {
        chip->model->family->inputs_changed(chip, edges);
    }
    for (uint32_t left = edges.changed; left; left &= left - 1) {
        int pin = __builtin_ctz(left);
        edge_kind kind = edges.fell & PIN_BIT(pin) ? EDGE_FALLING : EDGE_CHANGING;
        rules_check_change(chip, pin, edges.rose & PIN_BIT(pin) ? EDGE_RISING : kind);
    }
}

/* Most instants hold only clean edges of one-bit inputs, and for those take_logic_inputs comes to
 * this. */
static inline void take_clean_edges(afesim_chip *chip) {
    uint32_t moving = chip->logic_inputs;
    uint32_t rose = 0;
    bool watched = false;
    for (uint32_t left = moving; left; left &= left - 1) {
        int id = __builtin_ctz(left);
        pin_state *pin = &chip->pins[id];
        pin->before = pin->input;
        pin->input = pin->host = pin->pending;
        pin->moved_at = chip->now;
        rose |= pin->input.value << id;
        note_edge(chip, id, pin->input.value);
        chip->rules.rules[RULE_UNKNOWN_INPUT].checked += pin->row->clock;
        watched |= pin->observers != NULL;
    }
    for (uint32_t left = watched ? moving : 0; left; left &= left - 1) {
        announce_change(chip, &chip->pins[__builtin_ctz(left)]);
    }
    chip->model->family->inputs_changed(chip, (input_edges){rose, moving & ~rose, moving});
    for (uint32_t left = moving; left; left &= left - 1) {
        int id = __builtin_ctz(left);
        check_edge(chip, id, rose & PIN_BIT(id) ? EDGE_RISING : EDGE_FALLING);
        check_edge(chip, id, EDGE_CHANGING);
    }
}

static inline bool only_clean_edges(const afesim_chip *chip) {
    return chip->logic_inputs == chip->clean_edges && !chip->rules.open_overlaps &&
           chip->rules.checking == AFESIM_CHECK_ALL;
}

static inline void close_instant(afesim_chip *chip) {
    if (chip->stage == STAGE_SET_UP) {
        power_on(chip);
    }
    if (chip->logic_inputs) {
        if (!only_clean_edges(chip)) {
            take_logic_inputs(chip);
        } else {
            take_clean_edges(chip);
        }
        chip->logic_inputs = chip->clean_edges = 0;
        run_due_events(chip);
    }
    if (chip->analog_inputs) {
        analog_take_inputs(chip);
    }
}

/* Contention is judged as time leaves an instant, so a hand-over within one is legal. */
static void move_to(afesim_chip *chip, afesim_time time) {
    if (chip->drivers_moved) {
        pins_check_contention(chip);
    }
    chip->now = time;
}

static afesim_status leave(afesim_chip *chip) {
    chip->busy = false;
    chip->closed = chip->out_of_memory || chip->stage == STAGE_FINISHED;
    return chip->out_of_memory ? chip_refuse_input(chip) : AFESIM_OK;
}

__attribute__((flatten)) afesim_status afesim_advance(afesim_chip *chip, afesim_time time) {
    if (!chip_accepts_input(chip)) {
        return chip_refuse_input(chip);
    }
    if (time < chip->now || time > AFESIM_TIME_MAX) {
        return chip_refuse(chip, AFESIM_ERROR_RANGE,
                           time < chip->now ? "time may not go backwards"
                                            : "simulated time is limited to one hour");
    }
    if (time == chip->now) {
        return AFESIM_OK;
    }
    chip->busy = chip->closed = true;
    close_instant(chip);
    for (afesim_time due; (due = next_event_time(chip)) <= time && !chip->out_of_memory;) {
        move_to(chip, due);
        run_due_events(chip);
    }
    if (chip->now < time) {
        move_to(chip, time);
    }
    return leave(chip);
}

afesim_status afesim_finish(afesim_chip *chip) {
    if (!chip_accepts_input(chip)) {
        return chip_refuse_input(chip);
    }
    chip->busy = chip->closed = true;
    close_instant(chip);
    if (!chip->out_of_memory) {
        move_to(chip, chip->now);
        pins_check_clocks_at_end(chip);
        analog_check_inputs(chip);
        rules_finish(chip);
        if (chip->model->family->finish) {
            chip->model->family->finish(chip);
        }
    }
    chip->stage = STAGE_FINISHED;
    return leave(chip);
}

afesim_time afesim_next_event(const afesim_chip *chip) {
    if (!chip || chip->stage == STAGE_FINISHED) {
        return AFESIM_NEVER;
    }
    /* What the open instant will cause is unknown until time moves, since more inputs may come.
     * An analog input causes nothing: it only waits to be sampled. */
    bool open = chip->stage == STAGE_SET_UP || chip->logic_inputs;
    return open ? chip->now + 1 : next_event_time(chip);
}

afesim_time afesim_next_drive(const afesim_chip *chip) {
    if (!chip || chip->stage != STAGE_RUNNING || !chip->model->family->next_drive) {
        return afesim_next_event(chip);
    }
    afesim_time time = chip->model->family->next_drive(chip);
    return time > chip->now ? time : chip->now + 1;
}

afesim_time afesim_now(const afesim_chip *chip) {
    return chip ? chip->now : 0;
}
