/* The clocks that a chip makes for its host, and pausing an advance. */
#include "tests/support/rig.h"

#include <math.h>

static void assert_edges(const recording *seen, uint32_t first_level, const afesim_time *times,
                         int count) {
    ck_assert_int_eq(seen->count, count + 1); /* and the initial level */
    for (int edge = 0; edge <= count; edge++) {
        ck_assert_int_eq(seen->changes[edge].time, edge ? times[edge - 1] : 0);
        ck_assert_uint_eq(seen->changes[edge].level.value, first_level ^ (edge & 1));
    }
}

static void set_clock(rig *bench, const char *pin, afesim_clock clock) {
    ck_assert_int_eq(afesim_set_clock(bench->chip, rig_pin(bench, pin), &clock), AFESIM_OK);
}

TEST(a_clock_pulses_in_phase_with_its_origin_from_start_to_stop) {
    rig *bench = rig_create("vsp3200");
    const recording *seen = rig_record(bench, "CLP");
    set_clock(bench, "CLP",
              (afesim_clock){NSEC(100), NSEC(30), .origin = NSEC(1010), .start = NSEC(110),
                             .stop = NSEC(310), .active_low = true});
    afesim_advance(bench->chip, USEC(2));
    assert_edges(seen, 1, (afesim_time[]){NSEC(110), NSEC(140), NSEC(210), NSEC(240)}, 4);
    ck_assert_int_eq(afesim_next_event(bench->chip), AFESIM_NEVER);
    rig_destroy(bench);
}

TEST(a_6_mhz_clock_has_not_drifted_after_an_hour) {
    const afesim_time late = AFESIM_TIME_MAX - NSEC(500);
    rig *bench = rig_create("vsp3000");
    const recording *seen = rig_record(bench, "CLP");
    set_clock(bench, "CLP",
              (afesim_clock){166666666, NSEC(80), .start = late, .period_fraction = 2.0 / 3});
    afesim_advance(bench->chip, late + NSEC(400));
    assert_edges(seen, 0,
                 (afesim_time[]){late, late + NSEC(80), late + 166666667, late + 246666667,
                                 late + 333333333},
                 5);
    ck_assert_int_eq(afesim_advance(bench->chip, AFESIM_TIME_MAX), AFESIM_OK);
    rig_destroy(bench);
}

TEST(a_clock_keeps_its_fraction_over_many_cycles) {
    rig *bench = rig_create("vsp3000");
    set_clock(bench, "ADCCK", (afesim_clock){166666666, NSEC(83), .period_fraction = 2.0 / 3});
    afesim_advance(bench->chip, AFESIM_MS - NSEC(1));
    ck_assert_int_eq(afesim_next_event(bench->chip), AFESIM_MS);
    rig_destroy(bench);
}

TEST(the_host_can_override_an_edge_and_replace_or_stop_a_clock) {
    rig *bench = rig_create("vsp3200");
    const recording *seen = rig_record(bench, "CLP");
    set_clock(bench, "CLP", (afesim_clock){NSEC(100), NSEC(50), .start = 1});
    afesim_advance(bench->chip, 1);
    ck_assert_int_eq(afesim_next_event(bench->chip), NSEC(100));
    ck_assert_int_eq(afesim_next_drive(bench->chip), NSEC(100));
    afesim_advance(bench->chip, NSEC(100));
    afesim_set_logic(bench->chip, seen->pin, LEVEL(0));
    afesim_advance(bench->chip, NSEC(220));
    set_clock(bench, "CLP", (afesim_clock){NSEC(60), NSEC(10)});
    afesim_advance(bench->chip, NSEC(305));
    ck_assert_int_eq(afesim_set_clock(bench->chip, seen->pin, NULL), AFESIM_OK);
    afesim_advance(bench->chip, USEC(1));
    assert_edges(seen, 0, (afesim_time[]){NSEC(200), NSEC(220), NSEC(240), NSEC(250), NSEC(300)},
                 5);
    rig_destroy(bench);
}

static const struct {
    afesim_clock clock;
    const char *reason;
} bad_clocks[] = {
    {{0, 1}, "its period must"},
    {{INT64_MAX, 1}, "its period must"},
    {{10, 0}, "its width"},
    {{10, 10}, "its width"},
    {{10, 5, .period_fraction = 1}, "period_fraction"},
    {{10, 5, .period_fraction = NAN}, "period_fraction"},
    {{10, 5, .origin = INT64_MIN}, "its origin"},
    {{10, 5, .origin = INT64_MAX}, "its origin"},
    {{10, 5, .start = -1}, "its start"},
    {{10, 5, .start = INT64_MAX}, "its start"},
    {{10, 5, .start = 7, .stop = 7}, "stops before"},
};

TEST_EACH(a_bad_clock_is_refused_and_leaves_the_old_one, LENGTH(bad_clocks)) {
    rig *bench = rig_create("vsp3200");
    set_clock(bench, "CLP", (afesim_clock){NSEC(100), NSEC(50), .start = 1});
    ck_assert_int_eq(afesim_set_clock(bench->chip, rig_pin(bench, "CLP"), &bad_clocks[index].clock),
                     AFESIM_ERROR_RANGE);
    ck_assert_ptr_nonnull(strstr(afesim_error(bench->chip), bad_clocks[index].reason));
    afesim_advance(bench->chip, 1);
    ck_assert_int_eq(afesim_next_event(bench->chip), NSEC(100));
    rig_destroy(bench);
}

TEST(only_a_one_bit_input_takes_a_clock) {
    const afesim_clock clock = {10, 5};
    rig *bench = rig_create("vsp3200");
    const afesim_pin *const pins[] = {rig_pin(bench, "B"), rig_pin(bench, "RINP"), NULL,
                                      afesim_pin_find(afesim_part_find("vsp7502"), "MCLK")};
    for (int pin = 0; pin < LENGTH(pins); pin++) {
        ck_assert_int_eq(afesim_set_clock(bench->chip, pins[pin], &clock), AFESIM_ERROR_ARGUMENT);
    }
    ck_assert_int_eq(afesim_set_clock(NULL, rig_pin(bench, "CLP"), &clock), AFESIM_ERROR_ARGUMENT);
    afesim_finish(bench->chip);
    ck_assert_int_eq(afesim_set_clock(bench->chip, rig_pin(bench, "CLP"), &clock),
                     AFESIM_ERROR_STATE);
    rig_destroy(bench);
}

TEST(the_extremes_of_a_clock_do_not_overflow) {
    const afesim_time longest = AFESIM_TIME_MAX / 4;
    rig *bench = rig_create("vsp3200");
    const recording *seen = rig_record(bench, "CLP");
    set_clock(bench, "CLP", (afesim_clock){longest, longest - 1, -longest, 1, INT64_MAX});
    set_clock(bench, "SD", (afesim_clock){longest, 1, AFESIM_TIME_MAX, .period_fraction = 0.999});
    set_clock(bench, "CK1", (afesim_clock){2, 1, -longest, AFESIM_TIME_MAX});
    afesim_advance(bench->chip, AFESIM_TIME_MAX);
    ck_assert_int_eq(afesim_finish(bench->chip), AFESIM_OK);
    ck_assert_int_eq(seen->count, 1 + 7);
    rig_destroy(bench);
}

/* ---- Pausing ---- */

typedef struct pauser {
    afesim_chip *chip;
    afesim_time after;
} pauser;

static void pause_on_change(void *user, const afesim_change *change) {
    const pauser *plan = user;
    if (change->time > 0) {
        afesim_pause_at(plan->chip, change->time + plan->after);
    }
}

/* OE rises at 100 ns, and the bus lets go 10 ns later. */
static const struct {
    const char *watched;
    afesim_time after;
    afesim_time reached;
} pauses[] = {
    {"B", NSEC(5), NSEC(115)}, {"B", 0, NSEC(110)},      {"B", -NSEC(50), NSEC(110)},
    {"B", USEC(1), NSEC(150)}, {"OE", 7, NSEC(100) + 7}, {"OE", 0, NSEC(100) + 1},
};

TEST_EACH(a_callback_pauses_an_advance_but_never_inside_an_instant, LENGTH(pauses)) {
    rig *bench = rig_create("vsp3200");
    pauser plan = {bench->chip, pauses[index].after};
    rig_option(bench, "disable_delay", (double)NSEC(10));
    afesim_watch(bench->chip, rig_pin(bench, pauses[index].watched), pause_on_change, &plan);
    set_clock(bench, "OE", (afesim_clock){USEC(1), NSEC(500), NSEC(100)});
    ck_assert_int_eq(afesim_advance(bench->chip, NSEC(150)), AFESIM_OK);
    ck_assert_int_eq(afesim_now(bench->chip), pauses[index].reached);
    afesim_pause_at(bench->chip, 0);
    afesim_pause_at(NULL, 0);
    afesim_advance(bench->chip, NSEC(200));
    ck_assert_int_eq(afesim_now(bench->chip), NSEC(200));
    rig_destroy(bench);
}

static void pause_on_violation(void *user, const afesim_diagnostic *found) {
    const pauser *plan = user;
    if (strcmp(found->rule->name, "BUS_CONTENTION") == 0) {
        afesim_pause_at(plan->chip, found->time + plan->after);
    }
}

/* Contention at 100 ns is reported only as time leaves for the next clock edge, or the end. */
static const struct {
    afesim_time edge;
    afesim_time after;
    afesim_time reached;
} late_pauses[] = {
    {NSEC(120), 0, NSEC(100) + 1},
    {NSEC(120), NSEC(20), NSEC(120)},
    {NSEC(900), 0, NSEC(100) + 1},
};

TEST_EACH(a_pause_on_contention_comes_before_anything_later, LENGTH(late_pauses)) {
    rig *bench = rig_create("vsp3200");
    pauser plan = {bench->chip, late_pauses[index].after};
    const recording *seen = rig_record(bench, "CLP");
    afesim_on_diagnostic(bench->chip, pause_on_violation, &plan);
    set_clock(bench, "CLP", (afesim_clock){USEC(1), NSEC(500), late_pauses[index].edge});
    afesim_advance(bench->chip, NSEC(100));
    afesim_set_logic(bench->chip, rig_pin(bench, "B"), LEVEL(0x1234));
    ck_assert_int_eq(afesim_advance(bench->chip, NSEC(150)), AFESIM_OK);
    ck_assert_int_eq(afesim_now(bench->chip), late_pauses[index].reached);
    ck_assert_int_eq(seen->count, 1);
    afesim_advance(bench->chip, NSEC(910));
    assert_edges(seen, 0, (afesim_time[]){late_pauses[index].edge, NSEC(620)}, 1 + (index < 2));
    rig_destroy(bench);
}
