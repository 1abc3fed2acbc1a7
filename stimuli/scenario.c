/* The run itself: hands time back and forth between the actors and the chip. */
#include "stimuli/scenario.h"

#include "stimuli/capture/replay.h"
#include "stimuli/results/expectations.h"
#include "stimuli/results/golden.h"

enum { INSTANTS_BETWEEN_POLLS = 1 << 14 };

void *scenario_add_actor(scenario *run, size_t size, void (*act)(actor *, scenario *),
                         afesim_time first) {
    actor *added = arena_allocate(&run->pool, 1, size);
    actor **slot = added ? list_append(&run->actors, &run->pool, sizeof(actor *)) : NULL;
    if (!slot) {
        return NULL;
    }
    *added = (actor){first, act};
    *slot = added;
    return added;
}

static afesim_time next_instant(const scenario *run, bool of_the_chip, afesim_time limit) {
    afesim_time time = of_the_chip ? afesim_next_event(run->chip) : AFESIM_NEVER;
    FOR_EACH(actor *, each, run->actors) {
        time = (*each)->next < time ? (*each)->next : time;
    }
    return time < limit ? time : limit;
}

/* Plays one instant, no later than `limit`, and returns its time. */
static inline afesim_time step(scenario *run, afesim_time limit) {
    afesim_time time = next_instant(run, run->stepping, limit);
    scenario_check(run, afesim_advance(run->chip, time));
    FOR_EACH(actor *, each, run->actors) {
        while ((*each)->next <= time) {
            (*each)->act(*each, run);
        }
    }
    return time;
}

void scenario_begin(scenario *run) {
    receiver_start(run);
}

bool scenario_advance(scenario *run, afesim_time time) {
    while (!run->why->raised && step(run, time) < time) {
    }
    return !run->why->raised;
}

afesim_time scenario_next_event(const scenario *run) {
    return next_instant(run, true, AFESIM_NEVER);
}

bool scenario_conclude(scenario *run) {
    if (!run->why->raised && scenario_check(run, afesim_finish(run->chip))) {
        replays_conclude(run);
        expectations_conclude(run);
        golden_store(run);
    }
    return !run->why->raised;
}

bool scenario_run(scenario *run, scenario_poll_fn *poll, void *user) {
    scenario_begin(run);
    for (unsigned instants = 1; !run->why->raised; instants++) {
        afesim_time time = step(run, run->end); /* which may bring the end forward */
        if (time >= run->end) {
            break;
        }
        if (poll && instants % INSTANTS_BETWEEN_POLLS == 0 && !poll(user, run)) {
            run->stopped_early = true;
            break;
        }
    }
    return scenario_conclude(run);
}

void scenario_free(scenario *run) {
    golden_free(run);
    afesim_destroy(run->chip);
    replays_close(run);
    image_free(&run->scene.picture);
    receiver_free(&run->receiver);
    arena_free(&run->pool);
}
