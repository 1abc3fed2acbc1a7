/* The clamps, seen as the charge that they put on a coupling capacitor. */
#include "tests/chips/vsp561x/controller.h"

#include <math.h>

/* With the 5 pF of the pin and the 500 ohms of the switch, 500 ns. */
#define CAPACITOR 995e-12
#define TIME_CONSTANT_TAPS 100.0

enum { LINE = 10 };

/* Over one line of ten pixels. SHP is six taps wide. */
static const struct {
    const char *fields;
    double taps_closed;
    double level;
} clamps[] = {
    {"", LINE * 3, 2.2},
    {"SHP_TR_B=5", LINE * 3.5, 2.2},
    {"CLP_TF_AT_DIS=1 CLP_TF_B=14", LINE * 8, 2.2},
    {"DM_STR=2 DM_END=6", 4 * 6 + 6 * 3, 2.2},
    {"EN_CLPDM=0", LINE * 6, 2.2},
    {"AIN3_CLP_SEL=1 DM_STR=2 DM_END=6", 4 * 6, 2.2},
    {"AIN3_SH_CDS=1", LINE * 3, 2.2},
    {"AIN3_SH_CDS=1 AIN3_CLP_SEL=2 DM_END=6", 0, 2.2},
    {"AIN3_SH_CDS=1 AIN3_CLP_SEL=3 DM_END=6", 0, 2.2},
    {"AIN3_REF_SEL=1 VRINT_SEL=3", LINE * 3, 1.1},
    {"AIN3_REF_SEL=2 REF_DAC_IN=1", LINE * 3, 0.9},
};

TEST_EACH(the_pin_moves_toward_the_clamp_level_while_the_switch_is_closed, LENGTH(clamps)) {
    rig *bench = ready_copier("XLSYNC_SEL=1 LINT=9");
    copier_presets(bench, clamps[index].fields);
    rig_option(bench, "coupling_capacitor", CAPACITOR);
    rig_option(bench, "leakage", 0);
    rig_choice(bench, "capacitor_start", "empty");
    rig_volts(bench, 0, "AIN3", 3);
    rig_volts(bench, 0, "REF_AIN", 0.9);
    run_copier_clock(bench, LINE + 2);
    rig_run_to(bench, mclk_edge(LINE + 1));
    double level = clamps[index].level;
    ck_assert_double_eq_tol(
        rig_volts_now(bench, "AIN3"),
        level + (3 - level) * exp(-clamps[index].taps_closed / TIME_CONSTANT_TAPS), 1e-9);
    rig_destroy(bench);
}

TEST(the_pulses_can_be_traced_without_a_capacitor) {
    rig *bench = ready_copier("SHD_TR_B=44 SHD_TF_B=2");
    const recording *shp = rig_record(bench, "SHP_A");
    const recording *clp = rig_record(bench, "CLP_A");
    const recording *shd = rig_record(bench, "SHD_B");
    run_copier_clock(bench, 5);
    rig_finish(bench, 0);
    assert_edges(shp, 1, (afesim_time[]){tap_time(2, 6), tap_time(2, 12)}, 2, mclk_edge(3));
    assert_edges(clp, 1, (afesim_time[]){tap_time(2, 6), tap_time(2, 9)}, 2, mclk_edge(3));
    assert_edges(shd, 1, (afesim_time[]){tap_time(2, 44), tap_time(3, 2)}, 2, tap_time(3, 40));
    rig_destroy(bench);
}

TEST(xlsync_shows_clpdm_from_dm_str_to_dm_end) {
    rig *bench = ready_copier("XLSYNC_SEL=1 XLSYNC_OUT=1 LINT=9 DM_STR=2 DM_END=6");
    const recording *window = rig_record(bench, "XLSYNC");
    run_copier_clock(bench, 21);
    rig_finish(bench, 0);
    /* LS falls at edges 1 and 11. */
    assert_edges(window, 1,
                 (afesim_time[]){tap_time(3, 0), tap_time(7, 0), tap_time(13, 0), tap_time(17, 0)},
                 4, mclk_edge(21));
    assert_clean(bench);
    rig_destroy(bench);
}
