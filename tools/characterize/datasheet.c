#include "tools/characterize/datasheet.h"

#include <math.h>
#include <string.h>

const figure_kind figure_kinds[FIGURE_COUNT] = {
    [FIGURE_INL] = {"inl_lsb", "INL", "LSB", 2},
    [FIGURE_SHORT_INL] = {"inl_100mv_lsb", "INL over 100 mV", "LSB", 2},
    [FIGURE_DNL] = {"dnl_lsb", "DNL", "LSB", 2},
    [FIGURE_MISSING_CODES] = {"missing_codes", "Missing codes", "", 0},
    [FIGURE_GROUNDED_NOISE] = {"grounded_noise_lsb_rms", "Noise, grounded", "LSB rms", 2},
    [FIGURE_NOISE] = {"noise_lsb_rms", "Noise less quantisation", "LSB rms", 2},
    [FIGURE_GROUNDED_SNR] = {"grounded_snr_db", "SNR, grounded", "dB", 2, true},
    [FIGURE_TOP_GAIN_SNR] = {"top_gain_snr_db", "SNR at top gain", "dB", 2, true},
    [FIGURE_SINE_SNR] = {"snr_db", "SNR, sine", "dB", 2, true},
    [FIGURE_SINAD] = {"sinad_db", "SINAD", "dB", 2, true},
    [FIGURE_ENOB] = {"enob_bits", "ENOB", "bits", 2, true},
    [FIGURE_GAIN_ERROR] = {"gain_error_percent", "Gain error", "%", 2},
    [FIGURE_ZERO_ERROR] = {"zero_error_percent", "Zero error", "% FS", 2},
    [FIGURE_GAIN_LAW] = {"gain_law_error_percent", "Gain against its law", "%", 2},
    [FIGURE_DIGITAL_GAIN_LAW] = {"digital_gain_law_error_percent", "Digital gain against its law",
                                 "%", 2},
    [FIGURE_OFFSET_LAW] = {"offset_law_error_mv", "Offset against its law", "mV", 2},
    [FIGURE_BLACK_LAW] = {"black_level_error_lsb", "Black level against its law", "LSB", 1},
    [FIGURE_CROSSTALK] = {"crosstalk_lsb", "Crosstalk", "LSB", 2},
    [FIGURE_ISOLATION] = {"isolation_db", "Isolation", "dB", 2, true},
    [FIGURE_LATENCY] = {"latency_clocks", "Latency", "clocks", 0},
};

#define NONE NAN
#define STATED AFESIM_DATASHEET
#define DERIVED AFESIM_DERIVED
#define ASSUMED AFESIM_ASSUMED

/* The first row that fits a part applies. */
static const stated_figure rows[] = {
    {"vsp", FIGURE_MISSING_CODES, STATED, NONE, 0},

    {"vsp3000", FIGURE_INL, STATED, 1, 2},
    {"vsp3000", FIGURE_DNL, STATED, 0.3, 0.75},
    {"vsp3000", FIGURE_NOISE, STATED, 0.3, NONE, "input-referred"},
    {"vsp3000", FIGURE_LATENCY, STATED, 6, NONE, "first edge assumed"},
    {"vsp32", FIGURE_INL, STATED, 8, NONE, "for a 500 mV input"},
    {"vsp32", FIGURE_DNL, STATED, 1.5, NONE},
    {"vsp32", FIGURE_GROUNDED_NOISE, STATED, 8, NONE},
    {"vsp32", FIGURE_GROUNDED_SNR, DERIVED, 78.27, NONE, "from the noise"},
    {"vsp32", FIGURE_LATENCY, STATED, 8, NONE, "first edge assumed"},
    {"vsp3", FIGURE_GAIN_ERROR, STATED, 1.5, NONE},
    {"vsp3", FIGURE_ZERO_ERROR, STATED, 0.8, NONE},

    {"vsp10t21", FIGURE_INL, STATED, 1, NONE},
    {"vsp10t21", FIGURE_DNL, STATED, 0.5, NONE},
    {"vsp10t21", FIGURE_GROUNDED_NOISE, DERIVED, 1.02, NONE, "from the SNR"},
    {"vsp10t21", FIGURE_GROUNDED_SNR, STATED, 60, NONE, "meaning assumed"},
    {"vsp10t21", FIGURE_TOP_GAIN_SNR, STATED, 74, NONE, "meaning assumed"},
    {"vsp10t21", FIGURE_LATENCY, STATED, 5, NONE, "first edge assumed"},

    {"vsp561", FIGURE_INL, DERIVED, 32, NONE, "2 LSB at 12 bits"},
    {"vsp561", FIGURE_DNL, DERIVED, 8, NONE, "0.5 LSB at 12 bits"},
    {"vsp5612", FIGURE_GROUNDED_NOISE, DERIVED, 11.65, 16.46, "from the SNR"},
    {"vsp561", FIGURE_GROUNDED_NOISE, DERIVED, 10.39, 16.46, "from the SNR"},
    {"vsp5612", FIGURE_GROUNDED_SNR, STATED, 75, 72, "meaning assumed"},
    {"vsp561", FIGURE_GROUNDED_SNR, STATED, 76, 72, "meaning assumed"},
    {"vsp561", FIGURE_GAIN_ERROR, STATED, NONE, 10},
    {"vsp561", FIGURE_GAIN_LAW, STATED, NONE, 10},
    {"vsp561", FIGURE_OFFSET_LAW, DERIVED, NONE, 25, "10 % of 250 mV"},
    {"vsp5610", FIGURE_CROSSTALK, DERIVED, 48, NONE, "3 LSB at 12 bits"},
    {"vsp5611", FIGURE_CROSSTALK, DERIVED, 104, NONE, "6.5 LSB at 12 bits"},
    {"vsp5612", FIGURE_CROSSTALK, DERIVED, 240, NONE, "15 LSB at 12 bits"},
    {"vsp561", FIGURE_LATENCY, ASSUMED, 6, NONE, "the datasheet has none"},

    {"vsp7502", FIGURE_INL, STATED, 32, NONE, "for a 900 mV ramp"},
    {"vsp7502", FIGURE_SHORT_INL, STATED, 8, NONE, "the model does not follow it"},
    {"vsp7502", FIGURE_DNL, STATED, 1, NONE},
    {"vsp7502", FIGURE_GROUNDED_NOISE, DERIVED, 13.08, 16.46, "from the SNR"},
    {"vsp7502", FIGURE_GROUNDED_SNR, DERIVED, 74, 72, "its columns are swapped"},
    {"vsp7502", FIGURE_GAIN_ERROR, DERIVED, 5.93, NONE, "0.5 dB"},
    {"vsp7502", FIGURE_CROSSTALK, DERIVED, 13.08, NONE, "from the isolation"},
    {"vsp7502", FIGURE_ISOLATION, STATED, 74, NONE},
    {"vsp7502", FIGURE_LATENCY, STATED, 11, NONE, "first edge assumed"},
};

const stated_figure *datasheet_figure(const afesim_part *part, figure_id id) {
    for (size_t index = 0; index < sizeof rows / sizeof *rows; index++) {
        const stated_figure *row = &rows[index];
        if (row->id == id && strncmp(part->name, row->parts, strlen(row->parts)) == 0) {
            return row;
        }
    }
    return NULL;
}
