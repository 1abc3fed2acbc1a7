#include "chips/vsp561x/tables.h"

#define FAST AFESIM_OUTPUT, 1, .on_demand = true
#define PULSE AFESIM_NODE, 1, .on_demand = true

/* clang-format off */
static const pin_row rows[] = {
    {{PIN_MCLK}, {"MCLK", "Master clock: one pixel of each channel in a period", AFESIM_INPUT, 1, .alias = "RCLKP"}, .clock = true},
    {{PIN_SEN}, {"SEN", "Low during a serial frame, which is stored as it rises", AFESIM_INPUT, 1, .idle = 1}, .clock = true, .pulled = true},
    {{PIN_SCLK}, {"SCLK", "Shifts SDI in as it rises", AFESIM_INPUT, 1}, .clock = true, .pulled = true},
    {{PIN_SDI}, {"SDI", "Serial data; also read data, while SDI_BUFF_CTRL is 1", AFESIM_INOUT, 1}, .pulled = true},
    {{PIN_XLSYNC}, {"XLSYNC", "Starts a line; shows LS or CLPDM while XLSYNC_SEL is 1", AFESIM_INOUT, 1}, .pulled = true},
    {{PIN_GPIO0}, {"GPIO0", "General-purpose port", AFESIM_INOUT, 1}, .pulled = true},
    {{PIN_GPIO1}, {"GPIO1", "General-purpose port, or SDO", AFESIM_INOUT, 1}, .pulled = true},
    {{PIN_GPIO2}, {"GPIO2", "General-purpose port, or SDO", AFESIM_INOUT, 1}, .pulled = true},
    {{PIN_GPIO3}, {"GPIO3", "General-purpose port, or the slow clock XST", AFESIM_INOUT, 1, .alias = "XST"}, .pulled = true},
    {{PIN_AIN1}, {"AIN1", "Signal of channel 1", AFESIM_INPUT}},
    {{PIN_AIN1 + 1}, {"AIN2", "Signal of channel 2; unused with two channels", AFESIM_INPUT}},
    {{PIN_AIN1 + 2}, {"AIN3", "Signal of channel 3", AFESIM_INPUT}},
    {{PIN_AIN1 + 3}, {"AIN4", "Signal of channel 4; unused with two or three channels", AFESIM_INPUT}},
    {{PIN_AINGND1}, {"AINGND1", "Black level of channel 1, while AIN1_CLP_SEL is 3", AFESIM_INPUT}},
    {{PIN_AINGND1 + 1}, {"AINGND2", "The same for channel 2", AFESIM_INPUT}},
    {{PIN_AINGND1 + 2}, {"AINGND3", "The same for channel 3", AFESIM_INPUT}},
    {{PIN_AINGND1 + 3}, {"AINGND4", "The same for channel 4", AFESIM_INPUT}},
    {{PIN_REF_AIN}, {"REF_AIN", "The reference DAC's output; an input while REF_DAC_IN is 1", AFESIM_INOUT}},

    {{PIN_TA}, {"TA", "LVDS data; Z in the CMOS modes", FAST}},
    {{PIN_TB}, {"TB", "LVDS data", FAST}},
    {{PIN_TC}, {"TC", "LVDS data; Z with two lanes", FAST}},
    {{PIN_TCLK}, {"TCLK", "LVDS clock, which rises as a word starts", FAST}},
    {{PIN_D}, {"D", "CMOS bytes, or nibbles on 3:0 with CK0 on 6 and CK1 on 7; Z in the LVDS modes", AFESIM_OUTPUT, 8, .on_demand = true}},
    {{PIN_XP1}, {"XP1", "Fast clock: transfer phase 1", FAST}},
    {{PIN_XP2}, {"XP2", "The inverse of XP1", FAST}},
    {{PIN_XP3}, {"XP3", "Fast clock: transfer phase 3", FAST}},
    {{PIN_XP4}, {"XP4", "The inverse of XP3", FAST}},
    {{PIN_X1L}, {"X1L", "Fast clock: last stage of phase 1", FAST}},
    {{PIN_X2L}, {"X2L", "Fast clock: last stage of phase 2", FAST}},
    {{PIN_XRS}, {"XRS", "Fast clock: reset gate", FAST}},
    {{PIN_XCP}, {"XCP", "Fast clock: clamp gate", FAST}},
    {{PIN_XSH1}, {"XSH1", "Slow clock: shift gate 1", AFESIM_OUTPUT, 1}},
    {{PIN_XSH2}, {"XSH2", "Slow clock: shift gate 2", AFESIM_OUTPUT, 1}},
    {{PIN_XSH3}, {"XSH3", "Slow clock: shift gate 3", AFESIM_OUTPUT, 1}},
    {{PIN_XSH4}, {"XSH4", "Slow clock: shift gate 4", AFESIM_OUTPUT, 1}},
    {{PIN_XCLR}, {"XCLR", "Slow clock: clear gate", AFESIM_OUTPUT, 1}},

    {{NODE_LOCKED}, {"LOCKED", "The DLL is locked, as of the latest MCLK edge", AFESIM_NODE, 1}},
    {{NODE_LS}, {"LS", "High for the last clock of a line", AFESIM_NODE, 1}},
    {{NODE_CLPDM}, {"CLPDM", "The line-clamp window", AFESIM_NODE, 1}},
    {{NODE_PIX_CNT}, {"PIX_CNT", "Clocks since LS fell", AFESIM_NODE, DATA_BITS, .on_demand = true}},
    {{NODE_SHP_A}, {"SHP_A", "Samples the reference level of AIN1 and AIN2 as it falls", PULSE}},
    {{NODE_SHP_B}, {"SHP_B", "The same for AIN3 and AIN4", PULSE}},
    {{NODE_SHD_A}, {"SHD_A", "Samples the signal of AIN1 and AIN2 as it falls", PULSE}},
    {{NODE_SHD_B}, {"SHD_B", "The same for AIN3 and AIN4", PULSE}},
    {{NODE_CLP_A}, {"CLP_A", "The pixel clamp's pulse for AIN1 and AIN2", PULSE}},
    {{NODE_CLP_B}, {"CLP_B", "The same for AIN3 and AIN4", PULSE}},
};
/* clang-format on */

const table vsp561x_pins = TABLE(rows, NULL);
