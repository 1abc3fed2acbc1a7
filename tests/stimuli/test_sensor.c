/* The sensor models, read through an ideal VSP3200 on which 1 V is 32768 codes. */
#include "tests/stimuli/scenarios.h"

#define RED_CODES "awk -F, '$2 == \"R\" { print $3 }' out.csv"

TEST(a_ccd_pixel_has_a_reset_a_reference_and_a_video_level) {
    write_scanner("active: 1", "sensor: {type: ccd, reference: 3V, swing: 0.5V,\n"
                               "         feedthrough: 0.25V, reset_width: 30ns}\n");
    assert_status(shell("afesim run test.yaml --vcd out.vcd"), 0);
    ck_assert_str_eq(changes_of("RINP"), "0:3 1000000:3.25 1030000:3 1187500:2.5 1375000:3 ");
}

TEST(each_zone_has_its_own_signal) {
    write_scanner("dummy: 2, black: 3, active: 4, blank: 1, black_lines: 1, lines: 2, frames: 2",
                  "sensor: {type: ccd, dark: 125mV, swing: [1V, 0.5V, 0.25V], light: 50%%,\n"
                  "         hot_pixels: [{pixel: 6, line: 2, channel: G, level: 0.5V}]}\n"
                  "expect:\n"
                  "  - {pixel: dummy, code: 0}\n"
                  "  - {pixel: blank, code: 0}\n"
                  "  - {pixel: black, code: 4096}\n"
                  "  - {channel: R, code: 20480}\n"
                  "  - {channel: B, code: 8192}\n"
                  "  - {channel: G, line: 1, code: 12288}\n"
                  "  - {channel: G, line: 2, pixel: 6, code: 28672}\n"
                  "  - {channel: G, line: 2, pixel: [7, 8], code: 12288}\n"
                  "  - {conversions: 180}\n");
    assert_status(shell("afesim run test.yaml"), 0);
}

/* CK2 samples 147.5 ns after the video step: two time constants, so 1 - e^-2 of 1 V has arrived. */
TEST(an_unsettled_video_level_gives_a_low_code) {
    write_scanner("active: 1", "sensor: {type: ccd, feedthrough: 0, settling: 73.75ns}\n"
                               "expect: {code: 28333}\n");
    assert_status(shell("afesim run test.yaml"), 0);
}

TEST(a_picture_is_stretched_and_filtered) {
    write_file("two.ppm", "P3 2 1 4  4 2 1  0 0 4\n");
    write_scanner("active: 4",
                  "sensor: {type: ccd, picture: two.ppm, colours: [blue, green, grey]}\n"
                  "expect:\n"
                  "  - {pixel: [0, 1], channel: R, code: 8192}\n"
                  "  - {pixel: [0, 1], channel: G, code: 16384}\n"
                  "  - {pixel: [2, 3], channel: B, code: 2365}\n");
    assert_status(shell("afesim run test.yaml"), 0);
}

static const struct {
    const char *sensor;
    double rms; /* in codes */
    double margin;
} noises[] = {
    {"type: ccd, ktc_noise: 2mV, low_frequency_noise: 3mV", 0, 0.6},
    {"type: cis, ktc_noise: 2mV", 65.5, 2},
    {"type: cis, low_frequency_noise: 3mV", 98, 20},
    {"type: ccd, full_well: 10000", 327.7, 10},
    {"type: ccd, full_well: 10000, light: 25%", 163.8, 5},
};

TEST_EACH(noise_has_its_size_and_cds_removes_what_both_samples_share, LENGTH(noises)) {
    bool cis = strstr(noises[index].sensor, "cis");
    write_scanner("active: 8000", "sensor: {%s}\n", noises[index].sensor);
    assert_status(shell("afesim run test.yaml --samples out.csv --set CIS=%d", cis), 0);
    ck_assert_double_eq_tol(statistics_of(RED_CODES).rms, noises[index].rms, noises[index].margin);
}

/* CLP stands in for a line sync. The picture is whole although the sensor has no grid of its own.
 */
TEST(a_sensor_can_follow_the_controllers_clocks) {
    const char *yaml =
        CHIP CLOCK "scan: {pixel: 375ns, active: 16, blank: 2, lines: 8}\n"
                   "pulses:\n"
                   "  CK1: {start: 80ns, end: 130ns}\n"
                   "  CK2: {start: 250ns, end: 325ns}\n"
                   "  CLP: {every: line, start: 10ns, width: 10ns}\n"
                   "sensor:\n"
                   "  type: ccd\n"
                   "  pattern: chart\n"
                   "  reset_width: 20ns\n"
                   "  follow: {pixel: CK1 rising, video: CK2 rising, line: CLP rising}\n"
                   "expect: {picture: matches, tolerance: 0.01%}\n";
    assert_status(run_scenario(yaml, "--vcd out.vcd"), 0);
    assert_contains(changes_of("RINP"), " 1081000:2.8 1101000:2.5 1251000:1.5 ");
}
