#include "tools/report/html/diagram/recorder.h"

#include "stimuli/boards/board.h"
#include "tools/report/html/diagram/typical.h"

#include <string.h>

/* A window is taken once one of its lanes has changed this often since its moment. By then the
 * clocks' rates are known, and most of each track is still the moment's past. */
enum { HINDSIGHT = TRACK_LENGTH / 4 };
enum { SLOT_PIXEL, SLOT_WRITE, SLOT_FIRST_RULE };

typedef struct pin_track {
    track past; /* first, so that a lane's source leads here */
    recorder *tape;
    const afesim_pin *pin;
    uint64_t alarm; /* the count at which a window may be due */
} pin_track;

typedef struct slot {
    window view;
    bool pending;
    const afesim_rule *rule;
    track *readings; /* null unless the rule measures a time */
} slot;

struct recorder {
    scenario *run;
    const report_hints *hints;
    list pins; /* of pin_track * */
    slot *slots;
    int slot_count;
    pixel_finder pixels;
    afesim_time writes[2]; /* the times of the latest register write and of the one before */
    bool drew_data;
};

static slot *slot_of(const recorder *tape, const afesim_rule *rule) {
    slot *found = tape->slots + SLOT_FIRST_RULE;
    while (found->rule != rule) {
        found++;
    }
    return found;
}

/* ---- Taking windows ---- */

static void take(recorder *tape, slot *due) {
    window *view = &due->view;
    window_choose_span(view, pixel_period(&tape->pixels, &tape->run->scan),
                       afesim_now(tape->run->chip));
    window_take_lanes(view);
    for (int index = SLOT_FIRST_RULE; index < tape->slot_count; index++) {
        if (tape->slots[index].readings) {
            window_take_readings(view, tape->slots[index].readings);
        }
    }
    view->taken = true;
    due->pending = false;
}

static uint64_t due_count(const window *view, const track *source) {
    FOR_EACH(const lane, each, view->lanes) {
        if (each->source == source) {
            return track_after(source, view->at) + HINDSIGHT;
        }
    }
    return UINT64_MAX;
}

static void take_due_windows(pin_track *signal) {
    recorder *tape = signal->tape;
    signal->alarm = UINT64_MAX;
    for (slot *each = tape->slots; each < tape->slots + tape->slot_count; each++) {
        uint64_t due = each->pending ? due_count(&each->view, &signal->past) : UINT64_MAX;
        if (due <= signal->past.count) {
            take(tape, each);
        } else if (due < signal->alarm) {
            signal->alarm = due;
        }
    }
}

/* ---- Asking for windows ---- */

static bool violation_names(const window *view, const afesim_pin *pin) {
    const reading *broken = &view->violation;
    if (!broken->rule) {
        return false;
    }
    return text_names(view->detail, pin->name) ||
           (broken->limit ? limit_names(broken->limit, pin)
                          : text_names(broken->rule->meaning, pin->name));
}

static void add_lane(window *view, pin_track *signal) {
    FOR_EACH(const lane, each, view->lanes) {
        if (each->pin == signal->pin) {
            return;
        }
    }
    lane *added = list_append(&view->lanes, &view->pool, sizeof *added);
    if (added) {
        *added = (lane){signal->pin, &signal->past, violation_names(view, signal->pin)};
        signal->alarm = 0;
    }
}

static void add_lanes(const recorder *tape, window *view) {
    const char *names = view->at_the_port ? tape->hints->port_lanes : tape->hints->pixel_lanes;
    for (const char *name = names; name && *name; name += strspn(name, " ")) {
        size_t length = strcspn(name, " ");
        FOR_EACH(pin_track *, each, tape->pins) {
            if (strncmp((*each)->pin->name, name, length) == 0 && !(*each)->pin->name[length]) {
                add_lane(view, *each);
            }
        }
        name += length;
    }
    FOR_EACH(pin_track *, each, tape->pins) {
        if (!names || violation_names(view, (*each)->pin)) {
            add_lane(view, *each);
        }
    }
}

static void request(recorder *tape, slot *into, window wanted) {
    arena_free(&into->view.pool);
    into->view = wanted;
    into->view.pool = (arena){.why = tape->run->why};
    into->view.place = scan_locate(&tape->run->scan, wanted.at);
    into->view.detail = arena_text(&into->view.pool, wanted.detail ? wanted.detail : "");
    into->view.previous_write = tape->writes[tape->writes[0] == wanted.at];
    into->pending = true;
    add_lanes(tape, &into->view);
}

/* ---- The chip's callbacks ---- */

static void on_change(void *user, const afesim_change *change) {
    pin_track *signal = user;
    if (change->pin->width) {
        track_add_level(&signal->past, change->time, change->level);
    } else {
        track_entry entry = {change->time, change->sampled};
        afesim_get_curve(signal->tape->run->chip, change->pin, &entry.curve);
        track_add(&signal->past, entry);
    }
    if (signal->past.count >= signal->alarm) {
        take_due_windows(signal);
    }
}

static reading reading_of(const afesim_diagnostic *found) {
    return (reading){found->rule, found->limit, found->measured, found->limit_value, found->slack};
}

static void on_measurement(void *user, const afesim_diagnostic *measurement) {
    if (measurement->rule->unit == AFESIM_UNIT_TIME) {
        track_add(slot_of(user, measurement->rule)->readings,
                  (track_entry){measurement->time, .reading = reading_of(measurement)});
    }
}

static void on_diagnostic(void *user, const afesim_diagnostic *diagnostic) {
    recorder *tape = user;
    slot *into = slot_of(tape, diagnostic->rule);
    if (into->pending || into->view.taken) {
        return;
    }
    window wanted = {WINDOW_VIOLATION, diagnostic->time, .violation = reading_of(diagnostic),
                     .detail = diagnostic->detail};
    bool names_a_pin = false;
    FOR_EACH(pin_track *, each, tape->pins) {
        if (violation_names(&wanted, (*each)->pin)) {
            names_a_pin = true;
            wanted.at_the_port |= text_names(tape->hints->port_lanes, (*each)->pin->name);
        }
    }
    wanted.at_the_port |= !names_a_pin && diagnostic->time > 0 && tape->writes[0] == wanted.at;
    request(tape, into, wanted);
}

static void on_write(void *user, const afesim_write *write) {
    recorder *tape = user;
    tape->writes[1] = tape->writes[0];
    tape->writes[0] = write->time;
    /* A word of zeros leaves the data line still, and so shows none of its timing. */
    if (tape->writes[1] == 0 || (write->data.value && !tape->drew_data)) {
        tape->drew_data = write->data.value != 0;
        request(tape, &tape->slots[SLOT_WRITE],
                (window){WINDOW_WRITE, write->time, .at_the_port = true});
    }
}

static void on_sample(void *user, const afesim_sample *sample) {
    recorder *tape = user;
    if (pixel_is_more_typical(&tape->pixels, tape->run, sample)) {
        request(tape, &tape->slots[SLOT_PIXEL],
                (window){WINDOW_PIXEL, sample->sampled_at, .sample = *sample});
    }
}

/* ---- Its life ---- */

static bool is_worth_watching(const recorder *tape, const afesim_pin *pin) {
    bool listed = text_names(tape->hints->pixel_lanes, pin->name) ||
                  text_names(tape->hints->port_lanes, pin->name) ||
                  pin->direction == AFESIM_INPUT || pin->direction == AFESIM_INOUT;
    const afesim_part *part = tape->run->part;
    for (int rule = SLOT_FIRST_RULE; rule < tape->slot_count; rule++) {
        const afesim_limit *limit = NULL;
        for (int index = 0; (limit = afesim_limit_at(part, tape->slots[rule].rule, index));
             index++) {
            listed |= limit_names(limit, pin);
        }
    }
    return listed;
}

static void watch(recorder *tape, const afesim_pin *pin) {
    scenario *run = tape->run;
    pin_track *signal = arena_allocate(&run->pool, 1, sizeof *signal);
    pin_track **added = signal ? list_append(&tape->pins, &run->pool, sizeof(pin_track *)) : NULL;
    if (added) {
        signal->tape = tape;
        signal->pin = pin;
        *added = signal;
        scenario_check(run, afesim_watch(run->chip, pin, on_change, signal));
    }
}

recorder *recorder_start(scenario *run) {
    int slot_count = SLOT_FIRST_RULE;
    while (afesim_rule_at(run->part, slot_count - SLOT_FIRST_RULE)) {
        slot_count++;
    }
    recorder *tape = arena_allocate(&run->pool, 1, sizeof *tape);
    slot *slots = arena_allocate(&run->pool, (size_t)slot_count, sizeof *slots);
    if (!tape || !slots) {
        return NULL;
    }
    *tape =
        (recorder){run, &board_for(run->part)->report, .slots = slots, .slot_count = slot_count};
    for (int index = SLOT_FIRST_RULE; index < slot_count; index++) {
        slots[index].rule = afesim_rule_at(run->part, index - SLOT_FIRST_RULE);
        if (slots[index].rule->unit == AFESIM_UNIT_TIME) {
            slots[index].readings = arena_allocate(&run->pool, 1, sizeof(track));
        }
    }
    const afesim_pin *pin = NULL;
    for (int index = 0; (pin = afesim_pin_at(run->part, index)); index++) {
        if (is_worth_watching(tape, pin)) {
            watch(tape, pin);
        }
    }
    bool started = !run->why->raised &&
                   scenario_check(run, afesim_on_measurement(run->chip, on_measurement, tape)) &&
                   scenario_check(run, afesim_on_diagnostic(run->chip, on_diagnostic, tape)) &&
                   scenario_check(run, afesim_on_write(run->chip, on_write, tape)) &&
                   scenario_check(run, afesim_on_sample(run->chip, on_sample, tape));
    return started ? tape : NULL;
}

void recorder_finish(recorder *tape) {
    for (slot *each = tape->slots; each < tape->slots + tape->slot_count; each++) {
        if (each->pending) {
            take(tape, each);
        }
    }
}

void recorder_free(recorder *tape) {
    for (int index = 0; tape && index < tape->slot_count; index++) {
        arena_free(&tape->slots[index].view.pool);
    }
}

static const window *window_in(const slot *holder) {
    return holder->view.taken ? &holder->view : NULL;
}

const window *recorded_pixel(const recorder *tape) {
    return window_in(&tape->slots[SLOT_PIXEL]);
}

const window *recorded_write(const recorder *tape) {
    return window_in(&tape->slots[SLOT_WRITE]);
}

const window *recorded_violation(const recorder *tape, const afesim_rule *rule) {
    return window_in(slot_of(tape, rule));
}
