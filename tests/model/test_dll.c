#include "model/blocks/dll.h"
#include "tests/support/test.h"

#include <math.h>

#define PERIOD (48 * AFESIM_NS)

static const dll_figures figures = {.taps = 48, .lock_time = 10 * PERIOD, .jump = 0.125};

/* Clocks until the loop is locked, and returns how many periods that took. */
static int periods_to_lock(dll *loop, afesim_time *now, afesim_time period) {
    int periods = 0;
    for (; !dll_clock(loop, *now) && periods < 1000; periods++) {
        *now += period;
    }
    return periods;
}

static const int tap_counts[] = {30, 48, 64};

TEST_EACH(taps_divide_the_period_and_wrap, LENGTH(tap_counts)) {
    int taps = tap_counts[index];
    dll loop = dll_create((dll_figures){taps, 0, 0.125}, false);
    afesim_time now = 0;
    ck_assert_int_eq(periods_to_lock(&loop, &now, 47619048), 1);
    for (int tap = 0; tap < taps; tap++) {
        ck_assert_int_eq(dll_tap(&loop, tap), INT64_C(47619048) * tap / taps);
        ck_assert_int_eq(dll_tap(&loop, tap + taps), dll_tap(&loop, tap));
        ck_assert_int_eq(dll_tap(&loop, tap - taps), dll_tap(&loop, tap));
    }
    ck_assert_int_eq(dll_length(&loop, taps + taps / 2), 71428572);
}

TEST(locking_takes_the_lock_time_unless_it_starts_ready) {
    dll cold = dll_create(figures, false);
    dll ready = dll_create(figures, true);
    afesim_time now = AFESIM_US;
    ck_assert_int_eq(periods_to_lock(&cold, &now, PERIOD), 10);
    ck_assert_int_eq(periods_to_lock(&ready, &now, PERIOD), 1);
    dll_restart(&ready);
    ck_assert(!dll_locked(&ready, now));
    ck_assert_int_eq(periods_to_lock(&ready, &now, PERIOD), 10);
}

TEST(spread_spectrum_keeps_lock_and_moves_the_taps) {
    dll loop = dll_create(figures, true);
    afesim_time now = 0;
    periods_to_lock(&loop, &now, PERIOD);
    for (int cycle = 0; cycle < 2000; cycle++) {
        double triangle = fabs(fmod((double)now * 35e-12 + 0.5, 1) * 2 - 1);
        afesim_time period = (afesim_time)(PERIOD / (1 - 0.035 * triangle));
        now += period;
        ck_assert(dll_clock(&loop, now));
        ck_assert_int_eq(dll_tap(&loop, 24), period / 2);
    }
}

TEST(a_stopped_clock_loses_lock_for_the_whole_lock_time) {
    dll loop = dll_create(figures, true);
    afesim_time now = 0;
    periods_to_lock(&loop, &now, PERIOD);
    ck_assert(dll_locked(&loop, now + PERIOD + PERIOD / 8));
    ck_assert(!dll_locked(&loop, now + PERIOD + PERIOD / 8 + 1));
    now += AFESIM_MS;
    ck_assert_int_eq(periods_to_lock(&loop, &now, PERIOD), 10);
    ck_assert_int_eq(dll_tap(&loop, 1), AFESIM_NS);
}

TEST(a_jump_in_frequency_loses_lock) {
    dll loop = dll_create(figures, true);
    afesim_time now = 0;
    periods_to_lock(&loop, &now, PERIOD);
    now += PERIOD / 2;
    ck_assert_int_eq(periods_to_lock(&loop, &now, PERIOD / 2), 19);
}

TEST(smoothing_takes_a_share_of_each_change_but_all_of_a_jump) {
    dll loop = dll_create((dll_figures){48, 0, 0.125, .smoothing = 8}, true);
    afesim_time now = 0;
    periods_to_lock(&loop, &now, PERIOD);
    ck_assert(dll_clock(&loop, now += PERIOD + 800));
    ck_assert_int_eq(dll_length(&loop, 48), PERIOD + 100);
    ck_assert(!dll_clock(&loop, now + 2 * PERIOD));
    ck_assert_int_eq(dll_length(&loop, 48), 2 * PERIOD);
}
