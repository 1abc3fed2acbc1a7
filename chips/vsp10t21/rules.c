/* What each rule means. Their numbers are in limits.c. */
#include "chips/vsp10t21/tables.h"

#define TIMING AFESIM_TIMING, AFESIM_UNIT_TIME
#define DELAY AFESIM_PART_DELAY, AFESIM_UNIT_TIME
#define CONDITION(unit) AFESIM_CONDITION, AFESIM_UNIT_##unit
#define WARNING(unit) AFESIM_WARNING, AFESIM_UNIT_##unit

/* clang-format off */
static const rule_row rows[] = {
    {{RULE_FMCLK}, {"fMCLK", "MCLK period, for 21 MHz in CCD mode and 28 MHz otherwise", TIMING}},
    {{RULE_TWMCLKH}, {"tw(MCLKH)", "MCLK high time", TIMING}},
    {{RULE_TWMCLKL}, {"tw(MCLKL)", "MCLK low time", TIMING}},
    {{RULE_TSRW}, {"tSRW", "SR pulse width, as SRW and the MCLK period make it", TIMING}},
    {{RULE_FSCLK}, {"fSCLK", "SCLK period, for 40 MHz", TIMING}},
    {{RULE_TWSCLKH}, {"tw(SCLKH)", "SCLK high time", TIMING}},
    {{RULE_TWSCLKL}, {"tw(SCLKL)", "SCLK low time", TIMING}},
    {{RULE_TCSF}, {"tCSF", "CS falls before the first SCLK pulse starts", TIMING}},
    {{RULE_TCSR}, {"tCSR", "CS rises after the last SCLK pulse ends", TIMING}},
    {{RULE_SDIN_SETUP}, {"SDIN_SETUP", "SDIN set-up before SCLK", TIMING, AFESIM_ASSUMED}},
    {{RULE_SDIN_HOLD}, {"SDIN_HOLD", "SDIN hold after SCLK", TIMING, AFESIM_ASSUMED}},

    {{RULE_TSRD}, {"tSRD", "Lag of the SR pin", DELAY}},
    {{RULE_TADCKD}, {"tADCKD", "Lag of the ADCCLK pin", DELAY}},
    {{RULE_TOD}, {"tOD", "Output delay", DELAY}},

    {{RULE_RESET_REQUIRED}, {"RESET_REQUIRED", "A part that is used gets a reset, by RESET or RTSY", CONDITION(NONE), AFESIM_DERIVED}},
    {{RULE_DELAY_CODE}, {"DELAY_CODE", "SRL and ADCL stay within one period", CONDITION(COUNT)}},
    {{RULE_GAIN_CODE}, {"GAIN_CODE", "PGA is within the range for the mode", CONDITION(COUNT)}},
    {{RULE_RESERVED_ADDRESS}, {"RESERVED_ADDRESS", "Addresses 4, 7 and 10 to 15 are not written", CONDITION(NONE)}},
    {{RULE_VIDEO_D0}, {"VIDEO_D0", "Bit 0 of the video control register is written as 0", CONDITION(NONE)}},
    {{RULE_SCLK_IDLE}, {"SCLK_IDLE", "As CS falls, SCLK is at the idle level that SCKP selects", CONDITION(NONE), AFESIM_DERIVED}},
    {{RULE_FRAME_LENGTH}, {"FRAME_LENGTH", "CS does not rise in the middle of a 16-bit word", CONDITION(NONE), AFESIM_DERIVED}},
    {{RULE_VIDEO_SET_UP}, {"VIDEO_SET_UP", "With start_up=video, MOD and PGA do get written", CONDITION(NONE), AFESIM_DERIVED}},
    {{RULE_UNKNOWN_INPUT}, {"UNKNOWN_INPUT", "Clocks, controls and sampled inputs are 0 or 1", CONDITION(NONE), AFESIM_DERIVED}},
    {{RULE_INPUT_RANGE}, {"INPUT_RANGE", "Analog pins stay near the supply range", CONDITION(VOLTS)}},

    {{RULE_MCLK_STEADY}, {"MCLK_STEADY", "MCLK does not pause or jump while the part converts", WARNING(NONE), AFESIM_ASSUMED}},
    {{RULE_SR_OVERLAP}, {"SR_OVERLAP", "The video level is not sampled while SR is high", WARNING(NONE), AFESIM_ASSUMED}},
    {{RULE_CDS_SPAN}, {"CDS_SPAN", "The CCD signal is within the full scale of the CDS", WARNING(VOLTS)}},
    {{RULE_CLAMP_LEVEL}, {"CLAMP_LEVEL", "An AC-coupled reference level is near the clamp voltage", WARNING(VOLTS), AFESIM_ASSUMED}},
    {{RULE_BLACK_RANGE}, {"BLACK_RANGE", "The black loop has the range to reach its level", WARNING(NONE), AFESIM_ASSUMED}},
    {{RULE_OBCLP_BLANKED}, {"OBCLP_BLANKED", "OBCLP is not low while BLKG has the CDS off", WARNING(NONE), AFESIM_DERIVED}},
    {{RULE_OBCLP_UNUSED}, {"OBCLP_UNUSED", "If NOB asks for a black level, OBCLP marks some pixel", WARNING(NONE), AFESIM_DERIVED}},
    {{RULE_CLAMP_STUCK}, {"CLAMP_STUCK", "CLAMP is not low for every CCD pixel", WARNING(NONE), AFESIM_DERIVED}},
    {{RULE_CLOCK_D5}, {"CLOCK_D5", "Bit 5 of the clock control register stays 1, as recommended", WARNING(NONE)}},
    {{RULE_LONG_FRAME}, {"LONG_FRAME", "Each word has a CS pulse of its own", WARNING(NONE), AFESIM_ASSUMED}},
    {{RULE_WRITE_IN_RESET}, {"WRITE_IN_RESET", "No register is written while RESET is low", WARNING(NONE), AFESIM_DERIVED}},
    {{RULE_RESERVED_BITS}, {"RESERVED_BITS", "A written value fits its register", WARNING(NONE), AFESIM_DERIVED}},
};
/* clang-format on */

const table vsp10t21_rules = TABLE(rows, NULL);
