/* The lanes at bit level, through a receiver that knows only CKS0's edges and the sync code. */
#include "tests/chips/vsp7502/camera.h"

#include <stdlib.h>
#include <string.h>

enum { LINES = 6, LINE = 40, SYNC_WORDS = 4, MAX_BITS = 8 * (LINES * LINE + 40) };

static const char *const lanes[CHANNELS][2] = {
    {"DW0", "DW1"}, {"DX0", "DX1"}, {"DY0", "DY1"}, {"DZ0", "DZ1"}};

/* Multiplies the clock by eight, as a PLL does, and takes a bit in the middle of each eighth. */
static void take_bits(const recording *clock, const recording *lane, char *bits) {
    for (int edge = 1; edge + 2 < clock->count; edge++) {
        const recorded_change *rise = &clock->changes[edge];
        if (rise->level.value && !rise->level.unknown) {
            afesim_time eighth = (rise[2].time - rise->time) / 8;
            memcpy(bits, camera_levels(lane, rise->time + eighth / 2, eighth, 8), 9);
            bits += 8;
        }
    }
}

static int byte_at(const char *bits, int word) {
    char text[9] = "";
    memcpy(text, bits + 8 * word, 8);
    return (int)strtol(text, NULL, 2);
}

/* Spread over all codes, with both ends of the range in each line. */
static int scene_code(int channel, int line, int pixel) {
    if (pixel == 10 || pixel == 11) {
        return pixel == 10 ? 0 : 65535;
    }
    return (channel * 7919 + line * 30011 + pixel * 4093) % 65536;
}

static void present_frame(rig *bench) {
    for (int cycle = 0; cycle < LINES * LINE; cycle++) {
        for (int channel = 0; channel < CHANNELS; channel++) {
            rig_volts(bench, RISE(cycle), positive_inputs[channel],
                      CODE_VOLTS(scene_code(channel, cycle / LINE, cycle % LINE)));
        }
    }
    camera_frame(bench, 0, LINES, LINE);
    camera_run(bench, LINES * LINE + 20);
}

static void assert_channel_recovered(int channel, const char *high, const char *low) {
    const char *sync = "11111111000000000000000011111111";
    size_t bit = 0;
    for (int line = 0; line < LINES; line++, bit += 8 * SYNC_WORDS) {
        while (high[bit] &&
               (strncmp(high + bit, sync, 32) != 0 || strncmp(low + bit, sync, 32) != 0)) {
            bit++;
        }
        ck_assert_msg(high[bit], "line %d has no sync code", line);
        for (int pixel = 2 + SYNC_WORDS; pixel < LINE; pixel++) {
            int code = scene_code(channel, line, pixel);
            ck_assert_int_eq(byte_at(high + bit, pixel - 2) << 8 | byte_at(low + bit, pixel - 2),
                             code + (code == 0) - (code == 65535));
        }
    }
}

/* In the second run the data is three bits ahead of the clock, which only the sync code tells. */
TEST_EACH(a_four_channel_frame_is_recovered_exactly, 2) {
    rig *bench = camera_create("SYNC_EN=0 SYNC_PIX=2 SYNC_PAT=9 SYNC_LEN=1");
    rig_preset(bench, "TR_LVLOAD_D", index ? 24 : 48);
    const recording *clock = rig_record(bench, "CKS0");
    const recording *traces[CHANNELS][2];
    for (int lane = 0; lane < 2 * CHANNELS; lane++) {
        traces[lane / 2][lane % 2] = rig_record(bench, lanes[lane / 2][lane % 2]);
    }
    present_frame(bench);
    for (int channel = 0; channel < CHANNELS; channel++) {
        char high[MAX_BITS] = "";
        char low[MAX_BITS] = "";
        take_bits(clock, traces[channel][0], high);
        take_bits(clock, traces[channel][1], low);
        assert_channel_recovered(channel, high, low);
    }
    assert_clean(bench);
    rig_destroy(bench);
}

static const struct {
    const char *pin, *fields;
    int first_tap;
    const char *bits;
} words[] = {
    {"DW0", "", 52, "10100111"},
    {"DW1", "", 52, "00110001"},
    {"CKS0", "", 52, "11110000"},
    {"CKS1", "CKS_PAT=0xA6", 52, "10100110"},
    {"DW0", "TR_8D=55", 55, "10100111"},
    {"DW0", "TR_8D=1", 49, "10100111"},
    {"DW0", "TR_LVLOAD_D=62", 68, "10100111"},
    {"CKS0", "TR_LVLOAD_CK=5 TR_8CK=3", 11, "11110000"},
    {"DW0", "TR_8D=48", 56, "XXXXXXXX"},
    {"DW0", "TR_DCLK=49", 52, "XXXXXXXX"},
    {"DW0", "MSKBOUT_W=1", 52, "00000000"},
    {"DW0", "MSKBOUT_X=1 STB_LVDSA_X=1", 52, "10100111"},
    {"DW1", "STB_LVDSA_W=1", 52, "ZZZZZZZZ"},
    {"CKS0", "STB_CLKOA=1", 52, "ZZZZZZZZ"},
    {"CKS1", "STB_CLKOA=1", 52, "11110000"},
    {"CKS1", "STB_CLKOB=1", 52, "ZZZZZZZZ"},
};

/* Channel W samples A731h in cycle 5 alone. */
static const recording *send_one_word(rig *bench, const char *pin) {
    const recording *trace = rig_record(bench, pin);
    rig_volts(bench, RISE(5), "IP_W", CODE_VOLTS(0xA731));
    rig_volts(bench, RISE(6), "IP_W", 0);
    camera_run(bench, 20);
    return trace;
}

TEST_EACH(each_bit_fills_its_eighth_of_the_cycle, LENGTH(words)) {
    rig *bench = camera_create(words[index].fields);
    const recording *trace = send_one_word(bench, words[index].pin);
    afesim_time start = RISE(5 + LATENCY) + words[index].first_tap * TAP;
    ck_assert_str_eq(camera_levels(trace, start, 8 * TAP, 8), words[index].bits);
    ck_assert_str_eq(camera_levels(trace, start + 8 * TAP - 1, 8 * TAP, 8), words[index].bits);
    rig_destroy(bench);
}

static const struct {
    const char *pin, *fields;
    int tap;
    const char *edge;
} alignments[] = {
    {"DW0", "TR_8D0=1", 53, "01"},          {"DW0", "TR_8D0=3", 51, "01"},
    {"DW0", "TR_8D0=2", 52, "01"},          {"DW0", "TF_8D0=1", 52, "01"},
    {"DW0", "TF_8D3=3", 75, "10"},          {"DW0", "TR_8CK0=1", 52, "01"},
    {"CKS0", "TR_8CK0=1", 53, "01"},        {"CKS1", "TF_8CK4=3", 83, "10"},
    {"DW0", "TR_8D=44 TR_8D1=1", 53, "01"},
};

TEST_EACH(fine_alignment_moves_one_edge_by_a_tap, LENGTH(alignments)) {
    rig *bench = camera_create(alignments[index].fields);
    const recording *trace = send_one_word(bench, alignments[index].pin);
    afesim_time time = RISE(5 + LATENCY) + alignments[index].tap * TAP;
    ck_assert_str_eq(camera_levels(trace, time - 1, 1, 2), alignments[index].edge);
    rig_destroy(bench);
}

TEST(the_options_move_the_start_of_a_word) {
    rig *bench = camera_create("TR_8D=60");
    rig_choice(bench, "word_start", "edge_0");
    rig_option(bench, "data_delay", (double)NSEC(1));
    const recording *trace = send_one_word(bench, "DW0");
    ck_assert_str_eq(camera_levels(trace, RISE(16) + 60 * TAP + NSEC(1) - 1, 1, 2), "01");
    rig_destroy(bench);
}

TEST(one_channel_enters_standby_while_the_others_run_on) {
    rig *bench = camera_create("");
    const recording *stopped = rig_record(bench, "DY1");
    const recording *running = rig_record(bench, "DZ1");
    camera_write(bench, RISE(0), 224, 4);
    camera_run(bench, 60);
    ck_assert_str_eq(camera_levels(stopped, RISE(46), 4 * CYCLE, 3), "0ZZ");
    ck_assert_str_eq(camera_levels(running, RISE(46), 4 * CYCLE, 3), "000");
    rig_destroy(bench);
}

#define PBLK_2_TO_4 "SEL_OB=6 C0_GEN0=1 C0_SEL0=1 C_TP0=2 C_TP1=4 C_POL1=1 "

static const struct {
    const char *fields;
    bool at_output;
    uint32_t words[6];
} lines[] = {
    {"SYNC_PIX=1 SYNC_PAT=15", false, {99, 99, 99, 99, 99, 99}},
    {"SYNC_EN=0 SYNC_PIX=1 SYNC_PAT=14", false, {99, 0, 65535, 65535, 99, 99}},
    {"SYNC_EN=0 SYNC_PIX=1 SYNC_PAT=11 SYNC_LEN=1", true, {99, 65535, 65535, 0, 65535, 99}},
    {"SYNC_EN=0 HCNT_STOP=1 SYNC_PIX=1", false, {99, 0, 0, 0, 99, 99}},
    {PBLK_2_TO_4, false, {99, 99, 0, 0, 99, 99}},
    {PBLK_2_TO_4, true, {99, 99, 0, 0, 99, 99}},
    {PBLK_2_TO_4 "MASK_DATA=1", false, {99, 99, 99, 99, 99, 99}},
    {PBLK_2_TO_4 "SYNC_EN=0 SYNC_PAT=7", false, {65535, 65535, 65535, 0, 99, 99}},
};

TEST_EACH(sync_codes_and_pblk_replace_their_pixels, LENGTH(lines)) {
    rig *bench = camera_create(lines[index].fields);
    rig_choice(bench, "marker_position", lines[index].at_output ? "at_output" : "with_pixel");
    const recording *word = rig_record(bench, "WORD_X");
    rig_volts(bench, 0, "IP_X", CODE_VOLTS(99));
    camera_frame(bench, 20, 1, 0);
    camera_run(bench, 40);
    for (int pixel = 0; pixel < 6; pixel++) {
        int cycle = 20 + pixel + (lines[index].at_output ? 0 : LATENCY);
        assert_level(recorded_level(word, RISE(cycle + 1)), lines[index].words[pixel]);
    }
    rig_destroy(bench);
}

TEST(a_clock_that_outruns_the_pipeline_delivers_no_pixel_before_it_is_sampled) {
    rig *bench = camera_create("");
    rig_clock(bench, "MCLK", USEC(1), NSEC(100), NSEC(50), 30);
    rig_clock(bench, "MCLK", USEC(4), PS(200), PS(100), 400);
    rig_finish(bench, USEC(5));
    ck_assert_int_gt(bench->sample_count, 0);
    for (int sample = 0; sample < bench->sample_count; sample++) {
        ck_assert_int_le(bench->samples[sample].sampled_at, bench->samples[sample].time);
    }
    rig_destroy(bench);
}
