/* From the analog pins to a code, on an ideal device. */
#include "tests/chips/vsp561x/controller.h"

#include <math.h>

enum { CYCLE = 2, CYCLES = CYCLE + LATENCY + 2 };

static const char *const inputs[] = {"AIN1", "AIN2", "AIN3", "AIN4"};

static void drive_pixel(rig *bench, int channel, double reference, double video) {
    rig_volts(bench, 0, inputs[channel], reference);
    rig_volts(bench, tap_time(CYCLE, 24), inputs[channel], video);
}

static void convert(rig *bench) {
    run_copier_clock(bench, CYCLES);
    rig_finish(bench, 0);
}

/* 2 V, and then 1.75 V, against 1.25 V on AINGNDx and 1.875 V on REF_AIN. APG code 0 halves. */
static const struct {
    const char *fields;
    double volts_at_adc;
} transfers[] = {
    {"", 0.125},
    {"APG_#=11", 0.25 * 1.015625},
    {"APG_#=63", 0.25 * 3.453125},
    {"DPG_#=128", 0.125 * 1.5},
    {"DPG_#=255", 0.125 * 511 / 256},
    {"APG_#=63 DPG_#=255", 1},
    {"OFDAC_#=0x7F", (0.25 + 0.248046875) / 2},
    {"OFDAC_#=0xFF", (0.25 - 0.001953125) / 2},
    {"OFDAC_#=0x80", 0},
    {"AIN#_POL=1", 0},
    {"AIN#_SH_CDS=1", (2.2 - 1.75) / 2},
    {"AIN#_SH_CDS=1 AIN#_CLP_SEL=2", (2.2 - 1.75) / 2},
    {"AIN#_SH_CDS=1 AIN#_CLP_SEL=2 AIN#_REF_SEL=1 VRINT_SEL=1", (2.0 - 1.75) / 2},
    {"AIN#_SH_CDS=1 AIN#_CLP_SEL=2 AIN#_REF_SEL=1 VRINT_SEL=0 AIN#_POL=1", (1.75 - 1.5) / 2},
    {"AIN#_SH_CDS=1 AIN#_CLP_SEL=2 AIN#_REF_SEL=1 VRINT_SEL=3 AIN#_POL=1", (1.75 - 1.1) / 2},
    {"AIN#_SH_CDS=1 AIN#_CLP_SEL=2 AIN#_REF_SEL=1 VRINT_SEL=2 AIN#_POL=1", (1.75 - 0.5) / 2},
    {"AIN#_SH_CDS=1 AIN#_CLP_SEL=2 AIN#_REF_SEL=2", (1.875 - 1.75) / 2},
    {"AIN#_SH_CDS=1 AIN#_CLP_SEL=3 AIN#_POL=1", (1.75 - 1.25) / 2},
};

TEST_EACH(each_setting_gives_the_datasheets_transfer, LENGTH(transfers)) {
    static const char *const grounds[] = {"AINGND1", "AINGND2", "AINGND3", "AINGND4"};
    rig *bench = ready_copier("APG_#=0 REF_DAC_IN=1");
    copier_presets(bench, transfers[index].fields);
    rig_volts(bench, 0, "REF_AIN", 1.875);
    for (int channel = 0; channel < 4; channel++) {
        drive_pixel(bench, channel, 2, 1.75);
        rig_volts(bench, 0, grounds[channel], 1.25);
    }
    convert(bench);
    for (int channel = 0; channel < 4; channel++) {
        ck_assert_uint_eq(code_sampled_in(bench, channel, CYCLE),
                          (uint32_t)fmin(transfers[index].volts_at_adc * 65536, 65535));
    }
    assert_clean(bench);
    rig_destroy(bench);
}

TEST(each_channel_has_its_own_settings) {
    rig *bench = ready_copier("APG_#=0 AIN1_POL=1 APG_2=32 DPG_3=64 AIN4_SH_CDS=1 OFDAC_4=64");
    drive_pixel(bench, 0, 1, 1.5);
    drive_pixel(bench, 1, 2, 1.75);
    drive_pixel(bench, 2, 2, 1);
    drive_pixel(bench, 3, 0, 2.2);
    convert(bench);
    ck_assert_uint_eq(code_sampled_in(bench, 0, CYCLE), 16384);
    ck_assert_uint_eq(code_sampled_in(bench, 1, CYCLE), 32768);
    ck_assert_uint_eq(code_sampled_in(bench, 2, CYCLE), 40960);
    ck_assert_uint_eq(code_sampled_in(bench, 3, CYCLE), 4096);
    rig_destroy(bench);
}

TEST(the_default_format_is_twos_complement) {
    rig *bench = rig_create("vsp5610");
    copier_presets(bench, "APG_#=0");
    drive_pixel(bench, 0, 2.2, 2.2);
    drive_pixel(bench, 1, 2.2, 1.2);
    drive_pixel(bench, 2, 2.2, 0.1);
    convert(bench);
    ck_assert_uint_eq(code_sampled_in(bench, 0, CYCLE), 0x8000);
    ck_assert_uint_eq(code_sampled_in(bench, 1, CYCLE), 0);
    ck_assert_uint_eq(code_sampled_in(bench, 2, CYCLE), 0x7FFF);
    rig_destroy(bench);
}

TEST(the_gain_step_and_the_offsets_sign_can_be_corrected) {
    rig *bench = ready_copier("APG_1=63 OFDAC_1=64");
    rig_option(bench, "gain_step", 3.0 / 63);
    rig_choice(bench, "offset_polarity", "lowers");
    drive_pixel(bench, 0, 2, 1.75);
    convert(bench);
    ck_assert_uint_eq(code_sampled_in(bench, 0, CYCLE), 0.125 * 3.5 * 65536);
    ck_assert(rig_relied_on(bench, "offset_polarity"));
    rig_destroy(bench);
}

TEST(each_group_samples_at_its_own_taps) {
    rig *bench = ready_copier("APG_#=0 SHP_TF_B=20 SHD_TF_B=47");
    for (int channel = 0; channel < 4; channel++) {
        rig_volts(bench, 0, inputs[channel], 2);
        rig_segment(bench, tap_time(CYCLE, 0), inputs[channel], 2, -1.0 / 64 / 5e-9, 0, 0);
        rig_volts(bench, tap_time(CYCLE + 1, 0), inputs[channel], 2);
    }
    convert(bench);
    for (int channel = 0; channel < 4; channel++) {
        int taps_apart = channel < 2 ? 36 - 12 : 47 - 20;
        ck_assert_uint_eq(code_sampled_in(bench, channel, CYCLE), 512 * (uint32_t)taps_apart);
    }
    rig_destroy(bench);
}

TEST(ref_ain_shows_the_dac_until_it_is_made_an_input) {
    rig *bench = rig_create("vsp5610");
    rig_run_to(bench, USEC(1));
    ck_assert_double_eq(rig_volts_now(bench, "REF_AIN"), 1.5);
    afesim_time time = spi_field(bench, USEC(1), "REF_DAC_IN", 1);
    rig_volts(bench, time, "REF_AIN", 0.8);
    rig_finish(bench, time + 1);
    ck_assert_double_eq(rig_volts_now(bench, "REF_AIN"), 0.8);
    rig_destroy(bench);
}

TEST(a_reserved_reference_makes_only_its_channel_unknown) {
    rig *bench = ready_copier("AIN2_REF_SEL=3");
    convert(bench);
    ck_assert_int_ge(bench->sample_count, 4);
    for (int each = 0; each < bench->sample_count; each++) {
        ck_assert_int_eq(bench->samples[each].known, bench->samples[each].channel != 1);
    }
    rig_destroy(bench);
}
