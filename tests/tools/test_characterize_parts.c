/* Every part, measured from its codes, against figures worked from its datasheet.
 * docs/characterize.md gives the reason for each tolerance. */
#include "tests/tools/characterized.h"

#ifdef __SANITIZE_ADDRESS__
enum { SEEDS = 1, WIDE_HITS = 2 };
#else
enum { SEEDS = 4, WIDE_HITS = 8 };
#endif

/* Five standard errors of an rms from 16384 codes, and 1 % for the width of the codes it is on. */
#define NOISE_TOLERANCE (5 / sqrt(2 * 16384.0) + 0.01)

typedef struct part_case {
    const char *name;
    int bits;
    int latency;
    double inl;
    double dnl;
    double noise; /* rms in the codes, or for the VSP3000 ahead of the quantiser */
    double gain_error;
    double zero_error;
    double crosstalk; /* NaN for one channel */
    double top_gain;
    const char *level_curve;
    double lowest_level; /* volts of offset, or the black code */
    double law_error;    /* of both curves */
} part_case;

/* 10.39, 11.65, 13.08 and 1.024 are full scale less 76, 75, 74 and 60 dB. The VSP561x's figures are
 * 16 times its 12-bit ones, and its latency is assumed. 5.93 % is 0.5 dB. */
static const part_case parts[] = {
    {"vsp3000", 12, 6, 1, 0.3, 0.3, 0.015, 0.008, 0, 4 / 0.9, "offset", -0.15},
    {"vsp3200", 16, 8, 8, 1.5, 8, 0.015, 0.008, 0, 80 / 17.0, "offset", -0.5},
    {"vsp3210", 16, 8, 8, 1.5, 8, 0.015, 0.008, 0, 80 / 17.0, "offset", -0.5},
    {"vsp10t21", 10, 5, 1, 0.5, 1.024, 0, 0, NAN, 63.0957, "black_level", 20},
    {"vsp5610", 16, 6, 32, 8, 10.39, 0.1, 0, 3 * 16, 3.4531, "offset", -0.25, 0.1},
    {"vsp5611", 16, 6, 32, 8, 10.39, 0.1, 0, 6.5 * 16, 3.4531, "offset", -0.25, 0.1},
    {"vsp5612", 16, 6, 32, 8, 11.65, 0.1, 0, 15 * 16, 3.4531, "offset", -0.25, 0.1},
    {"vsp7502", 16, 11, 32, 1, 13.08, 0.0593, 0, 13.08, 5.8884, "black_level", 1024},
};

static int hits_for(const part_case *part) {
    return part->bits == 16 ? WIDE_HITS : 8 * WIDE_HITS;
}

static bool is_named(const part_case *part, const char *start) {
    return strncmp(part->name, start, strlen(start)) == 0;
}

static void assert_curve(json_t *report, const char *name, size_t point, double value,
                         double share) {
    json_t *curve = json_object_get(json_object_get(report, "curves"), name);
    json_t *channels = json_object_get(curve, "channels");
    const char *channel = NULL;
    json_t *values = NULL;
    ck_assert_uint_gt(json_object_size(channels), 0);
    json_object_foreach(channels, channel, values) {
        ck_assert_double_eq_tol(json_number_value(json_array_get(values, point)), value,
                                fabs(value) * (share + 0.001));
    }
}

static void assert_laws(json_t *report, const part_case *part, double share) {
    assert_curve(report, "gain", 2, part->top_gain, share);
    assert_curve(report, part->level_curve, 0, part->lowest_level, share);
    assert_near(report, "gain_law_error_percent", 0, 102 * share + 0.01);
    if (is_named(part, "vsp561") || is_named(part, "vsp7502")) {
        assert_curve(report, "digital_gain", 2, is_named(part, "vsp561") ? 511 / 256.0 : 39.668,
                     0.001);
    }
    ck_assert_double_eq(json_number_at(report, "latency_clocks"), part->latency);
}

static void assert_noise(json_t *report, const part_case *part) {
    bool input_referred = is_named(part, "vsp3000");
    /* Noise ahead of the ADC grows with the gain, which on the VSP561x is 1.016 at its least. */
    double slack = NOISE_TOLERANCE + part->gain_error + (is_named(part, "vsp561") ? 0.018 : 0) +
                   (part->bits < 16 ? 0.04 : 0);
    assert_near(report, input_referred ? "noise_lsb_rms" : "grounded_noise_lsb_rms", part->noise,
                part->noise * slack);
    assert_near(report, "noise_lsb_rms", part->noise, part->noise * (slack + 0.04));

    /* A sine at -1 dBFS has an rms of 0.3151 of full scale. DNL adds to the noise. */
    double noise = input_referred ? sqrt(0.3 * 0.3 + 1 / 12.0) : part->noise;
    double snr = 20 * log10(0.3151 * (1 << part->bits) / noise);
    double decibels = -20 * log10(1 - slack);
    assert_between(report, "snr_db", snr - decibels - 0.5, snr + decibels);
    /* Distortion is no more than the INL, as an rms. */
    double worst = snr - decibels - 20 * log10(hypot(1, part->inl / noise));
    assert_between(report, "sinad_db", worst, json_number_at(report, "snr_db"));
    assert_near(report, "enob_bits", (json_number_at(report, "sinad_db") + 1 - 1.76) / 6.02, 0.01);
    if (is_named(part, "vsp10t21")) {
        assert_near(report, "top_gain_snr_db", 74, 0.35);
    }
}

TEST_EACH(a_real_device_meets_its_datasheet, LENGTH(parts) * SEEDS) {
    const part_case *part = &parts[index / SEEDS];
    char flags[32];
    snprintf(flags, sizeof flags, "--seed %d", 1 + index);
    json_t *report = characterized(part->name, hits_for(part), flags);
    double step = 1.0 / hits_for(part);
    assert_near(report, "inl_lsb", part->inl, 0.02 * part->inl + step / 2);
    assert_between(report, "dnl_lsb", 0.95 * part->dnl - step, part->dnl + step);
    assert_near(report, "missing_codes", 0, 0);
    assert_noise(report, part);
    assert_near(report, "gain_error_percent", 0, 100 * part->gain_error + 0.2);
    assert_near(report, "zero_error_percent", 0, 100 * part->zero_error + 0.01);
    assert_laws(report, part, part->law_error);
    if (!isnan(part->crosstalk)) {
        /* Each of the VSP7502's two channels has its own gain error. */
        double spread = is_named(part, "vsp7502") ? 0.122 : 0.005;
        double error = sqrt(2 * (part->noise * part->noise + 1 / 12.0) / 8192) / 0.8;
        assert_near(report, "crosstalk_lsb", part->crosstalk, spread * part->crosstalk + 5 * error);
    }
}

TEST_EACH(an_ideal_part_measures_as_ideal, LENGTH(parts)) {
    const part_case *part = &parts[index];
    json_t *report = characterized(part->name, 2, "--ideal");
    static const char *const zeros[] = {"inl_lsb",
                                        "dnl_lsb",
                                        "missing_codes",
                                        "noise_lsb_rms",
                                        "grounded_noise_lsb_rms",
                                        "gain_error_percent",
                                        "zero_error_percent"};
    for (int key = 0; key < LENGTH(zeros); key++) {
        assert_near(report, zeros[key], 0, 1e-5);
    }
    assert_near(report, "sinad_db", 6.02 * part->bits + 1.76 - 1, 0.25);
    assert_near(report, "enob_bits", part->bits, 0.04);
    assert_laws(report, part, 0);
    if (!isnan(part->crosstalk)) {
        assert_near(report, "crosstalk_lsb", 0, 0);
    }
}
