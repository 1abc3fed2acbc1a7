/* Line sync, the pixel counter and the slow clocks. */
#include "tests/chips/vsp561x/controller.h"

/* XSH1 is high for the second clock of each line. */
#define MARKER "EN_OUT=1 XSH1_TGL_EN=1 XSH1_T1=1 "

static void assert_lines_begin(const recording *marker, int first, int second, int until) {
    assert_edges(marker, 1,
                 (afesim_time[]){tap_time(first + 1, 0), tap_time(first + 2, 0),
                                 tap_time(second + 1, 0), tap_time(second + 2, 0)},
                 4, mclk_edge(until));
    ck_assert_int_eq(marker->changes[1].time, tap_time(first + 1, 0));
}

TEST_EACH(internal_sync_pulses_for_one_clock_in_lint_plus_one, 2) {
    rig *bench = ready_copier(index ? "XLSYNC_SEL=1 LINT=6 XLSYNC_POL=1" : "XLSYNC_SEL=1 LINT=6");
    const recording *sync = rig_record(bench, "XLSYNC");
    run_copier_clock(bench, 20);
    rig_finish(bench, 0);
    assert_edges(sync, !index,
                 (afesim_time[]){tap_time(7, 0), tap_time(8, 0), tap_time(14, 0), tap_time(15, 0)},
                 4, mclk_edge(20));
    assert_clean(bench);
    rig_destroy(bench);
}

TEST(three_active_clocks_begin_one_line_however_long_the_pulse) {
    rig *bench = ready_copier(MARKER "LINT=4");
    const recording *marker = rig_record(bench, "XSH1");
    run_copier_clock(bench, 50);
    xlsync_pulse(bench, 4, 3);
    xlsync_pulse(bench, 14, 2);
    xlsync_pulse(bench, 20, 25);
    rig_finish(bench, 0);
    assert_lines_begin(marker, 7, 23, 50);
    assert_violated(bench, "tXLS_ACT");
    rig_destroy(bench);
}

TEST(an_active_low_sync_and_a_four_clock_reading) {
    rig *bench = ready_copier(MARKER "LINT=4 XLSYNC_POL=1");
    rig_option(bench, "sync_clocks", 4);
    const recording *marker = rig_record(bench, "XSH1");
    run_copier_clock(bench, 30);
    rig_pulse(bench, "XLSYNC", 0, tap_time(3, 24));
    rig_pulse(bench, "XLSYNC", tap_time(7, 24), tap_time(13, 24));
    rig_finish(bench, 0);
    assert_lines_begin(marker, 8, 18, 30);
    assert_clean(bench);
    rig_destroy(bench);
}

TEST(the_mask_hides_noise_and_early_pulses) {
    rig *bench = ready_copier(MARKER "LINT=19");
    const recording *marker = rig_record(bench, "XSH1");
    run_copier_clock(bench, 40);
    xlsync_pulse(bench, 2, 3);
    xlsync_pulse(bench, 8, 1);
    xlsync_pulse(bench, 12, 3);
    xlsync_pulse(bench, 22, 3);
    rig_finish(bench, 0);
    assert_lines_begin(marker, 5, 25, 40);
    assert_violated(bench, "XLSYNC_MASKED");
    rig_destroy(bench);
}

TEST(ls_cnt_rst_holds_the_counter_at_zero_until_it_is_cleared) {
    rig *bench = ready_copier(MARKER "XLSYNC_SEL=1 LINT=9 LS_CNT_RST=1");
    const recording *marker = rig_record(bench, "XSH1");
    const recording *count = rig_record(bench, "PIX_CNT");
    run_copier_clock(bench, 40);
    spi_field(bench, tap_time(20, 24) - 31 * SCLK_PERIOD, "LS_CNT_RST", 0);
    rig_finish(bench, 0);
    assert_level(recorded_level(count, tap_time(20, 40)), 0);
    assert_level(recorded_level(count, tap_time(25, 1)), 5);
    assert_lines_begin(marker, 20, 30, 40);
    rig_destroy(bench);
}

static const struct {
    const char *name;
    int toggles;
} slow_clocks[] = {{"XST", 8},   {"XSH1", 16}, {"XSH2", 16},
                   {"XSH3", 16}, {"XSH4", 16}, {"XCLR", 48}};

TEST_EACH(every_toggle_comes_one_clock_after_its_point, LENGTH(slow_clocks)) {
    const char *name = slow_clocks[index].name;
    int toggles = slow_clocks[index].toggles;
    rig *bench = ready_copier("EN_OUT=1 XLSYNC_SEL=1 LINT=99 GPIO3_XST_SEL=3");
    const recording *pin = rig_record(bench, name);
    afesim_time times[48];
    char fields[64];
    for (int point = 0; point < toggles; point++) {
        snprintf(fields, sizeof fields, "%s_TGL_EN=1 %s_T%d=%d", name, name, point, 2 * point);
        copier_presets(bench, fields);
        times[point] = tap_time(101 + 2 * point + 1, 0);
    }
    snprintf(fields, sizeof fields, "%s_T%d", name, toggles);
    ck_assert_ptr_null(afesim_field_find(bench->part, fields));
    run_copier_clock(bench, 202);
    rig_finish(bench, 0);
    assert_edges(pin, 1, times, toggles, mclk_edge(202));
    assert_clean(bench);
    rig_destroy(bench);
}

TEST(a_point_of_zero_is_skipped_and_ls_restores_the_polarity) {
    rig *bench = ready_copier("EN_OUT=1 XLSYNC_SEL=1 LINT=9 XCLR_TGL_EN=1 XCLR_POL=1 XCLR_T0=2 "
                              "XCLR_T2=4 XCLR_T9=8 XSH2_POL=1 XSH2_T0=3");
    const recording *clear = rig_record(bench, "XCLR");
    const recording *idle = rig_record(bench, "XSH2");
    run_copier_clock(bench, 13);
    rig_finish(bench, 0);
    assert_edges(clear, 0,
                 (afesim_time[]){tap_time(4, 0), tap_time(6, 0), tap_time(10, 0), tap_time(11, 0)},
                 4, mclk_edge(13));
    ck_assert_int_eq(idle->count, 1);
    assert_level(idle->changes[0].level, 1);
    assert_clean(bench);
    rig_destroy(bench);
}

TEST(points_out_of_order_give_x) {
    rig *bench = ready_copier(MARKER "XLSYNC_SEL=1 LINT=9 XSH1_T0=5");
    run_copier_clock(bench, 5);
    rig_finish(bench, 0);
    ck_assert(level_is_x(rig_level_now(bench, "XSH1"), 1));
    assert_violated(bench, "TOGGLE_ORDER");
    rig_destroy(bench);
}

TEST(no_sensor_clock_moves_until_en_out_is_set) {
    static const char *const pins[] = {"XP1", "XP2", "XP3", "XP4", "X1L",
                                       "X2L", "XRS", "XCP", "XSH1"};
    rig *bench = ready_copier(MARKER "XLSYNC_SEL=1 LINT=9 EN_OUT=0");
    for (int pin = 0; pin < LENGTH(pins); pin++) {
        rig_record(bench, pins[pin]);
    }
    run_copier_clock(bench, 60);
    afesim_time enabled = spi_word(bench, mclk_edge(25), 2, 1 << 10) - SCLK_PERIOD;
    rig_finish(bench, 0);
    for (int pin = 0; pin < LENGTH(pins); pin++) {
        assert_level(bench->recordings[pin].changes[0].level, 0);
        ck_assert_int_gt(bench->recordings[pin].count, 3);
        ck_assert_int_gt(bench->recordings[pin].changes[1].time, enabled);
    }
    rig_destroy(bench);
}
