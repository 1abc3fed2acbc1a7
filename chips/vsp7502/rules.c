/* What each rule means. Their numbers are in limits.c. */
#include "chips/vsp7502/tables.h"

#define TIMING AFESIM_TIMING, AFESIM_UNIT_TIME
#define CONDITION(unit) AFESIM_CONDITION, AFESIM_UNIT_##unit
#define WARNING(unit) AFESIM_WARNING, AFESIM_UNIT_##unit

/* clang-format off */
static const rule_row rows[] = {
    {{RULE_TMCKP}, {"tMCKP", "MCLK period", TIMING}},
    {{RULE_TWMCK}, {"tWMCK", "MCLK duty cycle", AFESIM_TIMING, AFESIM_UNIT_FRACTION}},
    {{RULE_TSMCK_HD}, {"tSMCK_HD", "HD set-up before MCLK", TIMING}},
    {{RULE_THMCK_HD}, {"tHMCK_HD", "HD hold after MCLK", TIMING}},
    {{RULE_TSMCK_VD}, {"tSMCK_VD", "VD set-up before MCLK", TIMING}},
    {{RULE_THMCK_VD}, {"tHMCK_VD", "VD hold after MCLK", TIMING}},
    {{RULE_TINHIBIT_ADCK}, {"tINHIBIT_ADCK", "TR_DIGCK keeps clear of the ADC's clock", TIMING}},
    {{RULE_TINHIBIT_MCLK}, {"tINHIBIT_MCLK", "TR_DIGCK keeps clear of the next MCLK", TIMING}},
    {{RULE_TCKP}, {"tCKP", "SCLK period", TIMING}},
    {{RULE_TCKH}, {"tCKH", "SCLK high time", TIMING}},
    {{RULE_TCKL}, {"tCKL", "SCLK low time", TIMING}},
    {{RULE_TDS}, {"tDS", "SDI set-up before SCLK", TIMING}},
    {{RULE_TDH}, {"tDH", "SDI hold after SCLK", TIMING}},
    {{RULE_TXS}, {"tXS", "SCS set-up before SCLK", TIMING}},
    {{RULE_TXH}, {"tXH", "SCS hold after SCLK", TIMING}},
    {{RULE_TXHS}, {"tXHS", "SCS high time", TIMING}},

    {{RULE_INPMOD}, {"INPMOD", "INPMOD is cleared before the part is used", CONDITION(NONE)}},
    {{RULE_OBLEV_RANGE}, {"OBLEV_RANGE", "The black level is one that can be programmed", CONDITION(LSB)}},
    {{RULE_SERIAL_FRAME}, {"SERIAL_FRAME", "A frame has 24 bits, and 16 for each further word", CONDITION(NONE)}},
    {{RULE_CONTINUOUS_WRITE}, {"CONTINUOUS_WRITE", "A continuous write stays within addresses 1 to 255", CONDITION(NONE)}},
    {{RULE_WRITE_LOST}, {"WRITE_LOST", "Nothing is written in reset, and only address 0 in sleep", CONDITION(NONE), AFESIM_DERIVED}},
    {{RULE_BUS_CONTENTION}, {"BUS_CONTENTION", "The controller does not drive an MN_ pin that is a monitor", CONDITION(NONE), AFESIM_DERIVED}},
    {{RULE_UNKNOWN_INPUT}, {"UNKNOWN_INPUT", "Clocks and sampled inputs are 0 or 1", CONDITION(NONE), AFESIM_DERIVED}},
    {{RULE_INPUT_RANGE}, {"INPUT_RANGE", "Analog pins stay near the supply range", CONDITION(VOLTS)}},

    {{RULE_LANE_STANDBY}, {"LANE_STANDBY", "A channel in use has its lanes and a clock out of standby", WARNING(NONE), AFESIM_DERIVED}},
    {{RULE_VD_PENDING}, {"VD_PENDING", "A write to a VD-update field is followed by a VD", WARNING(NONE), AFESIM_DERIVED}},
    {{RULE_RESERVED_ADDRESS}, {"RESERVED_ADDRESS", "Reserved addresses are not used", WARNING(NONE), AFESIM_DERIVED}},
    {{RULE_RESERVED_BITS}, {"RESERVED_BITS", "Reserved bits are written as 0", WARNING(NONE), AFESIM_DERIVED}},
    {{RULE_UNDEFINED_CODE}, {"UNDEFINED_CODE", "AGAIN, MON_SEL and PT_RBIAS hold codes that the datasheet lists", WARNING(NONE), AFESIM_DERIVED}},
    {{RULE_DLL_LOCK}, {"DLL_LOCK", "The DLL is locked while lines are read out", WARNING(NONE), AFESIM_ASSUMED}},
    {{RULE_MCLK_STOP}, {"MCLK_STOP", "MCLK stops only while MCKSTPEN is 1", WARNING(NONE), AFESIM_ASSUMED}},
    {{RULE_SHD_PULSE}, {"SHD_PULSE", "TR_SHD and TF_SHD differ, so that there is a sampling pulse", WARNING(NONE), AFESIM_ASSUMED}},
    {{RULE_LVDS_CLOCKS}, {"LVDS_CLOCKS", "DCLK comes before DIGCK and LVLOAD in the cycle, and LVLOAD between bit clock edges", WARNING(NONE), AFESIM_ASSUMED}},
    {{RULE_TSMCK_MN}, {"tSMCK_MN", "Set-up of an MN_ input before MCLK", WARNING(TIME), AFESIM_ASSUMED}},
    {{RULE_THMCK_MN}, {"tHMCK_MN", "Hold of an MN_ input after MCLK", WARNING(TIME), AFESIM_ASSUMED}},
    {{RULE_CLPOB_WIDTH}, {"CLPOB_WIDTH", "CLPOB has as many pixels as the datasheet suggests", WARNING(COUNT), AFESIM_DERIVED}},
    {{RULE_SENSOR_OFFSET}, {"SENSOR_OFFSET", "The sensor's black is within the correction range", WARNING(VOLTS)}},
    {{RULE_OB_DAC_RANGE}, {"OB_DAC_RANGE", "The OB DAC can make the step that the loop asks for", WARNING(NONE), AFESIM_DERIVED}},
    {{RULE_NO_PIXELS}, {"NO_PIXELS", "A part that is clocked sends at least one unmasked pixel", WARNING(NONE), AFESIM_DERIVED}},
    {{RULE_CLPOB_MISSING}, {"CLPOB_MISSING", "A run that sends a whole frame has a CLPOB pulse", WARNING(NONE), AFESIM_DERIVED}},
    {{RULE_SYNC_MISSED}, {"SYNC_MISSED", "Each pulse on HD or VD lasts until MCLK latches it", WARNING(NONE), AFESIM_DERIVED}},
};
/* clang-format on */

const table vsp7502_rules = TABLE(rows, NULL);
