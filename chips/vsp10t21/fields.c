#include "chips/vsp10t21/tables.h"

/* clang-format off */
static const field_row rows[] = {
    /*                                                            address, lsb, width, reset */
    {{FIELD_RTSY}, {"RTSY", "Writing 1 resets the part, this bit included", 0, 0, 1, 0}},
    {{FIELD_DACD}, {"DACD", "1: the DACs stay on in standby", 0, 6, 1, 0}},
    {{FIELD_PDD2}, {"PDD2", "1: DAC 2 is off", 0, 7, 1, 0}},
    {{FIELD_PDD1}, {"PDD1", "1: DAC 1 is off", 0, 8, 1, 0}},
    {{FIELD_STBY}, {"STBY", "1: standby", 0, 9, 1, 0}},
    {{FIELD_PGA}, {"PGA", "Gain: code x 0.047 dB for a CCD, (code - 256) x 0.047 dB for video", 1, 0, 10, 0, .alias = "GAIN"}},
    {{FIELD_DAC1}, {"DAC1", "DACO1: code / 255 of the supply", 2, 0, 8, 0}},
    {{FIELD_DAC2}, {"DAC2", "DACO2: code / 255 of the supply", 3, 0, 8, 0}},
    {{FIELD_VB}, {"VB", "The black level is 20 + code, if NOB is 1", 5, 0, 4, 0}},
    {{FIELD_NOB}, {"NOB", "0: the black level is 0; 1: VB sets it", 5, 4, 1, 0}},
    {{FIELD_MOD}, {"MOD", "0: CCD; 1: video", 6, 1, 1, 0}},
    {{FIELD_SRL}, {"SRL", "SR rises this many 30ths of a period after MCLK", 8, 0, 5, 9}},
    {{FIELD_ADCL}, {"ADCL", "ADCCLK rises this many 30ths of a period after MCLK", 8, 5, 5, 7}},
    {{FIELD_SRW}, {"SRW", "SR is high for (4 + code) / 20 of a period", 9, 0, 2, 1}},
    {{FIELD_CKIP}, {"CKIP", "1: D changes half a cycle later, after MCLK falls", 9, 2, 1, 0}},
    {{FIELD_ADEN}, {"ADEN", "0: the ADCCLK pin is on", 9, 3, 1, 1}},
    {{FIELD_ROEN}, {"ROEN", "0: the SR pin is on", 9, 4, 1, 1}},
    {{FIELD_CLOCK_D5}, {"CLOCK_D5", "A reserved bit, without a name in the datasheet, that should stay 1", 9, 5, 1, 1, .stored_only = true}},
};
/* clang-format on */

const table vsp10t21_fields = TABLE(rows, NULL);
