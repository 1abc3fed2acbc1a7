/* The taps, the probe pins, the latency and the outputs. */
#include "tests/chips/vsp10t21/camera.h"

#include <math.h>

/* The first change to `level` at or after `time`. */
static afesim_time next_edge(const recording *trace, afesim_time time, uint32_t level) {
    for (const recorded_change *at = trace->changes; at < trace->changes + trace->count; at++) {
        if (at->time >= time && !at->level.unknown && at->level.value == level) {
            return at->time;
        }
    }
    return AFESIM_NEVER;
}

static rig *with_taps(int srl, int adcl) {
    rig *bench = ready_camera();
    rig_preset(bench, "SRL", (uint32_t)srl);
    rig_preset(bench, "ADCL", (uint32_t)adcl);
    return bench;
}

TEST_EACH(the_probes_follow_their_taps_and_widths, 30) {
    rig *bench = with_taps(index, 29 - index);
    rig_preset(bench, "SRW", (uint32_t)index % 4);
    rig_preset(bench, "ROEN", 0);
    rig_preset(bench, "ADEN", 0);
    const recording *sr = rig_record(bench, "SR");
    const recording *adcclk = rig_record(bench, "ADCCLK");
    run_mclk(bench, 4);
    rig_finish(bench, 0);
    afesim_time rise = cycle_time(2) + index * TAP + NSEC(2.4);
    ck_assert_int_eq(next_edge(sr, rise - PERIOD + 1, 1), rise);
    ck_assert_int_eq(next_edge(sr, rise, 0), rise + (4 + index % 4) * PERIOD / 20);
    rise = cycle_time(2) + (29 - index) * TAP + NSEC(1.7);
    ck_assert_int_eq(next_edge(adcclk, rise - PERIOD + 1, 1), rise);
    ck_assert_int_eq(next_edge(adcclk, rise, 0), rise + PERIOD / 2);
    rig_destroy(bench);
}

TEST_EACH(each_probe_is_off_until_its_own_bit_is_cleared, 2) {
    rig *bench = ready_camera();
    rig_preset(bench, index ? "ROEN" : "ADEN", 0);
    const recording *on = rig_record(bench, index ? "SR" : "ADCCLK");
    const recording *off = rig_record(bench, index ? "ADCCLK" : "SR");
    run_mclk(bench, 4);
    rig_finish(bench, 0);
    ck_assert_int_lt(next_edge(on, 0, 1), cycle_time(0));
    ck_assert_int_eq(off->count, 1);
    assert_level(off->changes[0].level, 0);
    rig_destroy(bench);
}

TEST(probes_that_nothing_watches_make_no_events) {
    rig *bench = ready_camera();
    rig_preset(bench, "ROEN", 0);
    rig_preset(bench, "ADEN", 0);
    run_mclk(bench, 4);
    rig_run_to(bench, cycle_time(2) + 9 * TAP);
    ck_assert_int_eq(afesim_next_event(bench->chip), cycle_time(2) + 22 * TAP);
    rig_destroy(bench);
}

/* On a ramp of 8 LSB a tap, the code is the distance back to the latest reference sample. */
TEST_EACH(the_video_sample_pairs_with_the_latest_reference, 30) {
    int video_tap = (index + 15) % 30;
    rig *bench = with_taps(9, index);
    rig_segment(bench, cycle_time(-2), "DINP", 3, -8.0 / 1024 / 2e-9, 0, 0);
    rig_volts(bench, cycle_time(4), "DINP", 1);
    run_mclk(bench, 4);
    rig_finish(bench, 0);
    ck_assert_int_eq(code_of(bench, 2), 8 * ((video_tap - 9 + 30) % 30));
    ck_assert_int_eq(sample_of(bench, 2)->sampled_at, cycle_time(2) + video_tap * TAP);
    ck_assert_int_eq(sample_of(bench, 2)->time, cycle_time(2 + LATENCY) + NSEC(6));
    rig_destroy(bench);
}

TEST_EACH(an_early_tap_reads_a_level_that_has_not_settled, 14) {
    rig *bench = with_taps(5, index + 1);
    rig_volts(bench, 0, "DINP", 1.5);
    rig_segment(bench, cycle_time(0) + PERIOD / 2, "DINP", 1, 0, 0.5, NSEC(4));
    run_mclk(bench, 1);
    rig_finish(bench, 0);
    ck_assert_int_eq(code_of(bench, 0), (int)(512 * (1 - exp(-(index + 1) * 2.0 / 4))));
    rig_destroy(bench);
}

TEST_EACH(a_code_is_on_d_five_cycles_later_and_half_more_with_ckip, 2) {
    rig *bench = ready_camera();
    rig_preset(bench, "CKIP", (uint32_t)index);
    const recording *bus = rig_record(bench, "D");
    ccd_pixels(bench, 0, 1, 0.25);
    run_mclk(bench, 2);
    rig_finish(bench, 0);
    afesim_time due = cycle_time(LATENCY) + index * PERIOD / 2 + NSEC(6);
    assert_level(recorded_level(bus, due - 1), 0);
    assert_level(recorded_level(bus, due), 256);
    assert_level(recorded_level(bus, due + PERIOD - 1), 256);
    assert_level(recorded_level(bus, due + PERIOD), 0);
    assert_clean(bench);
    rig_destroy(bench);
}

TEST(oe_high_floats_d_while_the_pipeline_runs_on) {
    rig *bench = ready_camera();
    const recording *bus = rig_record(bench, "D");
    ccd_pixels(bench, 0, 5, 0.25);
    ccd_pixels(bench, 5, 5, 0.5);
    rig_pulse(bench, "OE", cycle_time(7) + TAP, cycle_time(10) + 10 * TAP);
    run_mclk(bench, 10);
    rig_finish(bench, 0);
    ck_assert(level_is_z(recorded_level(bus, cycle_time(8)), 0x3FF));
    ck_assert_ptr_null(sample_of(bench, 3));
    assert_level(recorded_level(bus, cycle_time(11)), 512);
    rig_destroy(bench);
}

TEST_EACH(a_delay_code_above_29_gives_x, 2) {
    rig *bench = with_taps(index ? 30 : 9, index ? 7 : 31);
    run_mclk(bench, 4);
    rig_finish(bench, 0);
    ck_assert_int_eq(code_of(bench, 2), -1);
    assert_violated(bench, "DELAY_CODE");
    rig_destroy(bench);
}

TEST(a_pause_in_mclk_spoils_two_cycles_and_keeps_the_pipeline) {
    rig *bench = ready_camera();
    ccd_pixels(bench, 0, 40, 0.25);
    rig_clock(bench, "MCLK", cycle_time(-2), PERIOD, PERIOD / 2, 6);
    rig_clock(bench, "MCLK", cycle_time(20), PERIOD, PERIOD / 2, 10);
    rig_finish(bench, 0);
    ck_assert_int_eq(code_of(bench, 3), 256);
    ck_assert_int_eq(code_of(bench, 20), -1);
    ck_assert_int_eq(code_of(bench, 21), -1);
    ck_assert_int_eq(code_of(bench, 22), 256);
    assert_violated(bench, "MCLK_STEADY");
    rig_destroy(bench);
}

TEST(lock_time_delays_the_first_known_code) {
    rig *bench = rig_create(PART);
    rig_option(bench, "lock_time", (double)(10 * PERIOD));
    rig_logic(bench, 0, "RESET", 0);
    rig_logic(bench, USEC(1), "RESET", 1);
    run_mclk(bench, 10);
    rig_finish(bench, 0);
    ck_assert_int_eq(code_of(bench, 7), -1);
    ck_assert_int_eq(code_of(bench, 8), 0);
    rig_destroy(bench);
}
