/* What must not matter, tried on every part with seeded random activity around a steady clock. */
#include "model/support/noise.h"
#include "tests/support/rig.h"

#include <pthread.h>

enum { PARTS = 8, TRIALS = 3 * PARTS, INSTANTS = 6000, MOST_CHANGES = 4, THREADS = 4 };

/* Resets, standby and stray writes would leave no codes to compare. So the pins that rest high are
 * left alone, as are these: the clocks always, and the rest for half the run. */
static const char *const quiet_names[] = {"MCLK", "ADCCK", "STBY", "OE", "PS", "WRT"};

typedef struct trial {
    uint64_t seed;
    int part;
    bool reversed;
    bool stepped;
    afesim_time shift;
    uint64_t digest;
    int64_t codes;
    const afesim_pin *quiet[LENGTH(quiet_names)];
} trial;

typedef struct pin_change {
    const afesim_pin *pin;
    uint64_t dice;
} pin_change;

static void mix(trial *run, uint64_t value) {
    run->digest = noise_bits(run->digest, value);
}

static void note_code(void *user, const afesim_sample *sample) {
    trial *run = user;
    mix(run, (uint64_t)(sample->time - run->shift));
    mix(run, (uint64_t)sample->channel << 33 | (uint64_t)sample->known << 32 | sample->code);
    run->codes += sample->known;
}

static void note_violation(void *user, const afesim_diagnostic *violation) {
    trial *run = user;
    mix(run, (uint64_t)(violation->time - run->shift));
    mix(run, (uintptr_t)violation->rule);
}

static pin_change draw_change(const trial *run, uint64_t instant, uint64_t dice) {
    const afesim_pin *pin = afesim_pin_at(afesim_part_at(run->part), (int)(dice % 40));
    for (int index = 0; index < (instant < INSTANTS / 2 ? LENGTH(run->quiet) : 2); index++) {
        pin = pin == run->quiet[index] ? NULL : pin;
    }
    bool usable = pin && pin->direction == AFESIM_INPUT && !pin->idle;
    return (pin_change){usable ? pin : NULL, dice >> 32};
}

static void apply(afesim_chip *chip, pin_change change) {
    if (change.pin && change.pin->width) {
        afesim_set_logic(chip, change.pin, LEVEL(change.dice & 1));
    } else if (change.pin) {
        afesim_set_volts(chip, change.pin, 1 + (double)(change.dice % 1000) / 1000);
    }
}

static void play_instant(const trial *run, afesim_chip *chip, uint64_t instant) {
    const afesim_pin *clock = run->quiet[0] ? run->quiet[0] : run->quiet[1];
    pin_change changes[MOST_CHANGES] = {{clock, instant / 4}};
    for (int index = 1; index < MOST_CHANGES; index++) {
        changes[index] = draw_change(
            run, instant, noise_bits(run->seed, instant * MOST_CHANGES + (uint64_t)index));
        for (int earlier = 1; earlier < index; earlier++) {
            /* Of two values for one pin the later wins, so there order does matter. */
            changes[index].pin =
                changes[earlier].pin == changes[index].pin ? NULL : changes[index].pin;
        }
    }
    for (int index = 0; index < MOST_CHANGES; index++) {
        apply(chip, changes[run->reversed ? MOST_CHANGES - 1 - index : index]);
    }
}

static void *play(void *user) {
    trial *run = user;
    const afesim_part *part = afesim_part_at(run->part);
    for (int index = 0; index < LENGTH(quiet_names); index++) {
        run->quiet[index] = afesim_pin_find(part, quiet_names[index]);
    }
    afesim_chip *chip = afesim_create(part);
    afesim_set_seed(chip, run->seed);
    afesim_set_option(chip, afesim_option_find(part, "initial_state"), 1);
    /* What each part needs to give codes. A field that it lacks is refused, which does no harm. */
    static const char *const needs[] = {"EN_OUT", "DEMUX", "INPMOD", "STB_LVDSA_W"};
    for (int index = 0; index < LENGTH(needs); index++) {
        afesim_preset_field(chip, afesim_field_find(part, needs[index]), index < 2);
    }
    afesim_on_sample(chip, note_code, run);
    afesim_on_diagnostic(chip, note_violation, run);
    afesim_time pace = part == afesim_part_find("vsp7502") ? NSEC(4) : NSEC(16);
    for (int instant = 0; instant < INSTANTS; instant++) {
        afesim_time time = AFESIM_MS + run->shift + instant * pace;
        if (run->stepped) {
            afesim_advance(chip,
                           time - (afesim_time)(noise_bits(1, (uint64_t)time) % (uint64_t)pace));
        }
        afesim_advance(chip, time);
        play_instant(run, chip, (uint64_t)instant);
    }
    mix(run, afesim_finish(chip));
    afesim_destroy(chip);
    return NULL;
}

static uint64_t digest_of(trial run) {
    play(&run);
    ck_assert_msg(run.codes > 0, "%s gave no code", afesim_part_at(run.part)->name);
    return run.digest;
}

TEST_EACH(order_within_an_instant_step_size_and_the_time_of_day_change_nothing, TRIALS) {
    int part = index % PARTS;
    uint64_t seed = (uint64_t)index;
    uint64_t usual = digest_of((trial){seed, part});
    ck_assert_uint_eq(digest_of((trial){seed, part, .reversed = true}), usual);
    ck_assert_uint_eq(digest_of((trial){seed, part, .stepped = true}), usual);
    ck_assert_uint_eq(digest_of((trial){seed, part, .shift = AFESIM_TIME_MAX / 2 + 7}), usual);
    ck_assert_uint_ne(digest_of((trial){seed + 1, part}), usual);
}

TEST_EACH(chips_on_separate_threads_do_not_interact, PARTS) {
    trial runs[THREADS];
    pthread_t threads[THREADS];
    for (int thread = 0; thread < THREADS; thread++) {
        runs[thread] = (trial){(uint64_t)thread, index};
        ck_assert_int_eq(pthread_create(&threads[thread], NULL, play, &runs[thread]), 0);
    }
    for (int thread = 0; thread < THREADS; thread++) {
        pthread_join(threads[thread], NULL);
        ck_assert_uint_eq(runs[thread].digest, digest_of((trial){(uint64_t)thread, index}));
    }
}
