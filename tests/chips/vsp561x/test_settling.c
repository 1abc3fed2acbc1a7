/* When the settings are judged, on a part whose EN_OUT stays 0. */
#include "tests/chips/vsp561x/controller.h"

/* 5.5 MHz is too fast for nibbles from four channels, and legal for three. */
static rig *four_channels_too_fast(afesim_time settle_time) {
    rig *bench = ready_copier("OUT_MODE=3");
    rig_option(bench, "settle_time", (double)settle_time);
    rig_clock(bench, "MCLK", NSEC(100), NSEC(180), NSEC(90), 400);
    return bench;
}

static void select_three_channels(rig *bench, afesim_time time) {
    spi_word(bench, time, 5, CMOS_NIBBLES << 2 | 1);
    rig_finish(bench, 0);
}

TEST(a_gain_loop_does_not_put_off_the_verdict) {
    rig *bench = four_channels_too_fast(USEC(10));
    for (int write = 0; write < 10; write++) {
        spi_field(bench, USEC(1 + 5 * write), "APG_1", (uint32_t)write);
    }
    select_three_channels(bench, USEC(51));
    assert_violated(bench, "tPIX PROVISIONAL_ADDRESS");
    rig_destroy(bench);
}

TEST(writing_each_gain_once_is_still_programming) {
    rig *bench = four_channels_too_fast(USEC(10));
    for (int write = 0; write < 10; write++) {
        spi_word(bench, USEC(1 + 5 * write), (uint32_t)(24 + write), 1);
    }
    select_three_channels(bench, USEC(51));
    assert_violated(bench, "PROVISIONAL_ADDRESS");
    rig_destroy(bench);
}

TEST_EACH(the_wait_does_not_end_inside_a_frame, 2) {
    rig *bench = four_channels_too_fast(USEC(2));
    select_three_channels(bench, USEC(1 + 2 * index));
    assert_violated(bench, index ? "tPIX PROVISIONAL_ADDRESS" : "PROVISIONAL_ADDRESS");
    rig_destroy(bench);
}
