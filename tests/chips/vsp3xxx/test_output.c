/* When codes reach the B pins, in what form, and when they are X or Z instead. */
#include "tests/chips/vsp3xxx/controller.h"
#include "tests/chips/vsp3xxx/script.h"

/* Only the maxima and the typical OE times are published. The rest are assumed: half, and 0. */
static const struct corner {
    const char *name;
    afesim_time output, enable, disable;
} corners[] = {
    {"max", NSEC(12), NSEC(40), NSEC(10)},
    {"typ", NSEC(6), NSEC(20), NSEC(2)},
    {"min", 0, 0, 0},
};

static uint32_t bus_mask(const controller *host) {
    return (1U << rig_pin(host->bench, "B")->width) - 1;
}

static void assert_step(const controller *host, afesim_time time, uint32_t from, uint32_t to) {
    assert_level(recorded_level(host->bus, time - 1), from);
    assert_level(recorded_level(host->bus, time), to);
}

static void scan_two_codes(controller *host, int first, int second) {
    pixel line[] = {{{signal_for(host, first)}}, {{signal_for(host, second)}}};
    scan_line(host, line, LENGTH(line));
}

TEST_EACH(a_code_appears_after_the_latency_and_the_output_delay, 2 * LENGTH(corners)) {
    const struct corner *corner = &corners[index / 2];
    controller host = controller_open(index % 2 ? VSP3200 : VSP3000, ONE_CHANNEL);
    rig_choice(host.bench, "corner", corner->name);
    scan_two_codes(&host, 0x123, 0xEDC);
    afesim_time edge = host.first_edge + (1 + (index % 2 ? 8 : 6)) * host.timing.period;
    assert_step(&host, edge + corner->output, 0x123, 0xEDC);
    controller_close(&host, "");
}

TEST_EACH(the_high_byte_follows_the_rise_and_the_low_byte_the_fall, 2 * LENGTH(corners)) {
    const struct corner *corner = &corners[index / 2];
    controller host = controller_open(index % 2 ? VSP3200 : VSP3210, ONE_CHANNEL | DEMUX);
    int lane = index % 2 ? 8 : 0;
    rig_choice(host.bench, "corner", corner->name);
    scan_two_codes(&host, 0x1234, 0xA5C3);
    afesim_time rise = host.first_edge + 9 * host.timing.period + corner->output;
    assert_step(&host, rise, 0x34U << lane, 0xA5U << lane);
    assert_step(&host, rise + host.timing.high, 0xA5U << lane, 0xC3U << lane);
    controller_close(&host, "");
}

TEST_EACH(oe_releases_and_drives_the_bus_after_its_delays, LENGTH(corners) * PART_COUNT) {
    const struct corner *corner = &corners[index / PART_COUNT];
    controller host = controller_open(index % PART_COUNT, ONE_CHANNEL);
    rig_choice(host.bench, "corner", corner->name);
    convert(&host, 2.2);
    afesim_time released = host.now + corner->disable;
    afesim_time driven = host.now + NSEC(200) + corner->enable;
    play(host.bench, host.now, "OE=1 OE=0@200");
    rig_run_to(host.bench, host.now + USEC(1));
    assert_level(recorded_level(host.bus, released - 1), bus_mask(&host));
    ck_assert(level_is_z(recorded_level(host.bus, released), bus_mask(&host)));
    ck_assert(level_is_z(recorded_level(host.bus, driven - 1), bus_mask(&host)));
    assert_level(recorded_level(host.bus, driven), bus_mask(&host));
    controller_close(&host, "");
}

TEST_EACH(the_pipeline_runs_on_while_the_bus_is_released, PART_COUNT) {
    controller host = controller_open(index, ONE_CHANNEL);
    pixel line[] = {{{signal_for(&host, 111)}}, {{signal_for(&host, 222)}}};
    rig_logic(host.bench, 0, "OE", 1);
    plan_line(&host, line, LENGTH(line));
    rig_logic(host.bench, output_edge(&host, 1) - NSEC(30), "OE", 0);
    rig_run_to(host.bench, host.now);
    ck_assert(level_is_z(recorded_level(host.bus, output_edge(&host, 1)), bus_mask(&host)));
    ck_assert_int_eq(code_on_pins(&host, 1), 222);
    controller_close(&host, "");
}

TEST_EACH(an_oe_pulse_shorter_than_the_enable_delay_leaves_the_bus_released, PART_COUNT) {
    controller host = controller_open(index, 0);
    play(host.bench, 0, "OE=1 OE=0@100 OE=1@110");
    rig_run_to(host.bench, host.now);
    ck_assert(level_is_z(rig_level_now(host.bench, "B"), bus_mask(&host)));
    controller_close(&host, "tOEW");
}

TEST_EACH(the_bus_is_x_until_the_pipeline_has_filled, PART_COUNT) {
    controller host = controller_open(index, ONE_CHANNEL);
    afesim_time filled = host.now + host.part->latency * host.timing.period;
    convert(&host, 0.5);
    ck_assert(level_is_x(recorded_level(host.bus, filled), bus_mask(&host)));
    controller_close(&host, "");
}

TEST(the_vsp3210_drives_x_until_demux_is_written) {
    controller host = controller_attach(rig_create("vsp3210"));
    host.config = DEMUX;
    convert(&host, 0.7);
    for (int at = 0; at < host.bus->count; at++) {
        ck_assert(level_is_x(host.bus->changes[at].level, 0xFF));
    }
    serial_write(&host, CONFIG, DEMUX);
    ck_assert_int_eq(convert(&host, 0.7), 6553);
    controller_close(&host, "DEMUX_UNSET");
}

TEST(a_vsp3210_that_never_gets_demux_fails) {
    controller host = controller_attach(rig_create("vsp3210"));
    ck_assert_int_eq(convert(&host, 0.7), UNKNOWN_CODE);
    controller_close(&host, "DEMUX_UNSET DEMUX_REQUIRED");
}

/* Each meets every numeric limit, with ADCCK high from -400 to -200 ns. */
static const struct bad_phase {
    int part;
    int mode;
    const char *rule;
    double ck1_rise, ck1_fall, ck2_rise, ck2_fall;
} bad_phases[] = {
    {VSP3200, CCD_1, "CK1_PHASE", -180, -150, -120, -90},
    {VSP3210, CCD_1, "CK1_PHASE", -180, -150, -120, -90},
    {VSP3200, CCD_1, "CK2_PHASE", -350, -320, -290, -260},
    {VSP3200, CCD_3, "CK2_PHASE", -550, -500, -450, -260},
    {VSP3210, CCD_3, "CK2_PHASE", -550, -500, -450, -260},
    {VSP3000, CCD_3, "CK2_PHASE", -550, -500, -450, -260},
    {VSP3000, CCD_1, "CK1_PHASE", -250, -150, -120, -90},
    {VSP3000, CIS_1, "CK1_PHASE", -250, -150},
    {VSP3000, CIS_3, "CK1_PHASE", -350, -250},
};

TEST_EACH(a_phase_violation_gives_x_and_the_part_recovers, LENGTH(bad_phases)) {
    const struct bad_phase *bad = &bad_phases[index];
    controller host = controller_open(bad->part, mode_configs[bad->mode]);
    host.timing = (pixel_timing){NSEC(400),           NSEC(200),           NSEC(bad->ck1_rise),
                                 NSEC(bad->ck1_fall), NSEC(bad->ck2_rise), NSEC(bad->ck2_fall)};
    convert(&host, 0.5);
    for (int conversion = 0; conversion < conversions_per_pixel(&host); conversion++) {
        afesim_logic level = recorded_level(host.bus, output_edge(&host, conversion) + NSEC(12));
        ck_assert(level_is_x(level, bus_mask(&host)));
    }
    host.timing = rated_timing(&host);
    ck_assert_int_eq(wrong_codes_in_test_line(&host), 0);
    controller_close(&host, bad->rule);
}

/* Scans two pixels whose codes are 1, 2, 3 and 4, 5, 6. */
static void assert_order(controller *host, const int expected[6]) {
    pixel line[2] = {0};
    for (int at = 0; at < 6; at++) {
        line[at / COLOURS].signal[at % COLOURS] = signal_for(host, at + 1);
    }
    scan_line(host, line, LENGTH(line));
    for (int at = 0; at < 6; at++) {
        ck_assert_int_eq(code_on_pins(host, at), expected[at]);
    }
}

TEST_EACH(strt_low_holds_the_first_channel, 2) {
    static const int codes[][6] = {{1, 1, 1, 4, 4, 4}, {3, 3, 3, 6, 6, 6}};
    controller host = controller_open(VSP3000, index ? MUX_BGR : 0);
    host.strt_setup = AFESIM_NEVER;
    rig_logic(host.bench, 0, "STRT", 0);
    assert_order(&host, codes[index]);
    controller_close(&host, "");
}

TEST_EACH(strt_a_clock_late_or_early_rotates_the_colours_until_the_next_line, 2) {
    static const int codes[][6] = {{1, 1, 2, 6, 4, 5}, {2, 3, 1, 5, 6, 4}};
    controller host = controller_open(VSP3000, 0);
    host.strt_setup += index ? host.timing.period : -host.timing.period;
    assert_order(&host, codes[index]);
    host.strt_setup = NSEC(20);
    ck_assert_int_eq(wrong_codes_in_test_line(&host), 0);
    controller_close(&host, "MUX_SLIP");
}
