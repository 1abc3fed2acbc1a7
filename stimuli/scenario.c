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
    *added = (actor){first, act, run->actors.count};
    run->actors_sorted = false;
    *slot = added;
    return added;
}

/* Moves the actor at `slot` back to its place among those after it, which are in order. */
static inline void requeue(actor **slot, actor *const *end) {
    actor *moved = *slot;
    for (; slot + 1 < end && (slot[1]->next < moved->next ||
                              (slot[1]->next == moved->next && slot[1]->order < moved->order));
         slot++) {
        slot[0] = slot[1];
    }
    *slot = moved;
}

static void sort_actors(scenario *run) {
    actor **actors = run->actors.items;
    for (size_t index = run->actors.count; index-- > 0;) {
        requeue(actors + index, actors + run->actors.count);
    }
    run->actors_sorted = true;
}

static inline afesim_time first_action(scenario *run) {
    if (!run->actors_sorted) {
        sort_actors(run);
    }
    return run->actors.count ? (*(actor **)run->actors.items)->next : AFESIM_NEVER;
}

static inline afesim_time sooner(afesim_time a, afesim_time b) {
    return a < b ? a : b;
}

/* Plays one instant, no later than `limit`, and returns its time. */
static inline afesim_time step(scenario *run, afesim_time limit) {
    afesim_time time = sooner(first_action(run), limit);
    time = run->stepping ? sooner(time, afesim_next_event(run->chip)) : time;
    scenario_check(run, afesim_advance(run->chip, time));
    while (first_action(run) <= time) {
        actor **actors = run->actors.items;
        actors[0]->act(actors[0], run);
        requeue(actors, actors + run->actors.count);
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
    afesim_time time = afesim_next_event(run->chip);
    FOR_EACH(actor *, each, run->actors) {
        time = sooner(time, (*each)->next);
    }
    return time;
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
