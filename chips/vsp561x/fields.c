/* The datasheet has no register map. It places six fields, and gives the addresses of AINx_CLP_SEL.
 * Every other place is provisional, and is kept off the documented addresses. */
#include "chips/vsp561x/tables.h"

/* Marks a field that the datasheet implies but does not name. */
#define OWN " (afesim's name)"

/* clang-format off */
#define PROVISIONAL(id, name, meaning, address, lsb, width, reset) \
    {{id}, {name, meaning, address, lsb, width, reset, AFESIM_ASSUMED}}

#define PORT(n) \
    PROVISIONAL(FIELD_GPO + (n), "GPO" #n, "What GPIO" #n " drives as an output" OWN, 11, n, 1, 0), \
    PROVISIONAL(FIELD_GPI + (n), "GPI" #n, "Reads GPIO" #n " as an input" OWN, 12, n, 1, 0)

#define CHANNEL(n) \
    PROVISIONAL(FIELD_CLP_SEL - 1 + (n), "AIN" #n "_CLP_SEL", "0: pixel clamp; 1: line clamp; none, against 2: VCLP or 3: AINGND" #n, \
                15 + ((n) + 1) / 2, ((n) + 1) % 2 * 2, 2, 0), \
    PROVISIONAL(FIELD_SH_CDS - 1 + (n), "AIN" #n "_SH_CDS", "0: CDS; 1: sample and hold", 17 + (n), 0, 1, 0), \
    PROVISIONAL(FIELD_POL - 1 + (n), "AIN" #n "_POL", "The signal goes 0: down; 1: up", 17 + (n), 1, 1, 0), \
    PROVISIONAL(FIELD_REF_SEL - 1 + (n), "AIN" #n "_REF_SEL", "VCLP is 0: 2.2 V; 1: the reference DAC; 2: REF_AIN", 17 + (n), 2, 2, 0), \
    PROVISIONAL(FIELD_APG - 1 + (n), "APG_" #n, "Analog gain: 0.5 + code x 3/64", 23 + (n), 0, 6, 11), \
    PROVISIONAL(FIELD_DPG - 1 + (n), "DPG_" #n, "Digital gain: 1 + code/256", 27 + (n), 0, 8, 0), \
    {{FIELD_OFDAC - 1 + (n)}, {"OFDAC_" #n, "Offset, signed: code x 250/128 mV", 31 + (n), 0, 8, 0, AFESIM_ASSUMED, .is_signed = true}}

#define GROUP(group, y) \
    PROVISIONAL(FIELD_SHP_TR + (group), "SHP_TR_" y, "Tap at which SHP_" y " and CLP_" y " rise" OWN, 40 + (group), 0, 6, 6), \
    PROVISIONAL(FIELD_SHP_TF + (group), "SHP_TF_" y, "Tap at which the reference level is sampled" OWN, 40 + (group), 6, 6, 12), \
    PROVISIONAL(FIELD_CLP_TF + (group), "CLP_TF_" y, "Tap at which CLP_" y " falls, if set by hand" OWN, 40 + (group), 12, 6, 9), \
    PROVISIONAL(FIELD_SHD_TR + (group), "SHD_TR_" y, "Tap at which SHD_" y " rises" OWN, 42 + (group), 0, 6, 30), \
    PROVISIONAL(FIELD_SHD_TF + (group), "SHD_TF_" y, "Tap at which the signal is sampled" OWN, 42 + (group), 6, 6, 36)

#define FAST(clock, name, rates, rate_bits, rise, fall, rise_x2, fall_x2) \
    PROVISIONAL(FIELD_RATE + (clock), name "_RATE", rates OWN, 48 + 2 * (clock), 0, rate_bits, 0), \
    PROVISIONAL(FIELD_TR_X1 + (clock), name "_TR_X1", "Rising tap at x1" OWN, 48 + 2 * (clock), 2, 6, rise), \
    PROVISIONAL(FIELD_TF_X1 + (clock), name "_TF_X1", "Falling tap at x1" OWN, 48 + 2 * (clock), 8, 6, fall), \
    PROVISIONAL(FIELD_TR_X2 + (clock), name "_TR_X2", "Rising tap above x1" OWN, 49 + 2 * (clock), 2, 6, rise_x2), \
    PROVISIONAL(FIELD_TF_X2 + (clock), name "_TF_X2", "Falling tap above x1" OWN, 49 + 2 * (clock), 8, 6, fall_x2)

#define SLOW(clock, name) \
    PROVISIONAL(FIELD_START_LEVEL + (clock), name "_POL", "The level as LS falls" OWN, 64 + (clock), 0, 1, 0), \
    PROVISIONAL(FIELD_TGL_EN + (clock), name "_TGL_EN", "1: the toggle points act", 64 + (clock), 1, 1, 0)

#define TOGGLE(k, id, name, address) \
    PROVISIONAL((id) + (k), name "_T" #k, "Toggle point", (address) + (k), 0, DATA_BITS, 0)
#define TOGGLES_0_TO_5(tens, ...) \
    TOGGLE(tens##0, __VA_ARGS__), TOGGLE(tens##1, __VA_ARGS__), TOGGLE(tens##2, __VA_ARGS__), \
    TOGGLE(tens##3, __VA_ARGS__), TOGGLE(tens##4, __VA_ARGS__), TOGGLE(tens##5, __VA_ARGS__)
#define TOGGLES_0_TO_7(tens, ...) \
    TOGGLES_0_TO_5(tens, __VA_ARGS__), TOGGLE(tens##6, __VA_ARGS__), TOGGLE(tens##7, __VA_ARGS__)
#define TOGGLES_0_TO_9(tens, ...) \
    TOGGLES_0_TO_7(tens, __VA_ARGS__), TOGGLE(tens##8, __VA_ARGS__), TOGGLE(tens##9, __VA_ARGS__)
#define TOGGLES_16(...) TOGGLES_0_TO_9(, __VA_ARGS__), TOGGLES_0_TO_5(1, __VA_ARGS__)
#define TOGGLES_48(...) \
    TOGGLES_0_TO_9(, __VA_ARGS__), TOGGLES_0_TO_9(1, __VA_ARGS__), TOGGLES_0_TO_9(2, __VA_ARGS__), \
    TOGGLES_0_TO_9(3, __VA_ARGS__), TOGGLES_0_TO_7(4, __VA_ARGS__)

static const field_row rows[] = {
    /*                                                          address, lsb, width, reset */
    {{FIELD_SPI_RW}, {"SPI_RW", "1: frames read, except that this address can still be written", 0, 0, 1, 0, .alias = "SPL_RW"}},
    {{FIELD_EN_OUT}, {"EN_OUT", "1: the timing generator drives its pins", 2, 10, 1, 0}},
    {{FIELD_LINT}, {"LINT", "Clocks in a line, less one; masks an external XLSYNC. Its reset value is assumed", 7, 0, 20, 0}},
    {{FIELD_DM_STR}, {"DM_STR", "Pixel at which CLPDM rises. Its bits and reset value are assumed", 8, 0, 20, 0, AFESIM_DERIVED}},
    {{FIELD_DM_END}, {"DM_END", "Pixel at which CLPDM falls. Its bits and reset value are assumed", 9, 0, 20, 0, AFESIM_DERIVED}},
    {{FIELD_EN_CLPDM}, {"EN_CLPDM", "Assumed: 1 makes CLPDM follow DM_STR and DM_END, and 0 keeps it high", 399, 1, 1, 0}},

    PROVISIONAL(FIELD_RST_ALL, "RST_ALL", "1: software reset", 1, 0, 1, 0),
    PROVISIONAL(FIELD_LS_CNT_RST, "LS_CNT_RST", "1: holds the pixel counter at 0", 3, 0, 1, 0),
    PROVISIONAL(FIELD_XLSYNC_SEL, "XLSYNC_SEL", "Line sync. 0: external; 1: internal", 4, 0, 1, 0),
    PROVISIONAL(FIELD_XLSYNC_POL, "XLSYNC_POL", "XLSYNC is active 0: high; 1: low", 4, 1, 1, 0),
    PROVISIONAL(FIELD_XLSYNC_OUT, "XLSYNC_OUT", "With internal sync, XLSYNC shows 0: LS; 1: CLPDM", 4, 2, 2, 0),
    PROVISIONAL(FIELD_AIN_CH_SEL, "AIN_CH_SEL", "0: four channels; 1: three; 2: AIN1 and AIN3", 5, 0, 2, 0),
    PROVISIONAL(FIELD_OUT_MODE, "OUT_MODE", "0: LVDS, three lanes; 1: two lanes; 2: CMOS 8 x 2; 3: 4 x 4" OWN, 5, 2, 2, 0),
    PROVISIONAL(FIELD_ADC_DAT_FRM, "ADC_DAT_FRM", "0: two's complement; 1: offset binary", 5, 4, 1, 0),
    PROVISIONAL(FIELD_VRINT_SEL, "VRINT_SEL", "Reference DAC. 0: 1.5 V; 1: 2 V; 2: 0.5 V; 3: 1.1 V", 6, 0, 2, 0),
    PROVISIONAL(FIELD_REF_DAC_IN, "REF_DAC_IN", "REF_AIN is 0: the DAC's output; 1: an input", 6, 2, 1, 0),
    PROVISIONAL(FIELD_CLP_TF_AT_DIS, "CLP_TF_AT_DIS", "The clamp pulse 0: is half as long as SHP; 1: ends at CLP_TF_y", 6, 3, 1, 0),
    PROVISIONAL(FIELD_GPIO_SEL, "GPIO0_SEL", "0: input; 1: output", 10, 0, 1, 0),
    PROVISIONAL(FIELD_GPIO_SEL + 1, "GPIO1_SDO_SEL", "0: input; 1: output; 3: SDO", 10, 1, 2, 0),
    PROVISIONAL(FIELD_GPIO_SEL + 2, "GPIO2_SDO_SEL", "0: input; 1: output; 3: SDO", 10, 3, 2, 0),
    PROVISIONAL(FIELD_GPIO_SEL + 3, "GPIO3_XST_SEL", "0: input; 1: output; 3: XST", 10, 5, 2, 0),
    PROVISIONAL(FIELD_SDI_BUFF_CTRL, "SDI_BUFF_CTRL", "1: read data comes out on SDI", 10, 7, 1, 0),
    PORT(0), PORT(1), PORT(2), PORT(3),
    CHANNEL(1), CHANNEL(2), CHANNEL(3), CHANNEL(4),
    GROUP(GROUP_A, "A"), GROUP(GROUP_B, "B"),

    FAST(FAST_XP12, "XP12", "0: x1; 1: x2; 2: x4", 2, 0, 24, 0, 6),
    FAST(FAST_XP34, "XP34", "0: x1; 1: x2; 2: x4", 2, 0, 24, 0, 6),
    FAST(FAST_X1L, "X1L", "0: x1; 1: x2", 1, 0, 24, 0, 12),
    FAST(FAST_X2L, "X2L", "0: x1; 1: x2", 1, 24, 0, 12, 0),
    FAST(FAST_XRS, "XRS", "0: x1; 1: x2", 1, 0, 4, 0, 4),
    FAST(FAST_XCP, "XCP", "0: x1; 1: x2", 1, 5, 9, 5, 9),

    SLOW(SLOW_XST, "XST"), TOGGLES_0_TO_7(, FIELD_XST_T, "XST", 100),
    SLOW(SLOW_XSH1, "XSH1"), TOGGLES_16(FIELD_XSH_T, "XSH1", 120),
    SLOW(SLOW_XSH2, "XSH2"), TOGGLES_16(FIELD_XSH_T + XSH_TOGGLES, "XSH2", 140),
    SLOW(SLOW_XSH3, "XSH3"), TOGGLES_16(FIELD_XSH_T + 2 * XSH_TOGGLES, "XSH3", 160),
    SLOW(SLOW_XSH4, "XSH4"), TOGGLES_16(FIELD_XSH_T + 3 * XSH_TOGGLES, "XSH4", 180),
    SLOW(SLOW_XCLR, "XCLR"), TOGGLES_48(FIELD_XCLR_T, "XCLR", 200),
};
/* clang-format on */

_Static_assert(COUNT_OF(rows) == FIELD_COUNT, "the wiring expects a row for every id");

const table vsp561x_fields = TABLE(rows, NULL);
