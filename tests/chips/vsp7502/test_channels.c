/* From the inputs to the codes: sampling, gains, the clamp, and a real device's errors. */
#include "tests/chips/vsp7502/camera.h"

#include <math.h>

TEST(a_code_is_the_difference_of_the_inputs_and_comes_11_cycles_later) {
    rig *bench = camera_create("");
    rig_volts(bench, 0, "IN_X", 1.25);
    rig_volts(bench, 0, "IP_X", 1.5);
    rig_volts(bench, 0, "IP_Y", 1.1);
    rig_volts(bench, 0, "IN_Z", 0.1);
    camera_run(bench, 20);
    ck_assert_int_eq(camera_code(bench, X, 3), 16384);
    ck_assert_int_eq(camera_code(bench, Y, 3), 65535);
    ck_assert_int_eq(camera_code(bench, Z, 3), 0);
    ck_assert_int_eq(bench->samples[0].sampled_at, RISE(-1) + 33 * TAP + NSEC(2));
    ck_assert_int_eq(bench->samples[0].time, RISE(-1 + LATENCY) + 52 * TAP);
    assert_clean(bench);
    rig_destroy(bench);
}

TEST(each_channel_samples_after_its_own_delay) {
    static const int delays[CHANNELS] = {7, 0, 3, 3};
    rig *bench = camera_create("TF_SHD=40 DLY_SHD_W=7 DLY_SHD_Y=3 DLY_SHD_Z=3");
    for (int channel = 0; channel < CHANNELS; channel++) {
        /* One code for each picosecond since the edge. */
        rig_segment(bench, RISE(5), positive_inputs[channel], CODE_VOLTS(0), 1e12 / 65536, 0, 0);
        rig_volts(bench, RISE(6), positive_inputs[channel], 0);
    }
    camera_run(bench, 20);
    for (int channel = 0; channel < CHANNELS; channel++) {
        ck_assert_int_eq(camera_code(bench, channel, 5), 12500 + 2000 + 300 * delays[channel]);
    }
    rig_destroy(bench);
}

static const struct {
    uint32_t code;
    double decibels;
} gains[] = {{0, 0},      {12, 3.12},  {19, 5.23},  {26, 7.25}, {34, 9.38},
             {42, 11.56}, {49, 13.65}, {55, 15.40}, {6, 1.56}};

TEST_EACH(the_analog_gain_follows_the_table_and_an_unlisted_code_warns, LENGTH(gains)) {
    rig *bench = camera_create("");
    rig_preset(bench, "AGAIN_Y", gains[index].code);
    rig_volts(bench, 0, "IP_Y", 0.1);
    rig_volts(bench, 0, "IP_Z", 0.1);
    camera_run(bench, 20);
    ck_assert_int_eq(camera_code(bench, Y, 3), (int)(6553.6 * pow(10, gains[index].decibels / 20)));
    ck_assert_int_eq(camera_code(bench, Z, 3), 6553);
    assert_violated(bench, gains[index].code == 6 ? "UNDEFINED_CODE" : "");
    rig_destroy(bench);
}

TEST(the_digital_gain_turns_about_the_black_level) {
    rig *bench = camera_create("DGAIN_W=192 DGAIN_X=1023 DGAIN_Y=640 DGAIN_Z=640 OBLEV_Z=4000");
    const int inputs[CHANNELS] = {2304 + 1000, 2304 + 1000, 2304 - 1000, 4000 - 100};
    /* 6 dB is 1.99526, and 31.97 dB is 39.668. */
    const int outputs[CHANNELS] = {2304 + 1995, 2304 + 39668, 0, 4000 - 1000};
    for (int channel = 0; channel < CHANNELS; channel++) {
        rig_volts(bench, 0, positive_inputs[channel], CODE_VOLTS(inputs[channel]));
    }
    camera_run(bench, 20);
    for (int channel = 0; channel < CHANNELS; channel++) {
        ck_assert_int_eq(camera_code(bench, channel, 3), outputs[channel]);
    }
    rig_destroy(bench);
}

TEST_EACH(clpdm_takes_the_offset_out_of_a_coupled_input, 2) {
    rig *bench =
        camera_create(index ? "C0_GEN0=1 C0_SEL0=1 C_TP1=40 C_POL1=1 SEL_OB=6 SEL_PBLK=6" : "");
    rig_option(bench, "coupling_capacitor", 94e-12); /* 6 pF at the pin leaves 94 % */
    rig_option(bench, "leakage", 0);
    rig_choice(bench, "capacitor_start", "empty");
    rig_volts(bench, 0, "IP_W", 0.25);
    rig_volts(bench, RISE(50), "IP_W", 0.75);
    camera_frame(bench, 0, 1, 0);
    camera_run(bench, 70);
    ck_assert_double_eq_tol(camera_code(bench, W, 55), 65536 * (index ? 0.47 : 0.72), 1.01);
    ck_assert_double_eq_tol(rig_volts_now(bench, "IN_W"), index ? 1.5 : 0, 1e-6);
    rig_destroy(bench);
}

/* ---- A real device ---- */

static rig *real_device(uint64_t seed, bool noisy, const char *fields) {
    rig *bench = camera_prepare(rig_create_real("vsp7502", seed), fields);
    if (!noisy) {
        rig_option(bench, "snr", 200);
    }
    return bench;
}

TEST_EACH(the_noise_is_74_db_below_full_scale_and_rises_with_the_gain, 2) {
    rig *bench = real_device(5, true, index ? "AGAIN_X=55" : "");
    rig_volts(bench, 0, "IP_X", 0.1);
    camera_run(bench, 5000);
    double count = 0;
    double sum = 0;
    double squares = 0;
    for (int row = X; row < bench->sample_count; row += CHANNELS) {
        double code = bench->samples[row].code;
        count++;
        sum += code;
        squares += code * code;
    }
    double rms = sqrt(squares / count - sum * sum / count / count);
    ck_assert_double_eq_tol(20 * log10(65536 / rms), index ? 74 - 15.4 : 74, 0.3);
    rig_destroy(bench);
}

TEST(a_full_scale_neighbour_leaks_in_74_db_down) {
    rig *bench = real_device(1, false, "AGAIN_X=0");
    rig_volts(bench, 0, "IP_X", 0.3);
    rig_volts(bench, RISE(5), "IP_W", 1);
    camera_run(bench, 20);
    ck_assert_double_eq_tol(camera_code(bench, X, 5) - camera_code(bench, X, 4), 13.1, 2);
    rig_destroy(bench);
}

TEST_EACH(each_channel_has_its_own_inl_and_gain_error_within_the_figures, CHANNELS) {
    enum { STEPS = 200 };
    rig *bench = real_device(3, false, "");
    for (int step = 0; step <= STEPS; step++) {
        rig_volts(bench, RISE(step), positive_inputs[index], 0.9 * step / STEPS);
    }
    camera_run(bench, STEPS + 20);
    double top = camera_code(bench, index, STEPS);
    double worst = 0;
    for (int step = 0; step <= STEPS; step++) {
        worst = fmax(worst, fabs(camera_code(bench, index, step) - top * step / STEPS));
    }
    ck_assert_double_gt(worst, 12);
    ck_assert_double_lt(worst, 48);
    double error = fabs(20 * log10(top / (0.9 * 65536)));
    ck_assert(error > 0.005 && error < 0.51);
    rig_destroy(bench);
}

TEST(watching_the_outputs_changes_no_code) {
    rig *benches[2];
    for (int watched = 0; watched < 2; watched++) {
        rig *bench = benches[watched] = real_device(7, true, CLPOB_32);
        const afesim_pin *pin = NULL;
        for (int row = 0; watched && (pin = afesim_pin_at(bench->part, row)); row++) {
            afesim_watch(bench->chip, pin, NULL, NULL);
        }
        rig_volts(bench, 0, "IP_W", 0.1);
        camera_frame(bench, 0, 4, 50);
        camera_run(bench, 220);
    }
    ck_assert_int_eq(benches[0]->sample_count, benches[1]->sample_count);
    for (int cycle = 0; cycle < 200; cycle++) {
        ck_assert_int_eq(camera_code(benches[0], W, cycle), camera_code(benches[1], W, cycle));
    }
    rig_destroy(benches[0]);
    rig_destroy(benches[1]);
}

TEST(an_unwatched_cycle_has_only_its_sample_and_its_delivery) {
    rig *bench = camera_create("OUTEN_RG=0 OUTEN_H1=0 STBY_H1=0 MON_SEL=9");
    camera_clock(bench, 30);
    rig_run_to(bench, RISE(29) + NSEC(10) + 1);
    ck_assert_int_eq(afesim_next_event(bench->chip), RISE(29) + 33 * TAP + NSEC(2));
    rig_run_to(bench, afesim_next_event(bench->chip));
    ck_assert_int_eq(afesim_next_event(bench->chip), RISE(29) + 52 * TAP);
    rig_run_to(bench, afesim_next_event(bench->chip));
    ck_assert_int_gt(afesim_next_event(bench->chip), RISE(40));
    rig_destroy(bench);
}
