#include "chips/vsp10t21/tables.h"

/* clang-format off */
static const pin_row rows[] = {
    {{PIN_MCLK}, {"MCLK", "Pixel clock; SR and ADCCLK are made from it", AFESIM_INPUT, 1}, .clock = true},
    {{PIN_CS}, {"CS", "Low selects the serial port", AFESIM_INPUT, 1, .idle = 1}, .clock = true},
    {{PIN_SCLK}, {"SCLK", "Shifts SDIN in as it leaves its idle level", AFESIM_INPUT, 1}},
    {{PIN_SDIN}, {"SDIN", "Serial data: two unused bits, the address, then ten data bits", AFESIM_INPUT, 1}},
    {{PIN_SCKP}, {"SCKP", "High if SCLK idles low; low if it idles high", AFESIM_INPUT, 1, .idle = 1}, .clock = true},
    {{PIN_RESET}, {"RESET", "Low holds every register at its default", AFESIM_INPUT, 1, .idle = 1}, .clock = true},
    {{PIN_STBY}, {"STBY", "Low for standby", AFESIM_INPUT, 1, .idle = 1}, .clock = true},
    {{PIN_OE}, {"OE", "Low enables the data outputs", AFESIM_INPUT, 1}, .clock = true},
    {{PIN_BLKG}, {"BLKG", "Low turns the CDS off and makes the code 0", AFESIM_INPUT, 1, .idle = 1}},
    {{PIN_CLAMP}, {"CLAMP", "Low closes the CCD input clamps", AFESIM_INPUT, 1, .idle = 1}},
    {{PIN_OBCLP}, {"OBCLP", "Low marks the pixels that steer the black level", AFESIM_INPUT, 1, .idle = 1}},
    {{PIN_DINP}, {"DINP", "DIN+: the CCD signal", AFESIM_INPUT}},
    {{PIN_DINN}, {"DINN", "DIN-: subtracted from DINP", AFESIM_INPUT}},
    {{PIN_PIN}, {"PIN", "The video signal", AFESIM_INPUT}},
    {{PIN_D}, {"D", "Codes", AFESIM_OUTPUT, 10}},
    {{PIN_SR}, {"SR", "Probe: rises just after the reference level is sampled", AFESIM_OUTPUT, 1, .on_demand = true}},
    {{PIN_ADCCLK}, {"ADCCLK", "Probe: falls just after the video level is sampled", AFESIM_OUTPUT, 1, .on_demand = true}},
    {{PIN_DACO1}, {"DACO1", "User DAC 1", AFESIM_OUTPUT}},
    {{PIN_DACO2}, {"DACO2", "User DAC 2", AFESIM_OUTPUT}},

    {{NODE_HELD}, {"HELD", "Output of the CDS, or the video level above the sync tip", AFESIM_NODE, .on_demand = true}},
    {{NODE_BLACK}, {"BLACK", "What the black loop adds ahead of the PGA", AFESIM_NODE, .on_demand = true}},
    {{NODE_SYNC_TIP}, {"SYNC_TIP", "The level of PIN that the video clamp takes as the lowest", AFESIM_NODE, .on_demand = true}},
    {{NODE_CODE}, {"CODE", "The code entering the pipeline", AFESIM_NODE, 10, .on_demand = true}},
};
/* clang-format on */

const table vsp10t21_pins = TABLE(rows, NULL);
