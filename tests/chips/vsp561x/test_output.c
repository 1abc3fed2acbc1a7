/* The four output formats, decoded from the pins. */
#include "tests/chips/vsp561x/controller.h"

enum { PIXELS = 8, FIRST_CYCLE = 1, CYCLES = FIRST_CYCLE + PIXELS + LATENCY + 1 };

static const int channel_orders[3][4] = {{0, 1, 2, 3}, {0, 1, 2}, {0, 2}};

/* Different in every nibble, for each pixel and channel. */
static uint32_t code_for(int pixel, int channel) {
    return (uint32_t)(0x1234 + 0x3B5D * (4 * pixel + channel)) & 0xFFFF;
}

static rig *sending(int mode, int channel_code, const char *fields) {
    static const char *const inputs[] = {"AIN1", "AIN2", "AIN3", "AIN4"};
    rig *bench = ready_copier("AIN#_SH_CDS=1 AIN#_POL=1 AIN#_CLP_SEL=3 APG_#=0");
    copier_presets(bench, fields);
    rig_preset(bench, "OUT_MODE", (uint32_t)mode);
    rig_preset(bench, "AIN_CH_SEL", (uint32_t)channel_code);
    for (int each = 0; each < 4 * PIXELS; each++) {
        rig_volts(bench, mclk_edge(FIRST_CYCLE + each / 4), inputs[each % 4],
                  (code_for(each / 4, each % 4) + 0.5) / 32768);
    }
    run_copier_clock(bench, CYCLES);
    return bench;
}

static void receive_all(rig *bench, int mode, int channels, received_word *words) {
    link pins = record_link(bench);
    rig_finish(bench, mclk_edge(CYCLES + 1));
    ck_assert_int_eq(link_receive(pins, mode, channels, mclk_edge(FIRST_CYCLE + LATENCY), words,
                                  PIXELS * channels),
                     PIXELS * channels);
}

TEST_EACH(every_format_carries_every_channel_mode_in_both_codings, 4 * 3 * 2) {
    int mode = index % 4;
    int channel_code = index / 4 % 3;
    int channels = 4 - channel_code;
    uint32_t sign = index < 12 ? 0 : 0x8000;
    rig *bench = sending(mode, channel_code, sign ? "ADC_DAT_FRM=0" : "");
    received_word words[4 * PIXELS];
    receive_all(bench, mode, channels, words);
    for (int each = 0; each < PIXELS * channels; each++) {
        int channel = channel_orders[channel_code][each % channels];
        ck_assert_uint_eq(words[each].code, code_for(each / channels, channel) ^ sign);
        ck_assert_uint_eq(bench->samples[each].code, words[each].code);
        ck_assert_int_eq(bench->samples[each].channel, channel);
        ck_assert_int_eq((words[each].start - mclk_edge(0)) / (MCLK_PERIOD / channels),
                         (FIRST_CYCLE + LATENCY) * channels + each);
    }
    assert_clean(bench);
    rig_destroy(bench);
}

TEST(three_lanes_flag_the_channel_the_first_pixel_and_clpdm) {
    rig *bench = sending(LVDS_3_LANES, 0, "XLSYNC_SEL=1 LINT=4 DM_STR=1 DM_END=3");
    received_word words[4 * PIXELS];
    receive_all(bench, LVDS_3_LANES, 4, words);
    for (uint32_t each = 0; each < 4 * PIXELS; each++) {
        uint32_t count = each / 4 % 5;
        ck_assert_uint_eq(words[each].flags, (count == 0 ? 16U : 0U) | each % 4 << 2 |
                                                 (count == 1 || count == 2 ? 2U : 0U));
    }
    rig_destroy(bench);
}

TEST(ck1_marks_the_first_channel) {
    rig *bench = sending(CMOS_NIBBLES, 1, "");
    received_word words[4 * PIXELS];
    receive_all(bench, CMOS_NIBBLES, 3, words);
    for (int each = 0; each < 3 * PIXELS; each++) {
        ck_assert_uint_eq(words[each].flags, each % 3 == 0);
    }
    rig_destroy(bench);
}

TEST_EACH(the_other_order_reverses_each_lane, 4) {
    /* 0x1234, with the flags 0 on three lanes. */
    static const uint32_t reversed[] = {0x00916, 0x482C, 0x3412, 0x4321};
    rig *bench = sending(index, 0, "");
    rig_choice(bench, "output_order", "low_first");
    received_word words[4 * PIXELS];
    receive_all(bench, index, 4, words);
    ck_assert_uint_eq(words[0].code, reversed[index]);
    rig_destroy(bench);
}

TEST_EACH(pins_that_the_format_does_not_use_are_released, 4) {
    rig *bench = sending(index, 0, "");
    record_link(bench);
    rig_finish(bench, 0);
    ck_assert_int_eq(level_is_z(rig_level_now(bench, "D"), 0xFF), index <= LVDS_2_LANES);
    ck_assert_int_eq(level_is_z(rig_level_now(bench, "TC"), 1), index != LVDS_3_LANES);
    ck_assert_int_eq(level_is_z(rig_level_now(bench, "TCLK"), 1), index >= CMOS_BYTES);
    rig_destroy(bench);
}

TEST(latency_and_output_delay_are_options) {
    rig *bench = sending(CMOS_BYTES, 2, "");
    rig_option(bench, "latency", 3);
    rig_option(bench, "output_delay", NSEC(11));
    const recording *bus = rig_record(bench, "D");
    rig_finish(bench, 0);
    afesim_time start = mclk_edge(FIRST_CYCLE + 3) + NSEC(11);
    ck_assert(level_is_x(recorded_level(bus, start - 1), 0xFF));
    assert_level(recorded_level(bus, start), 0x12);
    ck_assert_int_eq(bench->samples[0].time, start + MCLK_PERIOD / 4);
    assert_level(recorded_level(bus, bench->samples[0].time), 0x34);
    rig_destroy(bench);
}
