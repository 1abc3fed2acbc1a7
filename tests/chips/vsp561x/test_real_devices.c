/* Each grade's noise, crosstalk, nonlinearity and tolerances, measured from its codes. */
#include "tests/chips/vsp561x/controller.h"

#include <math.h>

static const struct {
    const char *part;
    double snr_db;
    double crosstalk_12_bit;
} grades[] = {{"vsp5610", 76, 3}, {"vsp5611", 76, 6.5}, {"vsp5612", 75, 15}};

/* Every channel converts its pin's voltage, at a gain of exactly 1 and with no gain error. */
static rig *device(const char *part, uint64_t seed, const char *without) {
    static const char *const errors[] = {"noise",     "crosstalk",  "inl",         "dnl",
                                         "apg_error", "gain_error", "offset_error"};
    rig *bench = rig_create_real(part, seed);
    copier_presets(bench, "ADC_DAT_FRM=1 AIN#_SH_CDS=1 AIN#_POL=1 AIN#_CLP_SEL=3 APG_#=8");
    rig_option(bench, "gain_step", 1.0 / 16);
    for (int error = 0; error < LENGTH(errors); error++) {
        if (list_has(without, errors[error])) {
            rig_option(bench, errors[error], 0);
        }
    }
    return bench;
}

TEST_EACH(noise_is_the_grades_snr_below_full_scale, LENGTH(grades)) {
    rig *bench = device(grades[index].part, 1, "crosstalk gain_error");
    rig_volts(bench, 0, "AIN1", 0.53);
    run_copier_clock(bench, 8000);
    rig_finish(bench, 0);
    double count = 0;
    double sum = 0;
    double squares = 0;
    for (int each = 0; each < bench->sample_count; each += 4) {
        double code = bench->samples[each].code;
        count++;
        sum += code;
        squares += code * code;
    }
    double rms = sqrt(squares / count - sum / count * sum / count);
    ck_assert_double_eq_tol(20 * log10(65536 / rms), grades[index].snr_db, 0.25);
    rig_destroy(bench);
}

TEST_EACH(a_full_scale_step_moves_the_next_channel_by_the_grades_figure, LENGTH(grades)) {
    rig *bench = device(grades[index].part, 1, "noise inl dnl gain_error");
    rig_volts(bench, 0, "AIN3", 0.5);
    rig_volts(bench, mclk_edge(3), "AIN2", 1);
    run_copier_clock(bench, 12);
    rig_finish(bench, 0);
    double moved = (double)code_sampled_in(bench, 2, 3) - code_sampled_in(bench, 2, 2);
    ck_assert_double_eq(moved / 16, grades[index].crosstalk_12_bit);
    rig_destroy(bench);
}

/* A ramp of one 12-bit LSB for each pixel. */
TEST_EACH(nonlinearity_reaches_but_keeps_to_its_figures, LENGTH(grades)) {
    rig *bench = device(grades[index].part, (uint64_t)index + 1, "noise crosstalk gain_error");
    rig_segment(bench, tap_time(1, 36), "AIN1", 0, 1.0 / 4096 / 240e-9, 0, 0);
    run_copier_clock(bench, 4096 + LATENCY);
    rig_finish(bench, 0);
    double inl = 0;
    double dnl = 0;
    for (int step = 1; step < bench->sample_count / 4; step++) {
        double code = bench->samples[4 * step].code / 16.0;
        inl = fmax(inl, fabs(code - step));
        dnl = fmax(dnl, fabs(code - bench->samples[4 * step - 4].code / 16.0 - 1));
    }
    ck_assert_double_eq_tol(inl, 2, 0.13);
    ck_assert(dnl >= 0.25 && dnl <= 0.5);
    rig_destroy(bench);
}

static const struct {
    const char *without;
    const char *fields;
    double input;
    double nominal;
} tolerances[] = {
    {"noise crosstalk inl dnl", "", 0.5, 0.5},
    {"noise crosstalk inl dnl gain_error", "APG_1=56", 0.125, 0.5},
    {"noise crosstalk inl dnl gain_error", "OFDAC_1=64", 0, 0.125},
    {"noise crosstalk inl dnl gain_error", "AIN1_CLP_SEL=2 AIN1_REF_SEL=1 VRINT_SEL=2 AIN1_POL=0",
     0, 0.5},
};

TEST_EACH(devices_spread_within_ten_percent, LENGTH(tolerances)) {
    double worst = 0;
    for (uint64_t seed = 1; seed <= 12; seed++) {
        rig *bench = device("vsp5611", seed, tolerances[index].without);
        copier_presets(bench, tolerances[index].fields);
        rig_volts(bench, 0, "AIN1", tolerances[index].input);
        run_copier_clock(bench, 10);
        rig_finish(bench, 0);
        worst = fmax(worst,
                     fabs(code_sampled_in(bench, 0, 1) / 65536.0 / tolerances[index].nominal - 1));
        rig_destroy(bench);
    }
    ck_assert(worst > 0.04 && worst <= 0.1);
}
