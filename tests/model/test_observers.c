/* What a host needs to draw a run: every measurement, the sampling instants and analog curves. */
#include "tests/support/rig.h"

#include <math.h>
#include <string.h>

typedef struct notes {
    double values[8];
    int count;
} notes;

static void note_width(void *user, const afesim_diagnostic *measurement) {
    notes *seen = user;
    if (strcmp(measurement->rule->name, "tCK1W") == 0) {
        seen->values[seen->count++] = measurement->slack;
    }
}

TEST(every_measurement_is_reported_even_to_a_late_observer) {
    rig *bench = rig_create("vsp3200");
    notes seen = {0};
    const int widths[] = {25, 30, 19, 40};
    for (int pulse = 0; pulse < LENGTH(widths); pulse++) {
        rig_pulse(bench, "CK1", USEC(pulse + 1), USEC(pulse + 1) + NSEC(widths[pulse]));
    }
    rig_run_to(bench, USEC(2));
    ck_assert_int_eq(afesim_on_measurement(bench->chip, note_width, &seen), AFESIM_OK);
    rig_finish(bench, USEC(5));
    ck_assert_int_eq(seen.count, 3);
    for (int pulse = 1; pulse < LENGTH(widths); pulse++) {
        ck_assert_double_eq(seen.values[pulse - 1], (widths[pulse] - 20) * 1e6);
    }
    ck_assert_uint_eq(rig_result(bench, "tCK1W")->violations, 1);
    rig_destroy(bench);
}

static void note_sampling(void *user, const afesim_change *change) {
    notes *seen = user;
    if (change->sampled) {
        seen->values[seen->count++] = (double)change->time;
    }
}

TEST(only_a_sampling_instant_is_marked_as_one) {
    rig *bench = rig_create("vsp3200");
    notes seen = {0};
    afesim_watch(bench->chip, rig_pin(bench, "RINP"), note_sampling, &seen);
    rig_volts(bench, NSEC(50), "RINP", 2);
    rig_pulse(bench, "CK1", NSEC(100), NSEC(150));
    rig_finish(bench, USEC(1));
    ck_assert_int_eq(seen.count, 1);
    ck_assert_double_eq(seen.values[0], 160e6); /* tS after CK1 falls */
    rig_destroy(bench);
}

/* DC-coupled, AC-coupled, and AC-coupled with the clamp closed. */
TEST_EACH(a_curve_foretells_the_pin, 3) {
    rig *bench = rig_create("vsp3200");
    rig_option(bench, "coupling_capacitor", index ? 1e-9 : 0);
    rig_logic(bench, 0, "CLP", index == 2);
    rig_logic(bench, NSEC(10), "CK1", 1);
    rig_segment(bench, NSEC(20), "RINP", 1, 2e6, -0.5, NSEC(15));
    rig_run_to(bench, NSEC(25));
    afesim_curve curve;
    ck_assert_int_eq(afesim_get_curve(bench->chip, rig_pin(bench, "RINP"), &curve), AFESIM_OK);
    for (int nanoseconds = 0; nanoseconds < 200; nanoseconds += 7) {
        double volts = curve.volts + curve.volts_per_second * nanoseconds * 1e-9;
        for (int term = 0; term < 2; term++) {
            volts += curve.transients[term] * exp(-nanoseconds * 1e6 / curve.time_constants[term]);
        }
        rig_run_to(bench, NSEC(25 + nanoseconds));
        ck_assert_double_eq_tol(volts, rig_volts_now(bench, "RINP"), 1e-9);
    }
    ck_assert_int_eq(afesim_get_curve(bench->chip, rig_pin(bench, "CK1"), &curve),
                     AFESIM_ERROR_ARGUMENT);
    rig_destroy(bench);
}
