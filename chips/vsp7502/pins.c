#include "chips/vsp7502/tables.h"

/* clang-format off */
#define EACH_CHANNEL(ROWS) ROWS(0, "W"), ROWS(1, "X"), ROWS(2, "Y"), ROWS(3, "Z")
#define OUTPUT AFESIM_OUTPUT, 1, .on_demand = true
#define NODE(width) AFESIM_NODE, (width), .on_demand = true

#define INPUTS(n, name) \
    {{PIN_IP + (n)}, {"IP_" name, "Positive input of channel " name, AFESIM_INPUT}}, \
    {{PIN_IN + (n)}, {"IN_" name, "Negative input of channel " name, AFESIM_INPUT}}
#define LANES(n, name) \
    {{PIN_LANE + 2 * (n)}, {"D" name "0", "LVDS lane with bits 15 to 8 of channel " name, OUTPUT}}, \
    {{PIN_LANE + 2 * (n) + 1}, {"D" name "1", "LVDS lane with bits 7 to 0 of channel " name, OUTPUT}}
#define NODES(n, name) \
    {{NODE_ADC + (n)}, {"ADC_" name, "The ADC's code, before the digital loop and gain", NODE(16)}}, \
    {{NODE_OB_DAC + (n)}, {"OB_DAC_" name, "What the OB DAC adds at the ADC's input", NODE(0)}}, \
    {{NODE_BLACK + (n)}, {"BLACK_" name, "The digital loop's estimate of the ADC's black code", NODE(16)}}, \
    {{NODE_WORD + (n)}, {"WORD_" name, "The word on the channel's two lanes", NODE(16)}}

static const pin_row rows[] = {
    {{PIN_MCLK}, {"MCLK", "Master clock: one pixel of each channel for each cycle", AFESIM_INPUT, 1, .alias = "MCK"}, .clock = true},
    {{PIN_HD}, {"HD", "Resets the pixel counter and steps the line counter", AFESIM_INPUT, 1}},
    {{PIN_VD}, {"VD", "Resets the line counter and puts VD-update fields into effect", AFESIM_INPUT, 1}},
    {{PIN_RST}, {"RST", "Low resets the part", AFESIM_INPUT, 1, .idle = 1}, .clock = true},
    {{PIN_SCS}, {"SCS", "Low selects the serial port", AFESIM_INPUT, 1, .idle = 1}, .clock = true},
    {{PIN_SCLK}, {"SCLK", "Shifts SDI in as it rises", AFESIM_INPUT, 1, .alias = "SCK"}, .clock = true},
    {{PIN_SDI}, {"SDI", "Serial data", AFESIM_INPUT, 1}},
    EACH_CHANNEL(INPUTS),
    {{PIN_MN + CLPDM}, {"MN_DM", "CLPDM from outside, or its monitor", AFESIM_INOUT, 1}},
    {{PIN_MN + CLPOB}, {"MN_OB", "CLPOB from outside, or its monitor", AFESIM_INOUT, 1}},
    {{PIN_MN + HBLK}, {"MN_HBLK", "HBLK from outside, or its monitor", AFESIM_INOUT, 1}},
    {{PIN_MN + PBLK}, {"MN_PBLK", "PBLK from outside, or its monitor", AFESIM_INOUT, 1}},
    EACH_CHANNEL(LANES),
    {{PIN_CKS0}, {"CKS0", "LVDS clock, which sends CKS_PAT with each word", OUTPUT}},
    {{PIN_CKS1}, {"CKS1", "The second LVDS clock", OUTPUT}},
    {{PIN_HTG + HTG_RG}, {"RG", "Reset gate of the CCD", OUTPUT}},
    {{PIN_HTG + HTG_H1}, {"H1", "Horizontal clock, phase 1", OUTPUT}},
    {{PIN_HTG + HTG_H2}, {"H2", "Horizontal clock, phase 2", OUTPUT}},
    {{PIN_HTG + HTG_LH}, {"LH", "Horizontal clock of the last stage", OUTPUT}},
    {{PIN_HTG + HTG_UH1}, {"UH1", "Further horizontal clock", OUTPUT}},
    {{PIN_HTG + HTG_UH2}, {"UH2", "Further horizontal clock", OUTPUT}},
    {{PIN_AFEMON}, {"AFEMON", "The signal that MON_SEL selects", OUTPUT}},
    {{PIN_LVMON}, {"LVMON", "The signal that LVMON_SEL selects, such as read-back data", OUTPUT}},

    {{NODE_SHD}, {"SHD", "The sampling pulse, before each channel's delay", NODE(1)}},
    {{NODE_DIGCK}, {"DIGCK", "The clock of the digital path", NODE(1)}},
    {{NODE_DCLK}, {"DCLK", "The clock that takes words into the LVDS block", NODE(1)}},
    {{NODE_LOCKED}, {"LOCKED", "The DLL is locked", AFESIM_NODE, 1}},
    {{NODE_HCOUNT}, {"HCOUNT", "The pixel counter; X until the first HD", NODE(13)}},
    {{NODE_VCOUNT}, {"VCOUNT", "The line counter", NODE(13)}},
    {{NODE_SIGNAL + CLPDM}, {"CLPDM", "Low closes the input clamps", AFESIM_NODE, 1}},
    {{NODE_SIGNAL + CLPOB}, {"CLPOB", "Low marks optical black pixels", AFESIM_NODE, 1}},
    {{NODE_SIGNAL + HBLK}, {"HBLK", "Low masks the horizontal clocks", AFESIM_NODE, 1}},
    {{NODE_SIGNAL + PBLK}, {"PBLK", "Low masks the data", AFESIM_NODE, 1}},
    EACH_CHANNEL(NODES),
};
/* clang-format on */

const table vsp7502_pins = TABLE(rows, NULL);
