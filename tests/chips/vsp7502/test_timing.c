/* The DLL's pulses, the counters, the patterns and the monitors. */
#include "tests/chips/vsp7502/camera.h"

#define DRIVERS_ON                                                                                 \
    "OUTEN_RG=0 OUTEN_H1=0 OUTEN_H2=0 OUTEN_LH=0 OUTEN_UH1=0 OUTEN_UH2=0 STBY_H1=0 STBY_H2=0 "     \
    "STBY_LH=0 STBY_UH1=0 STBY_UH2=0 "

static const struct {
    const char *pin, *fields;
    int rise, fall;
    double delay_ns;
} pulses[] = {
    {"RG", "", 1, 13},
    {"H1", "", 0, 31},
    {"H2", "", 31, 0},
    {"LH", "TR_LH=50 TF_LH=10", 50, 10},
    {"UH1", "TR_UH1=5 TF_UH1=6", 5, 6},
    {"UH2", "TR_UH2=63 TF_UH2=62", 63, 62},
    {"AFEMON", "MON_SEL=2 DLY_SHD_X=7", 61, 33},
    {"AFEMON", "MON_SEL=4 DLY_SHD_X=7", 61, 33, 2.1},
    {"AFEMON", "MON_SEL=8 DLY_SHD_Z=1", 61, 33, 0.3},
    {"AFEMON", "MON_SEL=9", 49, 17},
    {"LVMON", "LVMON_SEL=3 TR_DIGCK=40", 40, 8},
    {"LVMON", "LVMON_SEL=4 TR_LVLOAD_D=30", 30, 62},
    {"LVMON", "LVMON_SEL=5 TR_LVLOAD_D=30", 48, 16},
    {"DCLK", "TR_DCLK=20", 20, 52},
};

TEST_EACH(a_pulse_has_its_edges_on_its_taps, LENGTH(pulses)) {
    rig *bench = camera_create(DRIVERS_ON);
    camera_preset(bench, pulses[index].fields);
    const recording *trace = rig_record(bench, pulses[index].pin);
    camera_run(bench, 10);
    afesim_time origin = RISE(5) + NSEC(pulses[index].delay_ns) - 1;
    ck_assert_str_eq(camera_levels(trace, origin + pulses[index].rise * TAP, 1, 2), "01");
    ck_assert_str_eq(camera_levels(trace, origin + pulses[index].fall * TAP, 1, 2), "10");
    assert_clean(bench);
    rig_destroy(bench);
}

static const struct {
    const char *pin, *fields, *levels;
} rests[] = {
    {"RG", "OUTEN_RG=1", "ZZZZ"},     {"H2", "OUTEN_H2=1", "ZZZZ"}, {"H1", "STBY_H1=1", "0000"},
    {"RG", "STB_HTG=1", "0000"},      {"LH", "", "0000"},           {"AFEMON", "", "0000"},
    {"LVMON", "LVMON_SEL=7", "0000"}, {"MN_OB", "", "ZZZZ"}};

TEST_EACH(an_output_that_is_off_rests, LENGTH(rests)) {
    rig *bench = camera_create(DRIVERS_ON);
    camera_preset(bench, rests[index].fields);
    const recording *trace = rig_record(bench, rests[index].pin);
    camera_run(bench, 10);
    ck_assert_str_eq(camera_levels(trace, RISE(5) + 8 * TAP, 16 * TAP, 4), rests[index].levels);
    rig_destroy(bench);
}

TEST(hblk_masks_the_horizontal_clocks_from_tr_mask_on_but_not_rg) {
    rig *bench = camera_create(DRIVERS_ON "SEL_OB=6 SEL_PBLK=6 INV_H2=1 TR_MASK=16 "
                                          "C0_GEN0=1 C0_SEL0=1 C_TP0=2 C_TP1=4 C_POL1=1");
    const recording *h1 = rig_record(bench, "H1");
    const recording *h2 = rig_record(bench, "H2");
    const recording *rg = rig_record(bench, "RG");
    camera_frame(bench, 0, 1, 0);
    camera_run(bench, 10);
    afesim_time first = RISE(1) + 8 * TAP;
    ck_assert_str_eq(camera_levels(h1, first, 16 * TAP, 20), "11001000000001001100");
    ck_assert_str_eq(camera_levels(h2, first, 16 * TAP, 20), "00110111111110110011");
    ck_assert_str_eq(camera_levels(rg, first, 16 * TAP, 20), "10001000100010001000");
    rig_destroy(bench);
}

/* ---- Counters ---- */

static const struct {
    const char *fields;
    int delay;
    int first;
} latches[] = {{"", 0, 5}, {"POL_HD=1", 0, 7}, {"POL_SYNCK=1", 0, 6}, {"", 3, 8}};

TEST_EACH(pixel_0_follows_the_latched_hd_edge, LENGTH(latches)) {
    rig *bench = camera_create(latches[index].fields);
    rig_preset(bench, "LVMON_SEL", 2);
    rig_option(bench, "counter_delay", latches[index].delay);
    const recording *pixel = rig_record(bench, "HCOUNT");
    const recording *event = rig_record(bench, "LVMON");
    camera_sync(bench, "HD", 5);
    camera_run(bench, 20);
    int first = latches[index].first;
    ck_assert(level_is_x(recorded_level(pixel, RISE(first - 1)), 1));
    assert_level(recorded_level(pixel, RISE(first)), 0);
    assert_level(recorded_level(pixel, RISE(first + 9)), 9);
    ck_assert_str_eq(camera_levels(event, RISE(first - 1), CYCLE, 3), "010");
    assert_clean(bench);
    rig_destroy(bench);
}

TEST(the_counters_stop_at_their_stop_values) {
    rig *bench = camera_create("HCNT_STOP=6 VCNT_STOP=2");
    const recording *pixel = rig_record(bench, "HCOUNT");
    const recording *line = rig_record(bench, "VCOUNT");
    camera_frame(bench, 0, 5, 10);
    camera_frame(bench, 50, 1, 10);
    camera_run(bench, 60);
    assert_level(recorded_level(pixel, RISE(19)), 6);
    assert_level(recorded_level(line, RISE(19)), 1);
    assert_level(recorded_level(line, RISE(49)), 2);
    assert_level(recorded_level(line, RISE(50)), 0);
    rig_destroy(bench);
}

/* ---- Patterns: four lines of eight pixels ---- */

#define WAVES                                                                                      \
    "C_TP0=1 C_TP1=3 C_POL1=1 C_TP10=5 C_TP11=6 C_POL11=1 M_TP14=6 M_TP15=2 M_POL15=1 "            \
    "M_TP2=4 M_TP3=5 M_POL3=1 MON_HBLK=1 SEL_OB=6 "

/* clang-format off */
static const struct {
    const char *fields, *levels;
} patterns[] = {
    {"C0_SEL0=1 INV_C0=1", "11111111" "11111111" "11111111" "11111111"},
    {"C0_GEN0=1 C0_SEL0=0x21", "10011011" "10011011" "10011011" "10011011"},
    {"C0_GEN0=1 C0_SEL0=0x21 INV_C0=1", "01100100" "01100100" "01100100" "01100100"},
    {"SEL_HBLK=1 C1_GEN0=1 C1_LIN0=1 C1_SEL0=1 C1_LIN2=2 C1_SEL2=0x21 C1_EN5=1 C1_LIN5=3 C1_SEL5=0x20",
        "11111111" "10011111" "10011111" "11111011"},
    {"SEL_HBLK=2 M0_GEN0=1 M0_SEL0=0x80", "11111100" "00111100" "00111100" "00111100"},
    {"SEL_HBLK=3 M1_GEN0=1 M1_SEL0=2 M1_EN3=1 M1_LIN3=2", "11110111" "11110111" "11111111" "11111111"},
    {"SEL_HBLK=5", "00000000" "00000000" "00000000" "00000000"},
    {"SEL_HBLK=7 C0_GEN0=1 C0_SEL0=1", "11111111" "11111111" "11111111" "11111111"},
};
/* clang-format on */

TEST_EACH(a_pattern_is_its_waves_in_its_regions, LENGTH(patterns)) {
    rig *bench = camera_create(WAVES);
    camera_preset(bench, patterns[index].fields);
    const recording *monitor = rig_record(bench, "MN_HBLK");
    camera_frame(bench, 0, 4, 8);
    camera_run(bench, 32);
    ck_assert_str_eq(camera_levels(monitor, RISE(0), CYCLE, 32), patterns[index].levels);
    rig_destroy(bench);
}

TEST(outpol_moves_a_monitor_to_the_falling_edge) {
    rig *bench = camera_create(WAVES "C0_GEN0=1 C0_SEL0=1 MON_CLPDM=1 OUTPOL_CLPDM=1");
    const recording *late = rig_record(bench, "MN_DM");
    const recording *prompt = rig_record(bench, "MN_HBLK");
    camera_frame(bench, 0, 1, 0);
    camera_run(bench, 8);
    ck_assert_str_eq(camera_levels(prompt, RISE(0), CYCLE / 2, 8), "11000011");
    ck_assert_str_eq(camera_levels(late, RISE(0), CYCLE / 2, 8), "11100001");
    rig_destroy(bench);
}

TEST_EACH(a_signal_can_come_from_its_pin_in_either_polarity, 8) {
    static const char *const names[][4] = {{"MN_DM", "CLPDM", "EXT_CLPDM", "POL_CLPDM"},
                                           {"MN_OB", "CLPOB", "EXT_CLPOB", "POL_CLPOB"},
                                           {"MN_HBLK", "HBLK", "EXT_HBLK", "POL_HBLK"},
                                           {"MN_PBLK", "PBLK", "EXT_PBLK", "POL_PBLK"}};
    const char *const *name = names[index / 2];
    rig *bench = camera_create("");
    rig_preset(bench, name[2], 1);
    rig_preset(bench, name[3], (uint32_t)index % 2);
    const recording *signal = rig_record(bench, name[1]);
    rig_logic(bench, 0, name[0], 0);
    rig_pulse(bench, name[0], RISE(2) - NSEC(8), RISE(4) - NSEC(8));
    camera_run(bench, 8);
    ck_assert_str_eq(camera_levels(signal, RISE(0), CYCLE, 6), index % 2 ? "110011" : "001100");
    rig_destroy(bench);
}
