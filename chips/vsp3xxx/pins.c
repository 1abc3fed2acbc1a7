#include "chips/vsp3xxx/tables.h"

/* clang-format off */
static const pin_row rows[] = {
    {{PIN_CK1}, {"CK1", "Samples the CCD reference level, or the CIS signal, as it falls", AFESIM_INPUT, 1}, .clock = true},
    {{PIN_CK2}, {"CK2", "Samples the CCD video level as it falls", AFESIM_INPUT, 1}, .clock = true},
    {{PIN_ADCCK}, {"ADCCK", "Starts a conversion as it rises", AFESIM_INPUT, 1, .alias = "ADCK"}, .clock = true},
    {{PIN_CLP}, {"CLP", "Closes the input clamps while it and CK1 are high, in CCD modes", AFESIM_INPUT, 1}},
    {{PIN_STRT, VSP3000}, {"STRT", "Low holds the MUX at its first channel", AFESIM_INPUT, 1, .idle = 1}},
    {{PIN_OE}, {"OE", "Low enables the data outputs", AFESIM_INPUT, 1}, .clock = true},
    {{PIN_PS, WITH_PARALLEL_PORT}, {"PS", "P/S: high for the parallel port, low for the serial one", AFESIM_INPUT, 1}, .clock = true},
    {{PIN_RD, WITH_PARALLEL_PORT}, {"RD", "Read strobe of the parallel port", AFESIM_INPUT, 1}, .clock = true},
    {{PIN_WRT}, {"WRT", "Write strobe", AFESIM_INPUT, 1}, .clock = true},
    {{PIN_SD}, {"SD", "Serial data", AFESIM_INPUT, 1}},
    {{PIN_SCLK}, {"SCLK", "Shifts SD in as it rises", AFESIM_INPUT, 1}, .clock = true},
    {{PIN_RINP}, {"RINP", "Red signal", AFESIM_INPUT}},
    {{PIN_GINP}, {"GINP", "Green signal", AFESIM_INPUT}},
    {{PIN_BINP}, {"BINP", "Blue signal", AFESIM_INPUT}},
    {{PIN_RINN, VSP3000}, {"RINN", "Red reference in CIS modes", AFESIM_INPUT}},
    {{PIN_GINN, VSP3000}, {"GINN", "Green reference in CIS modes", AFESIM_INPUT}},
    {{PIN_BINN, VSP3000}, {"BINN", "Blue reference in CIS modes", AFESIM_INPUT}},
    {{PIN_VREF}, {"VREF", "Half of full scale; an input while EXT_REF is 1", AFESIM_INOUT}},
    {{PIN_B, VSP3000}, {"B", "Codes. The parallel port has its data on 7:0 and its address on 10:8", AFESIM_INOUT, 12}},
    {{PIN_B, VSP3200}, {"B", "Codes, or bytes on 15:8. The parallel port has its data on 9:0 and its address on 12:10", AFESIM_INOUT, 16}},
    {{PIN_B, VSP3210}, {"B", "Codes as two bytes: high after ADCCK rises, low after it falls", AFESIM_OUTPUT, 8}},
    {{PIN_TP0}, {"TP0", "Monitor of the ADC's input", AFESIM_OUTPUT, .on_demand = true}},

    {{NODE_CLAMP}, {"CLAMP", "The clamp switches are closed", AFESIM_NODE, 1}},
    {{NODE_R_HELD}, {"R_HELD", "Output of the red sampler", AFESIM_NODE, .on_demand = true}},
    {{NODE_G_HELD}, {"G_HELD", "Output of the green sampler", AFESIM_NODE, .on_demand = true}},
    {{NODE_B_HELD}, {"B_HELD", "Output of the blue sampler", AFESIM_NODE, .on_demand = true}},
    {{NODE_MUX}, {"MUX", "The channel that the ADC sees: 0 red, 1 green, 2 blue", AFESIM_NODE, 2, .on_demand = true}},
    {{NODE_CODE, VSP3000}, {"CODE", "The code entering the pipeline", AFESIM_NODE, 12, .on_demand = true}},
    {{NODE_CODE, VSP32X0}, {"CODE", "The code entering the pipeline", AFESIM_NODE, 16, .on_demand = true}},
    {{NODE_ADDRESS, WITH_PARALLEL_PORT}, {"ADDRESS", "The controller's drive on the parallel port's address bits", AFESIM_NODE, 3}},
    {{NODE_DATA, VSP3000}, {"DATA", "The controller's drive on the parallel port's data bits", AFESIM_NODE, 8}},
    {{NODE_DATA, VSP3200}, {"DATA", "The controller's drive on the parallel port's data bits", AFESIM_NODE, 10}},
};
/* clang-format on */

const table vsp3xxx_pins = TABLE(rows, NULL);
