/* The digital black-level loop and the OB DAC, on channel W. */
#include "tests/chips/vsp7502/camera.h"

#include <math.h>

enum { LINE = 50, OB_PIXELS = 32, AFTER_CLPOB = 40, OBLEV = 2304 };

/* Black is this many codes above the default OBLEV. */
static rig *with_black(int excess, const char *fields) {
    rig *bench = camera_create(CLPOB_32 "STB_CH_X=1 STB_CH_Y=1 STB_CH_Z=1");
    camera_preset(bench, fields);
    rig_volts(bench, 0, "IP_W", CODE_VOLTS(OBLEV + excess));
    rig_record(bench, "OB_DAC_W");
    return bench;
}

static void run_frames(rig *bench, int frames, int lines) {
    for (int frame = 0; frame < frames; frame++) {
        camera_frame(bench, frame * lines * LINE, lines, LINE);
    }
    camera_run(bench, frames * lines * LINE + LATENCY);
}

static int excess_after(const rig *bench, int line) {
    return camera_code(bench, W, line * LINE + AFTER_CLPOB) - OBLEV;
}

static int dac_steps(rig *bench) {
    return (int)lround(rig_volts_now(bench, "OB_DAC_W") * 128);
}

/* What a line's black pixels leave of an error, by Equation 1. */
static double left_by(int tc) {
    return pow(1 - 1.0 / (2 << tc), OB_PIXELS);
}

TEST(the_time_constants_take_their_turns) {
    static const int by_line[] = {5, 6, 6, 4, 4, 4, 7, 7};
    rig *bench = with_black(500, "OB_TC1=5 OB_TC2=6 OB_TC3=4 OB_TC4=7 OB_LNTC2=1 OB_LNTC3=2");
    /* The error comes back before TC4, so that TC4 has something to work on. */
    rig_volts(bench, RISE(6 * LINE), "IP_W", CODE_VOLTS(OBLEV + 100));
    run_frames(bench, 1, LENGTH(by_line));
    double error = 500;
    for (int line = 0; line < LENGTH(by_line); line++) {
        error = (error - (line == 6 ? 400 : 0)) * left_by(by_line[line]);
        ck_assert_int_eq(excess_after(bench, line), lround(error));
    }
    ck_assert_int_eq(dac_steps(bench), 0);
    assert_clean(bench);
    rig_destroy(bench);
}

static const struct {
    const char *fields;
    int excess;
    int steps;
} thresholds[] = {{"", 511, 0},           {"", 513, -1},           {"", -511, 0},
                  {"", -513, 1},          {"DAC_THU=3", 1279, 0},  {"DAC_THU=3", 1281, -3},
                  {"DAC_THU=3", -513, 1}, {"DAC_THL=2", -1023, 0}, {"DAC_THL=2", -1025, 2}};

TEST_EACH(the_dac_steps_past_its_threshold_and_the_output_does_not_jump, LENGTH(thresholds)) {
    rig *bench = with_black(thresholds[index].excess, "OB_TC1=0");
    camera_preset(bench, thresholds[index].fields);
    run_frames(bench, 1, 1);
    ck_assert_int_eq(dac_steps(bench), thresholds[index].steps);
    ck_assert_int_eq(excess_after(bench, 0), 0);
    rig_destroy(bench);
}

TEST(a_dac_step_starts_tc2_again) {
    rig *bench = with_black(0, "OB_TC2=0 OB_TC3=15 OB_TC4=4");
    rig_volts(bench, RISE(5 * LINE), "IP_W", CODE_VOLTS(OBLEV + 4000));
    run_frames(bench, 1, 7);
    ck_assert_int_eq(excess_after(bench, 5), lround(4000 * left_by(4)));
    ck_assert_int_eq(excess_after(bench, 6), 0);
    rig_destroy(bench);
}

TEST_EACH(a_black_stuck_at_zero_is_lifted_by_stuck_daclev, 4) {
    static const int steps[] = {0, 16, 32, 57}; /* 64 is past the DAC's +450 mV */
    rig *bench = with_black(-12000, "");
    rig_preset(bench, "STUCK_DACLEV", (uint32_t)index);
    run_frames(bench, 1, 1);
    ck_assert_int_eq(dac_steps(bench), steps[index]);
    rig_destroy(bench);
}

TEST_EACH(either_end_of_the_offset_range_comes_to_oblev_at_any_gain, 4) {
    rig *bench = with_black(0, index / 2 ? "AGAIN_W=19 DGAIN_W=320" : "");
    camera_preset(bench, "OB_TC1=1 OB_TC2=1 OB_TC3=1 OBLEV_W=4000");
    rig_volts(bench, 0, "IP_W", index % 2 ? 0.199 : -0.199);
    run_frames(bench, 3, 8);
    ck_assert_int_eq(excess_after(bench, 23), 4000 - OBLEV);
    assert_clean(bench);
    rig_destroy(bench);
}

TEST_EACH(ob_modectrl_holds_the_dac_after_the_first_frame, 2) {
    rig *bench = with_black(1024, index ? "OB_MODECTRL=1" : "");
    camera_preset(bench, "OB_TC1=0 OB_TC2=0 OB_TC3=0 OB_TC4=0");
    rig_volts(bench, RISE(4 * LINE), "IP_W", CODE_VOLTS(OBLEV + 4096));
    run_frames(bench, 2, 4);
    ck_assert_int_eq(dac_steps(bench), index ? -2 : -8);
    ck_assert_int_eq(excess_after(bench, 7), 0);
    rig_destroy(bench);
}

static const struct {
    const char *fields;
    int line;
    int height;
    bool rejected;
} hot[] = {{"HPIX_ENABLE=1", 3, 1025, true},
           {"HPIX_ENABLE=1", 3, 1024, false},
           {"HPIX_ENABLE=1", 2, 1025, false}, /* TC3 */
           {"HPIX_ENABLE=0", 3, 1025, false}};

TEST_EACH(a_hot_pixel_is_ignored_above_its_level_in_tc4_only, LENGTH(hot)) {
    rig *bench = with_black(0, "HPIX_LEVEL=3 OB_TC3=3 OB_TC4=3");
    camera_preset(bench, hot[index].fields);
    int last_black = hot[index].line * LINE + 35;
    rig_volts(bench, RISE(last_black), "IP_W", CODE_VOLTS(OBLEV + hot[index].height));
    rig_volts(bench, RISE(last_black + 1), "IP_W", CODE_VOLTS(OBLEV));
    run_frames(bench, 1, 4);
    ck_assert_int_eq(excess_after(bench, hot[index].line), hot[index].rejected ? 0 : -1024 / 16);
    rig_destroy(bench);
}

TEST_EACH(skipped_lines_leave_the_loop_alone, 2) {
    rig *bench = with_black(400, index ? "OBSKIP=1 SEL_OBSKIP=1" : "OBSKIP=1");
    run_frames(bench, 1, 3);
    for (int line = 0; line < 3; line++) {
        int counted = index ? (line + 1) / 2 : line / 2 + 1;
        ck_assert_int_eq(excess_after(bench, line), lround(400 * pow(left_by(4), counted)));
    }
    rig_destroy(bench);
}

TEST(clpob_held_low_still_counts_line_by_line) {
    rig *bench = with_black(4096, "SEL_OB=4 OB_TC1=0 OB_TC2=0");
    run_frames(bench, 1, 3);
    ck_assert_int_eq(dac_steps(bench), -8);
    rig_destroy(bench);
}

TEST(stuck_recovery_waits_for_the_first_clpob_of_a_frame) {
    rig *bench = with_black(0, "OB_TC2=15 OB_TC3=15 OB_TC4=15");
    rig_volts(bench, RISE(LINE), "IP_W", -0.1);
    camera_frame(bench, 0, 3, LINE);
    camera_frame(bench, 3 * LINE, 1, LINE);
    camera_clock(bench, 4 * LINE);
    rig_run_to(bench, RISE(3 * LINE));
    ck_assert_int_eq(dac_steps(bench), 0);
    rig_finish(bench, 0);
    ck_assert_int_eq(dac_steps(bench), 16);
    rig_destroy(bench);
}

TEST(a_cold_pixel_is_not_rejected) {
    rig *bench = with_black(0, "HPIX_ENABLE=1 HPIX_LEVEL=0 OB_TC4=3");
    rig_volts(bench, RISE(3 * LINE + 35), "IP_W", CODE_VOLTS(OBLEV - 1600));
    rig_volts(bench, RISE(3 * LINE + 36), "IP_W", CODE_VOLTS(OBLEV));
    run_frames(bench, 1, 4);
    ck_assert_int_eq(excess_after(bench, 3), 1600 / 16);
    rig_destroy(bench);
}

TEST(rst_clears_the_dac) {
    rig *bench = with_black(2048, "OB_TC1=0");
    camera_frame(bench, 0, 1, LINE);
    camera_clock(bench, LINE);
    rig_logic(bench, RISE(LINE), "RST", 0);
    rig_run_to(bench, RISE(LINE - 1));
    ck_assert_int_eq(dac_steps(bench), -4);
    rig_finish(bench, 0);
    ck_assert_int_eq(dac_steps(bench), 0);
    rig_destroy(bench);
}
