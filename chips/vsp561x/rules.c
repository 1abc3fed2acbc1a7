/* What each rule means. Their numbers are in limits.c. */
#include "chips/vsp561x/tables.h"

#define TIMING AFESIM_TIMING, AFESIM_UNIT_TIME
#define COUNTED AFESIM_TIMING, AFESIM_UNIT_COUNT
#define CONDITION AFESIM_CONDITION, AFESIM_UNIT_NONE
#define WARNING AFESIM_WARNING, AFESIM_UNIT_NONE

/* clang-format off */
#define FAST(clock, pin, edges, width) \
    {{RULE_TTR + (clock)}, {"tTR_" edges, "Rising tap of " pin, COUNTED}}, \
    {{RULE_TTF + (clock)}, {"tTF_" edges, "Falling tap of " pin, COUNTED}}, \
    {{RULE_TW + (clock)}, {"tW_" width, pin " high and low time", TIMING}}

static const rule_row rows[] = {
    {{RULE_TMCLK}, {"tMCLK", "MCLK period", TIMING}},
    {{RULE_TPIX}, {"tPIX", "Pixel period in this mode", TIMING}},
    {{RULE_TMOD}, {"tMOD", "Period of MCLK's modulation", TIMING}},
    {{RULE_TSCLK}, {"tSCLK", "SCLK period", TIMING}},
    {{RULE_TSETUP}, {"tSETUP", "Serial set-up, once serial_setup is given", TIMING, AFESIM_ASSUMED}},
    {{RULE_THOLD}, {"tHOLD", "Serial hold, once serial_hold is given", TIMING, AFESIM_ASSUMED}},
    {{RULE_TLINE}, {"tLINE", "Clocks in an internal line", COUNTED}},
    {{RULE_TXLS_ACT}, {"tXLS_ACT", "Clocks with XLSYNC active", COUNTED}},
    {{RULE_TXLS_S}, {"tXLS_S", "XLSYNC set-up", TIMING}},
    {{RULE_TXLS_H}, {"tXLS_H", "XLSYNC hold", TIMING}},
    FAST(FAST_XP12, "XP1", "P", "P1"),
    FAST(FAST_XP34, "XP3", "P3", "P3"),
    FAST(FAST_X1L, "X1L", "L1", "L1"),
    FAST(FAST_X2L, "X2L", "L2", "L2"),
    FAST(FAST_XRS, "XRS", "RS", "RS"),
    FAST(FAST_XCP, "XCP", "CP", "CP"),

    {{RULE_TSKEW_XP}, {"tSKEW_XP", "Skew of XP1 to XP4", AFESIM_PART_DELAY, AFESIM_UNIT_TIME}},
    {{RULE_TSKEW}, {"tSKEW", "Skew of the other sensor clocks", AFESIM_PART_DELAY, AFESIM_UNIT_TIME}},

    {{RULE_MOD_DEPTH}, {"MOD_DEPTH", "Spread spectrum lowers MCLK by no more than this", AFESIM_CONDITION, AFESIM_UNIT_FRACTION}},
    {{RULE_MOD_CLOCK}, {"MOD_CLOCK", "Spread spectrum is used only above 5 MHz", CONDITION, AFESIM_DERIVED}},
    {{RULE_LOCK_LOST}, {"LOCK_LOST", "MCLK's period does not jump while EN_OUT is 1", CONDITION, AFESIM_ASSUMED}},
    {{RULE_TOGGLE_ORDER}, {"TOGGLE_ORDER", "Each toggle point in use is later than the one before", CONDITION}},
    {{RULE_TOGGLE_RANGE}, {"TOGGLE_RANGE", "Each toggle point in use is less than LINT", CONDITION}},
    {{RULE_COUNTER_RESET}, {"COUNTER_RESET", "LS_CNT_RST is set only after a software reset", CONDITION}},
    {{RULE_CLAMP_MODE}, {"CLAMP_MODE", "A channel in CDS mode is clamped", CONDITION}},
    {{RULE_LINE_CLAMP_SH}, {"LINE_CLAMP_SH", "Line clamp is not used in SH mode", CONDITION}},
    {{RULE_SH_OVERLAP}, {"SH_OVERLAP", "In SH mode, SHP does not overlap SHD", CONDITION}},
    {{RULE_RESERVED_CODE}, {"RESERVED_CODE", "No field in use holds a reserved or undefined code", CONDITION}},
    {{RULE_BUS_CONTENTION}, {"BUS_CONTENTION", "The part and the controller never drive a pin together", CONDITION, AFESIM_DERIVED}},
    {{RULE_UNKNOWN_INPUT}, {"UNKNOWN_INPUT", "Clocks and sampled inputs are 0 or 1", CONDITION, AFESIM_DERIVED}},
    {{RULE_INPUT_RANGE}, {"INPUT_RANGE", "Analog pins stay between ground and VDD", AFESIM_CONDITION, AFESIM_UNIT_VOLTS}},
    {{RULE_VREXT_RANGE}, {"VREXT_RANGE", "The external reference is in range", AFESIM_CONDITION, AFESIM_UNIT_VOLTS}},

    {{RULE_PROVISIONAL_ADDRESS}, {"PROVISIONAL_ADDRESS", "The port uses only addresses that are the vendor's word", WARNING, AFESIM_DERIVED}},
    {{RULE_RESERVED_ADDRESS}, {"UNMAPPED_ADDRESS", "The port uses only addresses where the model has a field", WARNING, AFESIM_DERIVED}},
    {{RULE_RESERVED_BITS}, {"UNMAPPED_BITS", "A write sets only bits where the model has a field", WARNING, AFESIM_DERIVED}},
    {{RULE_SHORT_FRAME}, {"SHORT_FRAME", "A serial word has all 30 bits", WARNING}},
    {{RULE_LONG_FRAME}, {"LONG_FRAME", "A serial frame is one word", WARNING, AFESIM_DERIVED}},
    {{RULE_OPEN_FRAME}, {"OPEN_FRAME", "SEN rises to store the last word", WARNING, AFESIM_DERIVED}},
    {{RULE_SERIAL_RACE}, {"SERIAL_RACE", "SDI and SEN do not move just as SCLK rises", WARNING, AFESIM_DERIVED}},
    {{RULE_NO_READ_PATH}, {"NO_READ_PATH", "A read has a pin to come out on", WARNING, AFESIM_DERIVED}},
    {{RULE_DLL_UNLOCKED}, {"DLL_UNLOCKED", "The DLL locks before the part is used, and stays locked", WARNING, AFESIM_ASSUMED}},
    {{RULE_TTCLK}, {"tTCLK", "TCLK is no slower than its 8 MHz minimum", AFESIM_WARNING, AFESIM_UNIT_TIME}},
    {{RULE_XLSYNC_MASKED}, {"XLSYNC_MASKED", "The mask swallows no full-length XLSYNC pulse", WARNING, AFESIM_DERIVED}},
    {{RULE_IDLE_TIMING}, {"IDLE_TIMING", "Toggle points and a line clamp that are set up get to act", WARNING, AFESIM_DERIVED}},
    {{RULE_CLPDM_WINDOW}, {"CLPDM_WINDOW", "A clamped channel has its CLPDM window defined", WARNING, AFESIM_ASSUMED}},
    {{RULE_SAMPLING_PULSES}, {"SAMPLING_PULSES", "SHP, SHD and CLP have some width; CLP, and SHP in CDS mode, are apart from SHD", WARNING, AFESIM_DERIVED}},
    {{RULE_INPUT_FLOATS}, {"INPUT_FLOATS", "An AC-coupled channel is clamped", WARNING, AFESIM_DERIVED}},
    {{RULE_REF_AIN_DRIVEN}, {"REF_AIN_DRIVEN", "REF_AIN is not forced while it is an output", WARNING, AFESIM_DERIVED}},
};
/* clang-format on */

const table vsp561x_rules = TABLE(rows, NULL);
