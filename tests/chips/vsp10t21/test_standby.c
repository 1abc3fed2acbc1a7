/* The user DACs, and both kinds of standby. */
#include "tests/chips/vsp10t21/camera.h"

#include <math.h>

TEST_EACH(a_dac_spans_the_supply_and_settles_to_1_mv_in_4_us, 2) {
    const char *pin = index ? "DACO2" : "DACO1";
    rig *bench = ready_camera();
    afesim_time stored = write_word(bench, 0, index ? DAC2 : DAC1, 255) - NSEC(60);
    rig_run_to(bench, stored + USEC(3.9));
    ck_assert_double_lt(rig_volts_now(bench, pin), 2.999);
    rig_run_to(bench, stored + USEC(4));
    ck_assert_double_eq_tol(rig_volts_now(bench, pin), 2.999, 1e-9);
    ck_assert_double_eq(rig_volts_now(bench, index ? "DACO1" : "DACO2"), 0);
    rig_destroy(bench);
}

TEST(a_dac_is_unknown_until_a_reset_and_follows_the_supply) {
    rig *bench = rig_create(PART);
    rig_option(bench, "supply", 2.7);
    rig_run_to(bench, USEC(1));
    ck_assert_double_nan(rig_volts_now(bench, "DACO1"));
    write_word(bench, write_word(bench, USEC(1), CONTROL, 1), DAC1, 85);
    rig_run_to(bench, USEC(20));
    ck_assert_double_eq_tol(rig_volts_now(bench, "DACO1"), 0.9, 1e-6);
    rig_destroy(bench);
}

TEST(a_real_dac_keeps_within_its_inl_and_dnl) {
    rig *bench = rig_create_real(PART, 1);
    rig_choice(bench, "initial_state", "ready");
    double inl = 0;
    double dnl = 0;
    double below = 0;
    for (int code = 1; code <= 255; code++) {
        rig_run_to(bench, write_word(bench, code * USEC(10), DAC1, (uint32_t)code) + USEC(8));
        double level = rig_volts_now(bench, "DACO1") / 3 * 255;
        inl = fmax(inl, fabs(level - code));
        dnl = fmax(dnl, fabs(level - below - 1));
        below = level;
    }
    ck_assert(inl > 0.4 && inl <= 0.5);
    ck_assert(dnl > 0.05 && dnl <= 0.1);
    rig_destroy(bench);
}

enum { AWAKE, BY_PIN, BY_BIT, WAYS };

TEST_EACH(the_whole_standby_table, WAYS * 8) {
    /* By standby, PDD and DACD. */
    static const bool active[2][2][2] = {{{true, true}, {false, false}},
                                         {{false, true}, {false, false}}};
    int way = index / 8;
    uint32_t bits = (uint32_t)index % 8; /* PDD1, PDD2, DACD */
    rig *bench = ready_camera();
    rig_preset(bench, "DAC1", 85);
    rig_preset(bench, "DAC2", 170);
    rig_logic(bench, USEC(2), "STBY", way != BY_PIN);
    write_word(bench, 0, CONTROL, (way == BY_BIT ? 0x200 : 0) | bits << 6);
    rig_run_to(bench, USEC(20));
    ck_assert_double_eq_tol(rig_volts_now(bench, "DACO1"),
                            active[way != AWAKE][bits >> 2][bits & 1] ? 1 : 0, 1e-6);
    ck_assert_double_eq_tol(rig_volts_now(bench, "DACO2"),
                            active[way != AWAKE][bits >> 1 & 1][bits & 1] ? 2 : 0, 1e-6);
    rig_destroy(bench);
}

TEST_EACH(standby_stops_conversion_but_not_the_port, 2) {
    rig *bench = ready_camera();
    const recording *bus = rig_record(bench, "D");
    if (index) {
        hold_low(bench, "STBY", 20, 40);
    } else {
        write_word(bench, cycle_time(9), CONTROL, 0x200);
        write_word(bench, cycle_time(49), CONTROL, 0);
    }
    write_word(bench, cycle_time(30), PGA, 128);
    ccd_pixels(bench, 0, 70, 0.25);
    run_mclk(bench, 70);
    rig_finish(bench, 0);
    ck_assert_int_eq(code_of(bench, 10), 256);
    for (int cycle = 17; cycle < 59; cycle++) {
        ck_assert_ptr_null(sample_of(bench, cycle));
    }
    ck_assert(level_is_x(recorded_level(bus, cycle_time(40)), 0x3FF));
    ck_assert_int_eq(code_of(bench, 61), 511);
    assert_clean(bench);
    rig_destroy(bench);
}

TEST_EACH(options_set_what_standby_shows_and_how_long_waking_takes, 2) {
    rig *bench = ready_camera();
    rig_choice(bench, "standby_output", index ? "floating" : "holds");
    rig_option(bench, "wake_time", (double)(10 * PERIOD));
    const recording *bus = rig_record(bench, "D");
    ccd_pixels(bench, 0, 40, 0.25);
    hold_low(bench, "STBY", 10, 10);
    run_mclk(bench, 40);
    rig_finish(bench, 0);
    afesim_logic shown = recorded_level(bus, cycle_time(15));
    ck_assert(index ? level_is_z(shown, 0x3FF) : shown.value == 256 && !shown.unknown);
    ck_assert_int_eq(code_of(bench, 29), -1);
    ck_assert_int_eq(code_of(bench, 30), 256);
    rig_destroy(bench);
}
