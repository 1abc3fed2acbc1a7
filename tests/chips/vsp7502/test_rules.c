/* Every rule and every limit, at the limit and one least step past it. */
#include "tests/chips/vsp7502/camera.h"
#include "tests/support/rule_cases.h"

#include <string.h>

/* ---- A least time between two changes ---- */

typedef struct change {
    const char *pin;
    uint32_t level;
} change;

typedef struct gap {
    const char *rule;
    double nanoseconds;
    const char *fields;
    change from;
    change to;
    change between; /* halfway, if it has a pin */
    bool selected;
} gap;

/* clang-format off */
static const gap gaps[] = {
    {"tMCKP", 20, "", {"MCLK", 1}, {"MCLK", 1}, {"MCLK", 0}},
    {"tSMCK_HD", 6, "", {"HD", 0}, {"MCLK", 1}},
    {"tSMCK_VD", 6, "", {"VD", 1}, {"MCLK", 1}},
    {"tHMCK_HD", 1, "", {"MCLK", 1}, {"HD", 1}},
    {"tHMCK_VD", 1, "", {"MCLK", 1}, {"VD", 0}},
    {"tSMCK_HD", 6, "POL_SYNCK=1", {"HD", 1}, {"MCLK", 0}},
    {"tSMCK_VD", 6, "POL_SYNCCK=1", {"VD", 0}, {"MCLK", 0}},
    {"tHMCK_HD", 1, "POL_SYNCK=1", {"MCLK", 0}, {"HD", 0}},
    {"tHMCK_VD", 1, "POL_SYNCK=1", {"MCLK", 0}, {"VD", 1}},
    {"tSMCK_MN", 6, "EXT_CLPOB=1", {"MN_OB", 0}, {"MCLK", 1}},
    {"tHMCK_MN", 1, "EXT_PBLK=1", {"MCLK", 1}, {"MN_PBLK", 0}},
    {"tCKP", 40, "", {"SCLK", 1}, {"SCLK", 1}, {"SCLK", 0}, true},
    {"tCKH", 20, "", {"SCLK", 1}, {"SCLK", 0}, .selected = true},
    {"tCKL", 20, "", {"SCLK", 0}, {"SCLK", 1}, .selected = true},
    {"tDS", 2.5, "", {"SDI", 1}, {"SCLK", 1}, .selected = true},
    {"tDH", 2, "", {"SCLK", 1}, {"SDI", 1}, .selected = true},
    {"tXS", 2.5, "", {"SCS", 0}, {"SCLK", 1}},
    {"tXH", 2, "", {"SCLK", 1}, {"SCS", 1}},
    {"tXHS", 40, "", {"SCS", 1}, {"SCS", 0}},
};
/* clang-format on */

static void drive_gap(rig *bench, const rule_case *self, int past) {
    const gap *test = &gaps[self->variant];
    camera_preset(bench, test->fields);
    rig_logic(bench, 0, "SCS", !test->selected);
    rig_logic(bench, 0, test->to.pin, !test->to.level);
    rig_logic(bench, 0, test->from.pin, !test->from.level);
    rig_logic(bench, USEC(1), test->from.pin, test->from.level);
    if (test->between.pin) {
        rig_logic(bench, USEC(1) + NSEC(test->nanoseconds / 2), test->between.pin,
                  test->between.level);
    }
    rig_logic(bench, USEC(1) + NSEC(test->nanoseconds) - past, test->to.pin, test->to.level);
}

/* ---- Settings: a legal one and its illegal neighbour, over one line ---- */

typedef struct setting {
    const char *rule;
    double limit;
    const char *fields[2];
    double max_step;
} setting;

/* clang-format off */
static const setting settings[] = {
    /* 7 ns is 22.4 taps after tap 40 - 32, and 3 ns is 9.6 taps. */
    {"tINHIBIT_ADCK", NSEC(7), {"TF_SHD=40 TR_DIGCK=31", "TF_SHD=40 TR_DIGCK=30"}, TAP},
    {"tINHIBIT_ADCK", NSEC(7), {"TF_SHD=30 TR_DIGCK=21", "TF_SHD=30 TR_DIGCK=20"}, TAP},
    {"tINHIBIT_MCLK", NSEC(3), {"TR_DIGCK=54", "TR_DIGCK=55"}, TAP},
    {"INPMOD", 0, {"INPMOD=0", "INPMOD=1"}},
    {"OBLEV_RANGE", 1024, {"OBLEV_Y=1024", "OBLEV_Y=1023"}},
    {"LANE_STANDBY", 0, {"STB_LVDSA_X=1 STB_CH_X=1", "STB_LVDSA_X=1"}},
    {"LANE_STANDBY", 0, {"STB_CLKOA=1", "STB_CLKOA=1 STB_CLKOB=1"}},
    {"UNDEFINED_CODE", 0, {"AGAIN_Z=55", "AGAIN_Z=56"}},
    {"UNDEFINED_CODE", 0, {"MON_SEL=9", "MON_SEL=10"}},
    {"UNDEFINED_CODE", 0, {"PT_RBIAS=5", "PT_RBIAS=4"}},
    {"SHD_PULSE", 0, {"TR_SHD=32", "TR_SHD=33"}},
    {"LVDS_CLOCKS", 0, {"TR_DCLK=47", "TR_DCLK=48"}},
    {"LVDS_CLOCKS", 0, {"TR_DCLK=47", "TR_DCLK=50"}},
    {"LVDS_CLOCKS", 0, {"TR_8CK=55", "TR_8CK=56"}},
    {"CLPOB_WIDTH", 20, {CLPOB_32 "C_TP1=24", CLPOB_32 "C_TP1=23"}},
};
/* clang-format on */

static void run_a_line(rig *bench) {
    camera_frame(bench, 0, 1, 0);
    camera_run(bench, 50);
}

static void drive_setting(rig *bench, const rule_case *self, int past) {
    run_a_line(camera_prepare(bench, settings[self->variant].fields[past]));
}

/* ---- Serial frames ---- */

typedef struct frame {
    const char *rule;
    const char *fields;
    uint64_t bits[2];
    int counts[2];
} frame;

static const frame frames[] = {
    {"SERIAL_FRAME", "", {32, 32}, {24, 23}},
    {"SERIAL_FRAME", "", {32, 32}, {40, 41}},
    {"CONTINUOUS_WRITE", "", {1, 0}, {40, 40}},
    {"CONTINUOUS_WRITE", "", {254, 255}, {40, 40}},
    {"WRITE_LOST", "STB=3", {0, 1}, {24, 24}},
    {"RESERVED_ADDRESS", "", {73, 74}, {24, 24}},
    {"RESERVED_BITS", "", {4 << 8 | 32, 8 << 8 | 32}, {24, 24}},
};

static void drive_frame(rig *bench, const rule_case *self, int past) {
    const frame *test = &frames[self->variant];
    camera_preset(bench, test->fields);
    camera_send(bench, USEC(1), test->bits[past], test->counts[past]);
}

/* ---- The rest ---- */

static void duty(rig *bench, const rule_case *self, int past) {
    afesim_time high = NSEC(20 * self->limit) + self->variant * past * PS(0.1);
    rig_clock(bench, "MCLK", USEC(1), CYCLE, high, 2);
}

static void input_range(rig *bench, const rule_case *self, int past) {
    rig_volts(bench, USEC(1), "IN_Y", self->limit + self->variant * past * 1e-6);
}

static void sensor_offset(rig *bench, const rule_case *self, int past) {
    /* One pixel, so that the mean has no rounding. */
    rig_volts(bench, 0, "IP_X", self->limit + self->variant * past * 1e-6);
    run_a_line(camera_prepare(bench, CLPOB_32 "C_TP1=5"));
}

/* The DAC ends at -51 steps of 512 codes. */
static void dac_range(rig *bench, const rule_case *self, int past) {
    rig_volts(bench, 0, "IP_W", CODE_VOLTS(2304 + 512 * (51 + 2 * past)));
    camera_frame(camera_prepare(bench, CLPOB_32 "OB_TC1=0 OB_TC2=0"), 0, 3, 50);
    camera_run(bench, 150);
}

static void contention(rig *bench, const rule_case *self, int past) {
    rig_preset(bench, "MON_HBLK", (uint32_t)past);
    rig_logic(bench, USEC(1), "MN_HBLK", 1);
}

static void unknown_hd(rig *bench, const rule_case *self, int past) {
    rig_level(bench, RISE(4) + NSEC(5), "HD", LEVEL_X);
    rig_logic(bench, RISE(4 + past) + NSEC(10), "HD", 0);
    camera_clock(bench, 8);
}

static void vd_pending(rig *bench, const rule_case *self, int past) {
    camera_write(camera_prepare(bench, ""), RISE(0), 40, 1); /* stored at edge 47 */
    camera_sync(bench, "VD", past ? 47 : 48);
    camera_run(bench, 60);
}

/* 2 us from edge -2 is edge 98. */
static void dll_lock(rig *bench, const rule_case *self, int past) {
    camera_prepare(bench, "");
    rig_choice(bench, "initial_state", "power_on");
    camera_sync(bench, "HD", 98 - past);
    camera_run(bench, 110);
}

static void mclk_stop(rig *bench, const rule_case *self, int past) {
    rig_preset(bench, "MCKSTPEN", !past);
    rig_clock(bench, "MCLK", USEC(1), USEC(11), NSEC(10), 2);
}

static void no_pixels(rig *bench, const rule_case *self, int past) {
    camera_run(camera_prepare(bench, past ? "SEL_PBLK=4" : "SEL_PBLK=4 MASK_DATA=1"), 200);
}

static void clpob_missing(rig *bench, const rule_case *self, int past) {
    camera_frame(camera_prepare(bench, past ? "" : CLPOB_32), 0, 1, 0);
    camera_frame(bench, 50, 1, 0);
    camera_run(bench, 60);
}

static void sync_missed(rig *bench, const rule_case *self, int past) {
    const char *pin = self->variant ? "VD" : "HD";
    rig_logic(camera_prepare(bench, ""), RISE(4) + NSEC(2), pin, 0);
    rig_logic(bench, RISE(5) + (past ? -NSEC(6) : NSEC(1)), pin, 1);
    camera_clock(bench, 8);
}

static const rule_case others[] = {
    {"vsp7502", "tWMCK", 0.4, duty, -1},
    {"vsp7502", "tWMCK", 0.6, duty, 1},
    {"vsp7502", "INPUT_RANGE", -0.3, input_range, -1},
    {"vsp7502", "INPUT_RANGE", 3.6, input_range, 1},
    {"vsp7502", "SENSOR_OFFSET", -0.2, sensor_offset, -1},
    {"vsp7502", "SENSOR_OFFSET", 0.2, sensor_offset, 1},
    {"vsp7502", "OB_DAC_RANGE", 0, dac_range},
    {"vsp7502", "BUS_CONTENTION", 0, contention},
    {"vsp7502", "UNKNOWN_INPUT", 0, unknown_hd},
    {"vsp7502", "VD_PENDING", 0, vd_pending},
    {"vsp7502", "DLL_LOCK", 0, dll_lock},
    {"vsp7502", "MCLK_STOP", 0, mclk_stop},
    {"vsp7502", "NO_PIXELS", 0, no_pixels},
    {"vsp7502", "CLPOB_MISSING", 0, clpob_missing},
    {"vsp7502", "SYNC_MISSED", 0, sync_missed},
    {"vsp7502", "SYNC_MISSED", 0, sync_missed, 1},
};

TEST(every_rule_holds_at_its_limit_and_fails_past_it) {
    rule_case cases[LENGTH(others) + LENGTH(gaps) + LENGTH(settings) + LENGTH(frames)];
    memcpy(cases, others, sizeof others);
    rule_case *next = cases + LENGTH(others);
    for (int row = 0; row < LENGTH(gaps); row++) {
        *next++ = (rule_case){"vsp7502", gaps[row].rule, (double)NSEC(gaps[row].nanoseconds),
                              drive_gap, row};
    }
    for (int row = 0; row < LENGTH(settings); row++) {
        *next++ = (rule_case){"vsp7502", settings[row].rule,    settings[row].limit, drive_setting,
                              row,       settings[row].max_step};
    }
    for (int row = 0; row < LENGTH(frames); row++) {
        *next++ = (rule_case){"vsp7502", frames[row].rule, 0, drive_frame, row};
    }
    assert_rule_cases("vsp7502", cases, LENGTH(cases));
}

TEST(another_device_may_use_the_serial_lines_faster) {
    rig *bench = camera_create("");
    afesim_time free_at = camera_write(bench, USEC(1), 32, 1);
    rig_clock(bench, "SCLK", free_at, NSEC(10), NSEC(5), 30);
    rig_clock(bench, "SDI", free_at, NSEC(20), NSEC(10), 15);
    rig_finish(bench, 0);
    assert_clean(bench);
    assert_level(rig_field(bench, "DLY_SHD_W"), 1);
    rig_destroy(bench);
}

TEST_EACH(the_tolerance_applies_to_the_duty_cycle, 2) {
    rig *bench = rig_create("vsp7502");
    rig_option(bench, "tolerance", (double)PS(500 - index));
    rig_clock(bench, "MCLK", USEC(1), CYCLE, NSEC(7.5), 4);
    rig_finish(bench, 0);
    assert_violated(bench, index ? "tWMCK" : "");
    rig_destroy(bench);
}
