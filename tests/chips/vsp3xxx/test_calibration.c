/* The datasheets' calibration procedure and the point of CDS, on real devices. */
#include "tests/chips/vsp3xxx/statistics.h"

#include <math.h>

enum { SEEDS = 6, PIXELS = 64, MAX_PASSES = 6 };

/* Both targets stay off the rails, where clipping would hide an error. */
static const double dark_target = 0.02;
static const double white_target = 0.92;
static const pixel dark = {{0.030, 0.055, 0.080}};
static const pixel white = {{0.70, 1.10, 0.95}};

typedef struct settings {
    double offset[COLOURS], gain[COLOURS]; /* register codes */
} settings;

static double gain_of(const controller *host, double code) {
    return host->part->gain_pole / (host->part->gain_pole - code);
}

/* The share of full scale that one offset code is worth. */
static double offset_weight(const controller *host, double gain_code) {
    return host->part->offset_step * gain_of(host, gain_code) / 2;
}

static void adjust_offsets(controller *host, settings *set) {
    line_statistics seen = scan_flat(host, dark, PIXELS);
    for (uint32_t colour = 0; colour < COLOURS; colour++) {
        double error = seen.mean[colour] / host->part->codes - dark_target;
        set->offset[colour] -= round(error / offset_weight(host, set->gain[colour]));
        serial_write(host, OFFSET_R + colour, (uint32_t)set->offset[colour]);
    }
}

static void adjust_gains(controller *host, settings *set) {
    line_statistics seen = scan_flat(host, white, PIXELS);
    for (uint32_t colour = 0; colour < COLOURS; colour++) {
        double wanted =
            gain_of(host, set->gain[colour]) * white_target * host->part->codes / seen.mean[colour];
        set->gain[colour] =
            fmin(round(host->part->gain_pole * (1 - 1 / wanted)), host->part->gain_top);
        serial_write(host, GAIN_R + colour, (uint32_t)set->gain[colour]);
    }
}

TEST_EACH(calibration_brings_dark_and_white_within_a_step_of_their_targets, SEEDS *PART_COUNT) {
    controller host = controller_attach(
        rig_create_real(part_table[index % PART_COUNT].name, (uint64_t)index + 1));
    settings set = {0};
    host.config = host.part->config_set;
    serial_write(&host, CONFIG, host.config);
    for (uint32_t colour = 0; colour < COLOURS; colour++) {
        set.offset[colour] = host.part->zero_offset;
        serial_write(&host, OFFSET_R + colour, host.part->zero_offset);
    }
    for (int pass = 0; pass < MAX_PASSES; pass++) {
        adjust_offsets(&host, &set);
        adjust_gains(&host, &set);
    }
    adjust_offsets(&host, &set);
    line_statistics low = scan_flat(&host, dark, PIXELS);
    line_statistics high = scan_flat(&host, white, PIXELS);
    for (int colour = 0; colour < COLOURS; colour++) {
        ck_assert_double_eq_tol(low.mean[colour] / host.part->codes, dark_target,
                                offset_weight(&host, set.gain[colour]));
        ck_assert_double_eq_tol(high.mean[colour] / host.part->codes, white_target,
                                white_target / (host.part->gain_pole - set.gain[colour]));
    }
    controller_close(&host, "");
}

TEST_EACH(cds_removes_the_reset_noise_that_sample_and_hold_keeps, 2 * PART_COUNT) {
    bool cis = index % 2;
    controller host = controller_open_real(index / 2, cis ? CIS : 0, 1);
    pixel line[1000];
    for (int at = 0; at < LENGTH(line); at++) {
        /* A level that differs from pixel to pixel, by 20 mV rms. */
        line[at] = (pixel){{0.5, 0.5, 0.5}, 0.02 * sqrt(2) * sin(at * 2.4)};
    }
    scan_line(&host, line, LENGTH(line));
    line_statistics seen = measure_line(&host, LENGTH(line));
    double reset_noise = 0.02 / 2 * host.part->codes;
    for (int colour = 0; colour < COLOURS; colour++) {
        ck_assert_double_eq_tol(seen.rms[colour], cis ? reset_noise : 0, reset_noise * 0.04);
    }
    controller_close(&host, mode_warnings(&host));
}
