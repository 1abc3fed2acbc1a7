/* The family's board, and spread-spectrum clocks, through the command. */
#include "tests/support/command.h"

#define PART "chip: vsp5612\nideal: true\noptions: {lock_time: 5us}\n"
#define SCAN                                                                                       \
    PART "clocks: {MCLK: 5MHz}\nscan: {pixel: 1 MCLK, active: 16, lines: 8}\n"                     \
         "sensor: {type: ccd, pattern: chart, swing: 0.9V}\nexpect: [{picture: matches}]\n"

TEST_EACH(the_receiver_rebuilds_the_picture_from_each_format, 4 * 3) {
    write_file("test.yaml", SCAN);
    assert_status(shell("afesim run test.yaml --set OUT_MODE=%d --set AIN_CH_SEL=%d "
                        "--option output_order=%s",
                        index % 4, index / 4, index % 3 ? "high_first" : "low_first"),
                  0);
}

static const char *const mistakes[] = {"latency: 5", "latency: 7", "coding: offset_binary",
                                       "order: low_first", "delay: 12ns"};

TEST_EACH(a_receivers_mistake_spoils_the_picture, LENGTH(mistakes)) {
    write_file("test.yaml", SCAN);
    outcome result =
        shell("echo 'receiver: {%s}' >>test.yaml; afesim run test.yaml", mistakes[index]);
    assert_status(result, 1);
    assert_contains(result.out, "1 expectation not met");
}

TEST(codes_are_expected_and_summed_as_straight_binary_but_listed_as_sent) {
    assert_status(run_scenario("chip: vsp5610\nideal: true\npreset: {APG_1: 0}\n"
                               "clocks: {MCLK: 1MHz}\nscan: {pixel: 1 MCLK, active: 8}\n"
                               "sensor: {type: ccd, swing: 0.5V}\n"
                               "expect: [{code: 16384, channel: AIN1}]\n",
                               "--json report.json --samples codes.csv"),
                  0);
    json_t *first = json_array_get(json_object_get(read_json("report.json"), "channels"), 0);
    ck_assert_double_eq(json_number_at(first, "max"), 16384);
    assert_contains(read_file("codes.csv"), ",AIN1,49152,");
}

static const char *const read_paths[] = {"GPIO1_SDO_SEL=3", "GPIO2_SDO_SEL=3", "SDI_BUFF_CTRL=1"};

TEST_EACH(the_master_reads_back_on_the_pin_that_is_set_up, LENGTH(read_paths)) {
    write_file("test.yaml", PART "pins: {GPIO0: high}\nregisters: {LINT: 0xA5C31, OFDAC_2: -3}\n"
                                 "events: [{at: 20us, read: [LINT, OFDAC_2, {GPI0: 1}]},\n"
                                 "         {at: 60us, write: {LINT: 7}, read: LINT}]\n");
    assert_status(shell("afesim run test.yaml --set %s", read_paths[index]), 0);
    outcome result = shell("afesim run test.yaml");
    assert_status(result, 2);
    assert_contains(result.err, "no pin carries read data");
}

TEST(the_master_forgets_at_a_software_reset_but_keeps_the_command_lines_fields) {
    assert_status(run_scenario(PART "registers: [{OUT_MODE: 2}, {RST_ALL: 1}, {ADC_DAT_FRM: 1}]\n"
                                    "expect: [{register: OUT_MODE, value: 0}, "
                                    "{register: DPG_4, value: 9}]\n",
                               "--set DPG_4=9"),
                  0);
}

TEST(a_port_clock_over_10_mhz_fails) {
    assert_status(run_scenario(PART "port: {clock: 10.1MHz}\nregisters: {LINT: 5}\n"
                                    "expect: [{violation: tSCLK}]\n",
                               ""),
                  0);
}

/* Down-spread by 2 % runs 1 % slow on average: 990 cycles in five turns of 20 us. */
TEST(a_spread_clock_has_the_depth_rate_and_mean_asked_for) {
    assert_status(
        run_scenario(PART "clocks: {MCLK: {frequency: 10MHz, spread: 2%, spread_rate: 50kHz}}\n"
                          "duration: 100us\nexpect: [{violation: tMOD}]\n",
                     "--json report.json"),
        0);
    json_t *report = read_json("report.json");
    ck_assert_double_eq_tol(json_number_at(json_rule(report, "tMCLK"), "checked"), 989, 1.5);
    ck_assert_double_eq_tol(json_number_at(json_rule(report, "MOD_DEPTH"), "worst_measured"), 0.02,
                            0.0003);
    ck_assert_double_eq_tol(json_number_at(json_rule(report, "tMOD"), "worst_measured_ps"), 20e6,
                            0.4e6);
}

TEST(jitter_is_not_taken_for_spread_spectrum) {
    assert_status(run_scenario(PART
                               "clocks: {MCLK: {frequency: 4MHz, jitter: 300ps}}\nduration: 20ms\n",
                               "--json report.json"),
                  0);
    ck_assert_double_eq(json_number_at(json_rule(read_json("report.json"), "MOD_DEPTH"), "checked"),
                        0);
}

TEST(spread_needs_its_rate) {
    outcome result =
        run_scenario(PART "clocks: {MCLK: {frequency: 8MHz, spread: 1%}}\nduration: 1us\n", "");
    assert_status(result, 2);
    assert_contains(result.err, "spread_rate");
}
