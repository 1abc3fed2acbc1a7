/* Every rule and limit of the three grades, at its limit and one step past it. */
#include "tests/chips/vsp561x/controller.h"
#include "tests/support/rule_cases.h"

#include <string.h>

#define ALL "vsp5610 vsp5611 vsp5612"
#define PERIOD_AT(megahertz) ((double)((afesim_time)(1e6 / (megahertz)) * AFESIM_PS))

enum { MAX_CASES = 200 };

/* ---- Clock rates ---- */

static void clock_at(rig *bench, afesim_time period) {
    rig_clock(bench, "MCLK", USEC(1), period, period / 2, 4);
}

/* The variant is the output mode times 4, plus AIN_CH_SEL. */
static void fastest(rig *bench, const rule_case *self, int past) {
    rig_preset(bench, "OUT_MODE", (uint32_t)self->variant / 4);
    rig_preset(bench, "AIN_CH_SEL", (uint32_t)self->variant % 4);
    clock_at(bench, (afesim_time)self->limit - past);
}

/* The variant is the number of these periods in one of MCLK. */
static void slowest(rig *bench, const rule_case *self, int past) {
    clock_at(bench, ((afesim_time)self->limit + past) * self->variant);
}

static void spread(rig *bench, const rule_case *self, int past) {
    double depth = self->variant == 0 && past ? 0.0355 : 0.035;
    double hertz = self->variant == 1 && past ? 35500 : 35000;
    afesim_time period = self->variant == 2 && past ? NSEC(201) : NSEC(125);
    run_spread_mclk(bench, period, depth, hertz, 1500);
}

static void clock_jumps(rig *bench, const rule_case *self, int past) {
    rig_preset(bench, "EN_OUT", 1);
    run_copier_clock(bench, 4);
    rig_pulse(bench, "MCLK", mclk_edge(4) + MCLK_PERIOD / 20 + past, mclk_edge(5));
}

static void locks_late(rig *bench, const rule_case *self, int past) {
    rig_option(bench, "lock_time", (double)(3 * MCLK_PERIOD + past));
    run_copier_clock(bench, 4);
}

/* ---- The serial port ---- */

enum { PERIOD, SDI_SETUP, SEN_SETUP, SDI_HOLD, SEN_HOLD, RACE };

static void serial_times(rig *bench, const rule_case *self, int past) {
    afesim_time times[] = {NSEC(100), NSEC(30), NSEC(30), NSEC(30), NSEC(30), 0};
    times[self->variant] = (afesim_time)self->limit - past;
    afesim_time first = USEC(1);
    afesim_time second = first + times[PERIOD];
    rig_option(bench, "serial_setup", NSEC(20));
    rig_option(bench, "serial_hold", NSEC(20));
    rig_logic(bench, 0, "SDI", 0);
    rig_logic(bench, first - times[SEN_SETUP], "SEN", 0);
    rig_pulse(bench, "SDI", first - (self->variant == RACE ? 1 - past : times[SDI_SETUP]),
              first + times[SDI_HOLD]);
    rig_clock(bench, "SCLK", first, times[PERIOD], NSEC(10), 2);
    rig_logic(bench, second + times[SEN_HOLD], "SEN", 1);
}

static void frame_length(rig *bench, const rule_case *self, int past) {
    spi_bits(bench, USEC(1), 0, 30 + past * self->variant);
}

static void open_frame(rig *bench, const rule_case *self, int past) {
    rig_logic(bench, 0, "SEN", 0);
    rig_clock(bench, "SCLK", USEC(1), SCLK_PERIOD, SCLK_PERIOD / 2, 30);
    rig_logic(bench, USEC(5), "SEN", !past);
}

/* A write of 1 to address 7, or of the word in the variant. */
static void word_written(rig *bench, const rule_case *self, int past) {
    spi_bits(bench, USEC(1), past ? (uint64_t)self->variant : serial_word(7, 1), 30);
}

static void read_without_pin(rig *bench, const rule_case *self, int past) {
    copier_presets(bench, past ? "SPI_RW=1" : "SPI_RW=1 GPIO2_SDO_SEL=3");
    spi_word(bench, USEC(1), 7, 0);
}

static void counter_reset(rig *bench, const rule_case *self, int past) {
    spi_field(bench, spi_field(bench, USEC(1), "RST_ALL", !past), "LS_CNT_RST", 1);
}

static void contention(rig *bench, const rule_case *self, int past) {
    rig_preset(bench, "GPIO0_SEL", (uint32_t)past);
    rig_logic(bench, USEC(1), "GPIO0", 1);
}

static void unknown_clock(rig *bench, const rule_case *self, int past) {
    rig_logic(bench, 0, "MCLK", 0);
    rig_level(bench, USEC(1), "MCLK", past ? LEVEL_X : LEVEL(1));
}

/* ---- Line sync and sensor clocks ---- */

static void line_length(rig *bench, const rule_case *self, int past) {
    rig_preset(bench, "XLSYNC_SEL", 1);
    rig_preset(bench, "LINT", (uint32_t)((int)self->limit - 1 + past * self->variant));
}

static void sync_length(rig *bench, const rule_case *self, int past) {
    run_copier_clock(bench, 10);
    xlsync_pulse(bench, 2, 3 - past);
}

static void sync_edges(rig *bench, const rule_case *self, int past) {
    afesim_time near = NSEC(10) - past;
    run_copier_clock(bench, 10);
    rig_pulse(bench, "XLSYNC", mclk_edge(2) - (self->variant ? NSEC(50) : near),
              mclk_edge(5) + (self->variant ? near : NSEC(50)));
}

static void sync_in_mask(rig *bench, const rule_case *self, int past) {
    rig_preset(bench, "LINT", 9);
    run_copier_clock(bench, 20);
    xlsync_pulse(bench, 2, 3);
    xlsync_pulse(bench, 12 - past, 3);
}

static const struct {
    const char *name;
    const char *rules[3];
    int rates;
} fast_clocks[] = {
    {"XP12", {"tTR_P", "tTF_P", "tW_P1"}, 3},  {"XP34", {"tTR_P3", "tTF_P3", "tW_P3"}, 3},
    {"X1L", {"tTR_L1", "tTF_L1", "tW_L1"}, 2}, {"X2L", {"tTR_L2", "tTF_L2", "tW_L2"}, 2},
    {"XRS", {"tTR_RS", "tTF_RS", "tW_RS"}, 2}, {"XCP", {"tTR_CP", "tTF_CP", "tW_CP"}, 2},
};

/* The variant is the clock times 4, plus its rate. */
static void last_tap(rig *bench, const rule_case *self, int past) {
    const char *name = fast_clocks[self->variant / 4].name;
    int rate = self->variant % 4;
    char fields[100];
    snprintf(fields, sizeof fields, "EN_OUT=1 %s_RATE=%d %s_T%c_X%d=%d", name, rate, name,
             self->rule[2], rate ? 2 : 1, (int)self->limit + past);
    copier_presets(bench, fields);
}

/* Low for one tap, which is 2 ns at a period of 96 ns. */
static void narrow_pulse(rig *bench, const rule_case *self, int past) {
    const char *name = fast_clocks[self->variant].name;
    char fields[100];
    snprintf(fields, sizeof fields, "EN_OUT=1 %s_TR_X1=8 %s_TF_X1=7", name, name);
    copier_presets(bench, fields);
    clock_at(bench, NSEC(96) - past);
}

static void skewed(rig *bench, const rule_case *self, int past) {
    rig_preset(bench, "EN_OUT", 1);
    rig_option(bench, self->variant ? "xp_skew" : "tg_skew", self->limit + past);
}

/* ---- Settings and voltages ---- */

static const struct {
    const char *rule;
    const char *legal;
    const char *change;
} settings[] = {
    {"TOGGLE_ORDER", "LINT=20 XCLR_TGL_EN=1 XCLR_T0=5 XCLR_T47=6", "XCLR_T47=5"},
    {"TOGGLE_RANGE", "LINT=20 XSH4_TGL_EN=1 XSH4_T15=19", "XSH4_T15=20"},
    {"CLAMP_MODE", "AIN2_CLP_SEL=1", "AIN2_CLP_SEL=2"},
    {"LINE_CLAMP_SH", "AIN3_SH_CDS=1", "AIN3_CLP_SEL=1"},
    {"SH_OVERLAP", "AIN4_SH_CDS=1 SHD_TR_B=12", "SHD_TR_B=11"},
    {"SAMPLING_PULSES", "SHD_TR_A=12", "SHD_TR_A=11"},
    {"SAMPLING_PULSES", "SHD_TR_A=35", "SHD_TR_A=36"},
    {"SAMPLING_PULSES", "CLP_TF_AT_DIS=1 CLP_TF_B=30", "CLP_TF_B=31"},
    {"SAMPLING_PULSES", "CLP_TF_AT_DIS=1 CLP_TF_A=7", "CLP_TF_A=6"},
    {"IDLE_TIMING", "XLSYNC_SEL=1 XSH2_TGL_EN=1 EN_OUT=1", "EN_OUT=0"},
    {"IDLE_TIMING", "XLSYNC_SEL=1 XST_TGL_EN=1 EN_OUT=1 GPIO3_XST_SEL=3", "GPIO3_XST_SEL=1"},
    {"IDLE_TIMING", "XLSYNC_SEL=1 AIN3_CLP_SEL=1", "LS_CNT_RST=1"},
    {"IDLE_TIMING", "XLSYNC_SEL=1 AIN3_CLP_SEL=1", "XLSYNC_SEL=0"},
    {"RESERVED_CODE", "AIN_CH_SEL=2", "AIN_CH_SEL=3"},
    {"RESERVED_CODE", "AIN1_REF_SEL=1", "AIN1_REF_SEL=3"},
    {"RESERVED_CODE", "GPIO3_XST_SEL=3", "GPIO3_XST_SEL=2"},
    {"RESERVED_CODE", "XLSYNC_SEL=1 XLSYNC_OUT=1", "XLSYNC_OUT=2"},
    {"RESERVED_CODE", "EN_OUT=1 XP34_RATE=2", "XP34_RATE=3"},
    {"RESERVED_CODE", "SHD_TF_B=47", "SHD_TF_B=48"},
    {"CLPDM_WINDOW", "EN_CLPDM=1", "EN_CLPDM=0"},
    {"CLPDM_WINDOW", "EN_CLPDM=1 AIN1_CLP_SEL=1 DM_STR=4 DM_END=5", "DM_END=4"},
    {"INPUT_FLOATS", "AIN1_SH_CDS=1", "AIN1_CLP_SEL=2"},
    {"REF_AIN_DRIVEN", "VRINT_SEL=0", "VRINT_SEL=1"},
};

static void setting(rig *bench, const rule_case *self, int past) {
    rig_option(bench, "coupling_capacitor", 1e-9);
    rig_volts(bench, 0, "REF_AIN", 1.5);
    copier_presets(bench, settings[self->variant].legal);
    copier_presets(bench, past ? settings[self->variant].change : "");
    run_copier_clock(bench, 4);
}

static void voltage(rig *bench, const rule_case *self, int past) {
    copier_presets(bench, "REF_DAC_IN=1 AIN1_REF_SEL=2");
    rig_volts(bench, 0, strcmp(self->rule, "INPUT_RANGE") ? "REF_AIN" : "AIN2",
              self->limit + past * self->variant * 1e-6);
    run_copier_clock(bench, 4);
}

/* ---- The cases ---- */

static const rule_case fixed_cases[] = {
    {"vsp5610", "tMCLK", PERIOD_AT(11.66), fastest},
    {"vsp5611", "tMCLK", PERIOD_AT(16.66), fastest},
    {"vsp5612", "tMCLK", PERIOD_AT(23.33), fastest},
    {ALL, "tMCLK", USEC(1), slowest, 1},
    {ALL, "tTCLK", NSEC(125), slowest, 4},
    {ALL, "MOD_DEPTH", 0.035, spread, 0, 0.0004},
    {ALL, "tMOD", PERIOD_AT(0.035), spread, 1, NSEC(400)},
    {ALL, "MOD_CLOCK", 0, spread, 2},
    {ALL, "LOCK_LOST", 0, clock_jumps},
    {ALL, "DLL_UNLOCKED", 0, locks_late},
    {ALL, "tSCLK", NSEC(100), serial_times, PERIOD},
    {ALL, "tSETUP", NSEC(20), serial_times, SDI_SETUP},
    {ALL, "tSETUP", NSEC(20), serial_times, SEN_SETUP},
    {ALL, "tHOLD", NSEC(20), serial_times, SDI_HOLD},
    {ALL, "tHOLD", NSEC(20), serial_times, SEN_HOLD},
    {ALL, "SERIAL_RACE", 0, serial_times, RACE},
    {ALL, "SHORT_FRAME", 0, frame_length, -1},
    {ALL, "LONG_FRAME", 0, frame_length, 1},
    {ALL, "OPEN_FRAME", 0, open_frame},
    {ALL, "PROVISIONAL_ADDRESS", 0, word_written, 16 << 20},
    {ALL, "UNMAPPED_ADDRESS", 0, word_written, 1023 << 20},
    {ALL, "UNMAPPED_BITS", 0, word_written, 2 << 20 | 1},
    {ALL, "NO_READ_PATH", 0, read_without_pin},
    {ALL, "COUNTER_RESET", 0, counter_reset},
    {ALL, "BUS_CONTENTION", 0, contention},
    {ALL, "UNKNOWN_INPUT", 0, unknown_clock},
    {ALL, "tLINE", 3, line_length, -1},
    {ALL, "tLINE", 1048575, line_length, 1},
    {ALL, "tXLS_ACT", 3, sync_length},
    {ALL, "tXLS_S", NSEC(10), sync_edges, 0},
    {ALL, "tXLS_H", NSEC(10), sync_edges, 1},
    {ALL, "XLSYNC_MASKED", 0, sync_in_mask},
    {ALL, "tSKEW_XP", NSEC(1), skewed, 1},
    {ALL, "tSKEW", NSEC(2), skewed, 0},
    {ALL, "INPUT_RANGE", 0, voltage, -1},
    {ALL, "INPUT_RANGE", 3.3, voltage, 1},
    {ALL, "VREXT_RANGE", 0.5, voltage, -1},
    {ALL, "VREXT_RANGE", 2.4, voltage, 1},
};

static const char *const grades[] = {"vsp5610", "vsp5611", "vsp5612"};

/* MHz for each channel: by grade, output mode, and four, three or two channels. */
static const double rates[3][4][3] = {
    {{8.75, 11.66, 11.66}, {8.75, 11.66, 11.66}, {8.75, 11.66, 11.66}, {5, 6.7, 10}},
    {{12.5, 16.66, 16.66}, {12.5, 16.66, 16.66}, {10, 13.3, 16.66}, {5, 6.7, 10}},
    {{17.5, 23.33, 23.33}, {17.5, 23.33, 23.33}, {10, 13.3, 20}, {5, 6.7, 10}},
};

TEST_EACH(every_rule_holds_at_its_limit_and_fails_past_it, LENGTH(grades)) {
    static const double last_taps[] = {47, 23, 11};
    rule_case cases[MAX_CASES];
    int count = LENGTH(fixed_cases);
    memcpy(cases, fixed_cases, sizeof fixed_cases);
    for (int mode = 0; mode < 12; mode++) {
        cases[count++] = (rule_case){ALL, "tPIX", PERIOD_AT(rates[index][mode / 3][mode % 3]),
                                     fastest, mode / 3 * 4 + mode % 3};
    }
    for (int clock = 0; clock < LENGTH(fast_clocks); clock++) {
        const char *const *rules = fast_clocks[clock].rules;
        cases[count++] = (rule_case){ALL, rules[2], NSEC(2), narrow_pulse, clock};
        for (int each = 0; each < 2 * fast_clocks[clock].rates; each++) {
            cases[count++] = (rule_case){ALL, rules[each % 2], last_taps[each / 2], last_tap,
                                         4 * clock + each / 2};
        }
    }
    for (int row = 0; row < LENGTH(settings); row++) {
        cases[count++] = (rule_case){ALL, settings[row].rule, 0, setting, row};
    }
    assert_rule_cases(grades[index], cases, count);
}
