/* Moving time. Within an instant the order is: the part's own events, the logic inputs as one set,
 * the events that those cause without delay, and last the analog inputs. */
#include "model/checks/rules.h"
#include "model/kernel/analog.h"
#include "model/kernel/events.h"
#include "model/kernel/observers.h"

static void power_on(afesim_chip *chip) {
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

static void close_instant(afesim_chip *chip) {
    if (chip->stage == STAGE_SET_UP) {
        power_on(chip);
    }
    if (chip->logic_inputs) {
        input_edges edges = pins_take_inputs(chip);
        if (edges.changed) {
            chip->model->family->inputs_changed(chip, edges);
            rules_check_inputs(chip, edges);
            run_due_events(chip);
        }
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
    return chip->out_of_memory ? chip_refuse_input(chip) : AFESIM_OK;
}

afesim_status afesim_advance(afesim_chip *chip, afesim_time time) {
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
    chip->busy = true;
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
    chip->busy = true;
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
