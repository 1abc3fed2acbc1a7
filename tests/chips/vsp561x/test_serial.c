/* The serial port, the software reset and the general-purpose ports. */
#include "tests/chips/vsp561x/controller.h"

enum { MODE_ADDRESS = 0, LINT_ADDRESS = 7, DM_STR_ADDRESS = 8, PATTERN = 0xA5C31 };

TEST(the_documented_addresses_reach_their_fields_without_a_warning) {
    rig *bench = rig_create("vsp5610");
    afesim_time time = spi_word(bench, USEC(1), 7, PATTERN);
    time = spi_word(bench, spi_word(bench, time, 8, 12), 9, 34);
    spi_word(bench, spi_word(bench, time, 399, 1 << 1), 2, 1 << 10);
    rig_finish(bench, 0);
    assert_level(rig_field(bench, "LINT"), PATTERN);
    assert_level(rig_field(bench, "DM_STR"), 12);
    assert_level(rig_field(bench, "DM_END"), 34);
    assert_level(rig_field(bench, "EN_CLPDM"), 1);
    assert_level(rig_field(bench, "EN_OUT"), 1);
    assert_clean(bench);
    rig_destroy(bench);
}

TEST(provisional_addresses_warn_once) {
    rig *bench = rig_create("vsp5610");
    spi_field(bench, spi_field(bench, USEC(1), "APG_1", 5), "DPG_2", 6);
    rig_finish(bench, 0);
    assert_level(rig_field(bench, "DPG_2"), 6);
    ck_assert_uint_eq(rig_result(bench, "PROVISIONAL_ADDRESS")->violations, 1);
    rig_destroy(bench);
}

TEST(a_word_is_stored_as_sen_rises) {
    rig *bench = rig_create("vsp5610");
    afesim_time rise = spi_word(bench, USEC(1), LINT_ADDRESS, 9) - SCLK_PERIOD;
    rig_run_to(bench, rise - 1);
    assert_level(rig_field(bench, "LINT"), 0);
    rig_run_to(bench, rise + 1);
    assert_level(rig_field(bench, "LINT"), 9);
    rig_destroy(bench);
}

TEST(a_short_frame_is_dropped_and_leaves_nothing_behind) {
    rig *bench = rig_create("vsp5610");
    afesim_time time = spi_bits(bench, USEC(1), serial_word(LINT_ADDRESS, 9), 29);
    spi_word(bench, time, DM_STR_ADDRESS, 5);
    rig_finish(bench, 0);
    assert_level(rig_field(bench, "LINT"), 0);
    assert_level(rig_field(bench, "DM_STR"), 5);
    assert_violated(bench, "SHORT_FRAME");
    rig_destroy(bench);
}

TEST(clocks_for_another_device_are_ignored_at_any_rate) {
    rig *bench = rig_create("vsp5610");
    rig_clock(bench, "SCLK", NSEC(100), NSEC(20), NSEC(10), 33);
    spi_word(bench, USEC(1), LINT_ADDRESS, 9);
    rig_finish(bench, 0);
    assert_level(rig_field(bench, "LINT"), 9);
    assert_clean(bench);
    rig_destroy(bench);
}

TEST_EACH(a_long_frame_follows_its_option, 2) {
    rig *bench = rig_create("vsp5610");
    rig_choice(bench, "long_frames", index ? "last_30_bits" : "each_word");
    uint64_t words = serial_word(LINT_ADDRESS, 9) << 30 | serial_word(DM_STR_ADDRESS, 5);
    spi_bits(bench, USEC(1), index ? words : words << 2 | 3, 62);
    rig_finish(bench, 0);
    assert_level(rig_field(bench, "LINT"), index ? 0 : 9);
    assert_level(rig_field(bench, "DM_STR"), 5);
    assert_violated(bench, "LONG_FRAME");
    rig_destroy(bench);
}

static const char *const read_paths[][2] = {
    {"GPIO1_SDO_SEL=3", "GPIO1"}, {"GPIO2_SDO_SEL=3", "GPIO2"}, {"SDI_BUFF_CTRL=1", "SDI"}};

TEST_EACH(a_register_reads_back_and_the_part_can_leave_read_mode, LENGTH(read_paths)) {
    rig *bench = ready_copier(read_paths[index][0]);
    const recording *data = rig_record(bench, read_paths[index][1]);
    afesim_time time = spi_word(bench, USEC(1), LINT_ADDRESS, PATTERN);
    afesim_time frame = spi_word(bench, time, MODE_ADDRESS, 1);
    time = spi_word(bench, spi_read(bench, frame, LINT_ADDRESS), MODE_ADDRESS, 0);
    spi_word(bench, time, DM_STR_ADDRESS, 5);
    rig_finish(bench, 0);
    assert_level(word_read(data, frame), PATTERN);
    /* The top bit is a 1, and comes only once SCLK has fallen after the address. */
    afesim_time fall = sclk_edge(frame, 9) + SCLK_PERIOD / 2;
    assert_level(recorded_level(data, fall), 0);
    assert_level(recorded_level(data, fall + NSEC(5)), 1);
    assert_level(rig_field(bench, "LINT"), PATTERN);
    assert_level(rig_field(bench, "DM_STR"), 5);
    assert_clean(bench);
    rig_destroy(bench);
}

TEST(a_host_that_keeps_driving_sdi_in_a_three_wire_read_contends) {
    rig *bench = ready_copier("SDI_BUFF_CTRL=1 SPI_RW=1");
    spi_word(bench, USEC(1), LINT_ADDRESS, 1);
    rig_finish(bench, 0);
    assert_violated(bench, "BUS_CONTENTION");
    rig_destroy(bench);
}

TEST(a_software_reset_restores_the_defaults_and_the_pins) {
    rig *bench = ready_copier("LINT=9 APG_2=40 EN_OUT=1 XSH1_POL=1 GPIO0_SEL=1 GPO0=1");
    rig_run_to(bench, USEC(1));
    assert_level(rig_level_now(bench, "XSH1"), 1);
    rig_finish(bench, spi_field(bench, USEC(1), "RST_ALL", 1));
    assert_level(rig_field(bench, "LINT"), 0);
    assert_level(rig_field(bench, "APG_2"), 11);
    assert_level(rig_field(bench, "RST_ALL"), 0);
    assert_level(rig_level_now(bench, "XSH1"), 0);
    assert_level(rig_level_now(bench, "GPIO0"), 0);
    rig_destroy(bench);
}

TEST(an_unknown_bit_makes_the_codes_unknown) {
    rig *bench = ready_copier("");
    spi_word(bench, USEC(1), LINT_ADDRESS, 0);
    rig_level(bench, sclk_edge(USEC(1), 20) - 1, "SDI", LEVEL_X);
    run_copier_clock(bench, 40);
    rig_finish(bench, 0);
    ck_assert(bench->samples[0].known && !bench->samples[bench->sample_count - 1].known);
    assert_violated(bench, "UNKNOWN_INPUT");
    rig_destroy(bench);
}

static const char *const ports[][4] = {{"GPIO0", "GPIO0_SEL", "GPO0", "GPI0"},
                                       {"GPIO1", "GPIO1_SDO_SEL", "GPO1", "GPI1"},
                                       {"GPIO2", "GPIO2_SDO_SEL", "GPO2", "GPI2"},
                                       {"GPIO3", "GPIO3_XST_SEL", "GPO3", "GPI3"}};

TEST_EACH(a_port_is_a_pulled_down_input_until_it_is_made_an_output, LENGTH(ports)) {
    const char *const *names = ports[index];
    rig *bench = rig_create("vsp5611");
    rig_logic(bench, NSEC(100), names[0], 1);
    afesim_time time = spi_field(bench, spi_field(bench, USEC(1), names[3], 0), names[2], 1);
    rig_run_to(bench, time);
    assert_level(rig_field(bench, names[3]), 1);
    rig_level(bench, time, names[0], LEVEL_Z);
    rig_run_to(bench, time + 1);
    assert_level(rig_field(bench, names[3]), 0);
    assert_level(rig_level_now(bench, names[0]), 0);
    rig_finish(bench, spi_field(bench, time + 1, names[1], 1));
    assert_level(rig_level_now(bench, names[0]), 1);
    assert_violated(bench, "PROVISIONAL_ADDRESS");
    rig_destroy(bench);
}
