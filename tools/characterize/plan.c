#include "tools/characterize/plan.h"

#include <math.h>
#include <string.h>

static double vsp3000_gain(int code) {
    return 4 / (4 - 0.1 * code);
}

static double vsp3000_offset(int code) {
    return (code - 192) * 0.2 / 256;
}

static double vsp32x0_gain(int code) {
    return 80.0 / (80 - code);
}

static double vsp32x0_offset(int code) {
    return (code - 512) * 0.5 / 512;
}

static double vsp10t21_gain(int code) {
    return pow(10, fmin(code * 0.047, 36) / 20);
}

static double vsp10t21_black(int code) {
    return 20 + code;
}

static double vsp561x_gain(int code) {
    return 0.5 + code * 3.0 / 64;
}

static double vsp561x_digital_gain(int code) {
    return 1 + code / 256.0;
}

static double vsp561x_offset(int code) {
    return code * 0.25 / 128;
}

static double vsp7502_gain(int code) {
    static const double decibels[] = {[12] = 3.12,  [19] = 5.23,  [26] = 7.25, [34] = 9.38,
                                      [42] = 11.56, [49] = 13.65, [55] = 15.40};
    return code == 0 || decibels[code] > 0 ? pow(10, decibels[code] / 20) : NAN;
}

static double vsp7502_digital_gain(int code) {
    return pow(10, code / 32.0 / 20);
}

static double vsp7502_black(int code) {
    return code;
}

/* clang-format off */
#define VSP32X0(name, bus) \
    {name, "RGB", vsp3xxx_fixture, "OFFSET_#=512" bus, "noise=0", "OFFSET_#=576", NULL, "B", { \
        {FIGURE_GAIN_LAW, "GAIN_#", 0, 63, 0, vsp32x0_gain, "80 / (80 - code)", AFESIM_DATASHEET}, \
        {FIGURE_OFFSET_LAW, "OFFSET_#", 0, 1023, 512, vsp32x0_offset, "(code - 512) x 500/512 mV", AFESIM_DERIVED}}}

static const family_plan plans[] = {
    {"vsp3000", "RGB", vsp3xxx_fixture, "OFFSET_#=192", "noise=0", "OFFSET_#=255", NULL, "B", {
        {FIGURE_GAIN_LAW, "GAIN_#", 0, 31, 0, vsp3000_gain, "4 / (4 - 0.1 x code)", AFESIM_DATASHEET},
        {FIGURE_OFFSET_LAW, "OFFSET_#", 0, 255, 192, vsp3000_offset, "(code - 192) x 200/256 mV", AFESIM_DERIVED}}},
    VSP32X0("vsp3200", ""),
    VSP32X0("vsp3210", " DEMUX=1"),
    {"vsp10t21", "Y", vsp10t21_fixture, "NOB=1", "snr_0db=200dB snr_36db=200dB", "VB=12", "OBCLP", "D", {
        {FIGURE_GAIN_LAW, "PGA", 0, 767, 0, vsp10t21_gain, "code x 0.047 dB, up to 36 dB", AFESIM_DATASHEET},
        {FIGURE_BLACK_LAW, "VB", 0, 15, 0, vsp10t21_black, "20 + code", AFESIM_DATASHEET}}},
    {"vsp561", "1234", vsp561x_fixture, "APG_#=11", "noise=0 crosstalk=0", "OFDAC_#=16", NULL, "TA TB TC D", {
        {FIGURE_GAIN_LAW, "APG_#", 0, 63, 11, vsp561x_gain, "0.5 + code x 3/64", AFESIM_DERIVED},
        {FIGURE_DIGITAL_GAIN_LAW, "DPG_#", 0, 255, 0, vsp561x_digital_gain, "1 + code/256", AFESIM_DATASHEET},
        {FIGURE_OFFSET_LAW, "OFDAC_#", -128, 127, 0, vsp561x_offset, "code x 250/128 mV", AFESIM_ASSUMED}}},
    {"vsp7502", "WXYZ", vsp7502_fixture,
        "INPMOD=0 SYNC_EN=1 STB_LVDSA_#=0 STB_CLKOA=0 EXT_CLPOB=1 OB_TC3=4 OB_TC4=4",
        "snr=200dB isolation=200dB", "OBLEV_#=2304", "MN_OB", "D#0 D#1", {
        {FIGURE_GAIN_LAW, "AGAIN_#", 0, 55, 0, vsp7502_gain, "the eight listed gains", AFESIM_DATASHEET},
        {FIGURE_DIGITAL_GAIN_LAW, "DGAIN_#", 0, 1023, 0, vsp7502_digital_gain, "code/32 dB", AFESIM_DERIVED},
        {FIGURE_BLACK_LAW, "OBLEV_#", 1024, 16383, 2304, vsp7502_black, "the code itself", AFESIM_DATASHEET}}},
};
/* clang-format on */

const family_plan *plan_for(const afesim_part *part) {
    for (size_t index = 0; index < sizeof plans / sizeof *plans; index++) {
        if (strncmp(part->name, plans[index].parts, strlen(plans[index].parts)) == 0) {
            return &plans[index];
        }
    }
    return NULL;
}
