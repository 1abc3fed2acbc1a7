/* Clocks, pulses, analog sources and the bus master, as the trace shows them. */
#include "tests/stimuli/scenarios.h"

static const struct {
    const char *yaml, *signal, *changes;
} waves[] = {
    {"duration: 1.3us\nclocks: {SCLK: 5MHz}", "SCLK",
     "0:0 1000000:1 1100000:0 1200000:1 1300000:0 "},
    {"duration: 1.3us\nclocks: {SCLK: {period: 200ns, duty: 25%, phase: 90deg}}", "SCLK",
     "0:0 1050000:1 1100000:0 1250000:1 1300000:0 "},
    {"duration: 2us\nclocks: {SCLK: {frequency: 5MHz, high: 70ns, start: 150ns, stop: 450ns}}",
     "SCLK", "0:0 200000:1 270000:0 400000:1 470000:0 "},
    {"duration: 1.4us\nclocks: {SCLK: {frequency: 3MHz, phase: -10ns}}", "SCLK",
     "0:0 990000:1 1156666.667:0 1323333.333:1 "},
    {"scan: {pixel: 100ns, active: 4}\npulses: {CLP: {start: 10%, width: 20ns, pixels: [1, 2]}}",
     "CLP", "0:0 1110000:1 1130000:0 1210000:1 1230000:0 "},
    {"scan: {pixel: 100ns, active: 4, lines: 3}\n"
     "pulses: {CLP: {every: line, start: 1px + 5ns, end: 3px, lines: [1, 2], active: low}}",
     "CLP", "0:1 1505000:0 1700000:1 1905000:0 2100000:1 "},
    {"scan: {pixel: 100ns, active: 2, lines: 2, frames: 2, start: 5us}\n"
     "pulses: {CLP: [{every: frame, start: -20ns, width: 10ns}, {every: frame, start: 1 line, "
     "width: 1e+1ns}]}",
     "CLP", "0:0 4980000:1 4990000:0 5200000:1 5210000:0 5380000:1 5390000:0 5600000:1 5610000:0 "},
    {"pins: {CLP: high}\nevents: [{at: 30ns, set: {CLP: z}}, {at: 20ns, set: {CLP: 0}}]", "CLP",
     "0:1 20000:0 30000:z "},
    {"events: {at: 1us, set: {RINP: 1.5V}}", "RINP", "0:0 1000000:1.5 "},
    /* Address 100, data 00_0001_0000. */
    {"registers: {GAIN_R: 16}", "SD", "0:0 100000:1 200000:0 900000:1 1000000:0 "},
    {"port: {clock: 5MHz, data_setup: 40ns, write_setup: 70ns, strobe: 35ns}\nregisters: {4: 0}",
     "WRT", "0:0 2610000:1 2645000:0 "},
};

TEST_EACH(edges_land_where_the_file_says, LENGTH(waves)) {
    char yaml[1024];
    snprintf(yaml, sizeof yaml, "chip: vsp3200\n%s\n", waves[index].yaml);
    assert_status(run_scenario(yaml, "--vcd out.vcd"), 0);
    ck_assert_str_eq(changes_of(waves[index].signal), waves[index].changes);
}

TEST(jitter_has_its_rms_and_does_not_accumulate) {
    assert_status(run_scenario("chip: vsp3200\nduration: 4001us\n"
                               "clocks: {CLP: {period: 1us, jitter: 2ns}}\n",
                               "--vcd out.vcd"),
                  0);
    statistics shift = statistics_of(
        "awk '/^#/ && $0 != \"#0\" { print (substr($0, 2) + 25e7) % 5e8 / 1e6 - 250 }' out.vcd");
    ck_assert_double_ge(shift.count, 8000);
    ck_assert_double_eq_tol(shift.mean, 0, 0.1);
    ck_assert_double_eq_tol(shift.rms, 2, 0.1);
}

TEST(analog_sources_have_their_shapes) {
    assert_status(
        run_scenario(
            "chip: vsp3000\nduration: 5us\nanalog:\n"
            "  RINP: {type: ramp, from: 1V, to: 3V, start: 1us, stop: 2us}\n"
            "  GINP: {type: sine, frequency: 1MHz, amplitude: 1V, offset: 2V}\n"
            "  BINP: {type: pwl, points: [[1us, 1V], [2us, 2V], [2us, 4V], [4us, 0V]]}\n"
            "  RINN: {type: dc, level: 40mV}\n"
            "expect:\n"
            "  - {pin: RINP, at: 0.5us, value: 1V}\n  - {pin: RINP, at: 1.25us, value: 1.5V}\n"
            "  - {pin: RINP, value: 3V}\n  - {pin: RINN, value: 40mV}\n"
            "  - {pin: GINP, at: 1.25us, value: 3V, tolerance: 5uV}\n"
            "  - {pin: GINP, at: 3.1us, value: 2.587785V, tolerance: 6uV}\n"
            "  - {pin: BINP, at: 1.5us, value: 1.5V}\n  - {pin: BINP, at: 2.5us, value: 3V}\n",
            ""),
        0);
}

static const char *const tight_ports[][2] = {
    {"{data_setup: 29ns}", "tSD"},
    {"{clock: 59ns, data_setup: 30ns}", "tSCKP"},
    {"{write_setup: 49ns}", "tSW"},
    {"{strobe: 29ns}", "tW"},
    {"{type: parallel, address_setup: 19ns}", "tRW"},
    {"{type: parallel, data_setup: 29ns}", "tDA"},
    {"{type: parallel, turnaround: 19ns}", "tOES"},
};

TEST_EACH(the_bus_masters_timing_can_break_each_port_rule, LENGTH(tight_ports)) {
    char yaml[256];
    snprintf(yaml, sizeof yaml, "chip: vsp3200\nport: %s\nregisters: {GAIN_R: 21}\n",
             tight_ports[index][0]);
    assert_status(run_scenario(yaml, "--json out.json"), 1);
    ck_assert_double_eq(
        json_number_at(json_rule(read_json("out.json"), tight_ports[index][1]), "worst_slack_ps"),
        -1000);
}

TEST_EACH(a_field_is_written_without_disturbing_its_neighbours, 2) {
    char yaml[512];
    snprintf(yaml, sizeof yaml,
             "chip: vsp3000\nport: {type: %s}\npreset: {MUX_BGR: 1}\n"
             "registers: {CIS: 1, GAIN_B: 9, ONE_CHANNEL: 1}\n"
             "events: [{at: 10us, write: {SEL_GREEN: 1}, read: [{CONFIG: 0x69}, GAIN_B]}]\n"
             "expect: [{register: CONFIG, value: 0x49, at: 9us}, {pin: OE, value: 0}]\n",
             index ? "parallel" : "serial");
    assert_status(run_scenario(yaml, "--json out.json"), 0);
    ck_assert_double_eq(json_number_at(read_json("out.json"), "register_writes"), 3);
}
