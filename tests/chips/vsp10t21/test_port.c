/* The serial port, the registers and the two resets. */
#include "tests/chips/vsp10t21/camera.h"

static const struct {
    const char *name;
    uint32_t address;
    uint32_t word; /* sets this field alone to `value` */
    uint32_t value;
    uint32_t reset;
} fields[] = {
    {"STBY", CONTROL, 0x200, 1, 0}, {"PDD1", CONTROL, 0x100, 1, 0},  {"PDD2", CONTROL, 0x080, 1, 0},
    {"DACD", CONTROL, 0x040, 1, 0}, {"PGA", PGA, 0x2A5, 0x2A5, 0},   {"DAC1", DAC1, 0xC3, 0xC3, 0},
    {"DAC2", DAC2, 0x81, 0x81, 0},  {"NOB", BLACK, 0x10, 1, 0},      {"VB", BLACK, 0x0D, 13, 0},
    {"MOD", VIDEO, 0x02, 1, 0},     {"ADCL", DELAYS, 0x3A0, 29, 7},  {"SRL", DELAYS, 0x013, 19, 9},
    {"ROEN", CLOCK, 0x29, 0, 1},    {"ADEN", CLOCK, 0x31, 0, 1},     {"CKIP", CLOCK, 0x3D, 1, 0},
    {"SRW", CLOCK, 0x3A, 2, 1},     {"CLOCK_D5", CLOCK, 0x19, 0, 1},
};

TEST_EACH(each_field_is_x_then_its_default_then_as_written, 2 * LENGTH(fields)) {
    bool sckp_low = index % 2;
    const char *name = fields[index / 2].name;
    serial_timing_plan plan = USUAL_FRAME;
    plan.idles_high = sckp_low;
    rig *bench = rig_create(PART);
    rig_logic(bench, 0, "SCKP", !sckp_low);
    rig_logic(bench, 0, "SCLK", sckp_low);
    rig_run_to(bench, USEC(1));
    ck_assert(level_is_x(rig_field(bench, name), 1));
    rig_logic(bench, USEC(1), "RESET", 0);
    rig_logic(bench, USEC(2), "RESET", 1);
    rig_run_to(bench, USEC(3));
    assert_level(rig_field(bench, name), fields[index / 2].reset);
    uint32_t word = fields[index / 2].address << 10 | fields[index / 2].word;
    rig_run_to(bench, send_frame(bench, USEC(3), plan, word, 16));
    assert_level(rig_field(bench, name), fields[index / 2].value);
    rig_destroy(bench);
}

TEST(codes_are_x_until_rtsy_which_clears_itself) {
    rig *bench = rig_create(PART);
    ccd_pixels(bench, 0, 40, 0.5);
    run_mclk(bench, 40);
    write_word(bench, 0, PGA, 128);
    write_word(bench, cycle_time(10), CONTROL, 0x201);
    rig_finish(bench, 0);
    ck_assert_int_eq(code_of(bench, 5), -1);
    ck_assert_int_eq(code_of(bench, 30), 512);
    assert_level(rig_field(bench, "RTSY"), 0);
    assert_level(rig_field(bench, "STBY"), 0);
    assert_clean(bench);
    rig_destroy(bench);
}

TEST(a_write_does_not_stand_in_for_a_reset) {
    rig *bench = rig_create(PART);
    write_word(bench, 0, PGA, 128);
    rig_finish(bench, 0);
    assert_level(rig_field(bench, "PGA"), 128);
    assert_violated(bench, "RESET_REQUIRED");
    rig_destroy(bench);
}

TEST(the_two_leading_bits_do_not_matter) {
    rig *bench = ready_camera();
    send_frame(bench, 0, USUAL_FRAME, 0xC000 | PGA << 10 | 77, 16);
    rig_level(bench, NSEC(21), "SDIN", LEVEL_X);
    rig_finish(bench, 0);
    assert_level(rig_field(bench, "PGA"), 77);
    assert_clean(bench);
    rig_destroy(bench);
}

TEST(a_short_frame_is_dropped_and_the_next_is_whole) {
    rig *bench = ready_camera();
    write_word(bench, send_frame(bench, 0, USUAL_FRAME, (PGA << 10 | 0x200) >> 1, 15), DAC1, 9);
    rig_finish(bench, 0);
    assert_level(rig_field(bench, "PGA"), 0);
    assert_level(rig_field(bench, "DAC1"), 9);
    assert_violated(bench, "FRAME_LENGTH");
    rig_destroy(bench);
}

TEST(traffic_for_another_part_is_ignored) {
    rig *bench = ready_camera();
    rig_logic(bench, 0, "SDIN", 1);
    rig_clock(bench, "SCLK", USEC(1), NSEC(10), NSEC(5), 32);
    write_word(bench, USEC(2), PGA, 5);
    rig_finish(bench, 0);
    assert_level(rig_field(bench, "PGA"), 5);
    assert_clean(bench);
    rig_destroy(bench);
}

TEST(cs_rising_inside_the_last_pulse_is_a_negative_tcsr) {
    rig *bench = ready_camera();
    serial_timing_plan plan = USUAL_FRAME;
    plan.cs_hold = NSEC(-7);
    send_frame(bench, 0, plan, PGA << 10, 16);
    rig_finish(bench, 0);
    assert_violated(bench, "tCSR");
    ck_assert_double_eq(rig_result(bench, "tCSR")->worst_measured, (double)NSEC(-7));
    rig_destroy(bench);
}

TEST_EACH(write_edge_chooses_when_a_word_is_stored, 2) {
    rig *bench = ready_camera();
    rig_choice(bench, "write_edge", index ? "cs_rising" : "last_bit");
    afesim_time end = write_word(bench, 0, PGA, 3);
    rig_run_to(bench, end - NSEC(30));
    assert_level(rig_field(bench, "PGA"), index ? 0 : 3);
    rig_run_to(bench, end);
    assert_level(rig_field(bench, "PGA"), 3);
    rig_destroy(bench);
}

TEST(a_write_during_reset_is_lost) {
    rig *bench = rig_create(PART);
    rig_logic(bench, 0, "RESET", 0);
    rig_logic(bench, write_word(bench, 0, PGA, 3), "RESET", 1);
    rig_finish(bench, 0);
    assert_level(rig_field(bench, "PGA"), 0);
    assert_violated(bench, "WRITE_IN_RESET");
    rig_destroy(bench);
}
