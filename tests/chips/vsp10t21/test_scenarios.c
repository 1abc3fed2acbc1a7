/* The board, the area sensor and the composite-video source, through the command. */
#include "tests/support/command.h"

#define CHIP "chip: vsp10t21\nideal: true\n"
#define CLOCKED CHIP "clocks: {MCLK: 20MHz}\n"
#define CHART                                                                                      \
    CLOCKED "scan: {pixel: 1 MCLK, active: 32, lines: 8}\n"                                        \
            "sensor: {type: ccd, pattern: chart, swing: 0.9V}\n"
#define MATCHES "expect: [{picture: matches}]\n"
#define DIFFERS "expect: [{picture: differs}]\n"

/* Lines are 64 pixels of 50 ns, and start at 10 us. */
#define VIDEO_SCAN                                                                                 \
    CLOCKED "registers: {PGA: 256, MOD: 1}\n"                                                      \
            "scan: {start: 10us, pixel: 1 MCLK, dummy: 6, black: 24, active: 32, blank: 2, "       \
            "black_lines: 1, lines: 2, blank_lines: 4}\n"

static const char *const good[] = {
    CHART MATCHES,
    CHART MATCHES "registers: {CKIP: 1}\n",
    CHART MATCHES "registers: {CKIP: 1}\nreceiver: {edge: rising}\n",
    CHART MATCHES "pins: {SCKP: low}\nregisters: {PGA: 3}\nport: {clock: 40MHz, reset: rtsy}\n",
    CHART MATCHES "port: {reset: none}\nregisters: {RTSY: 1}\n",
    CHART DIFFERS "receiver: {latency: 6}\n",
    CHART DIFFERS "receiver: {edge: falling}\n",
    CHART "port: {reset: none}\nexpect: [{code: x}, {violation: RESET_REQUIRED}]\n",

    /* A CCD that is 0.6 of a pixel late against MCLK, so that the video tap wraps. */
    CHIP "clocks: {MCLK: {frequency: 20MHz, phase: -60%}}\nregisters: {SRL: 27, ADCL: 25}\n"
         "scan: {pixel: 1 MCLK, active: 32, lines: 8}\n"
         "sensor: {type: ccd, pattern: chart, swing: 0.9V}\n" MATCHES,

    /* Presets survive, and the master knows what RTSY does to the fields around it. */
    CHIP "preset: {PGA: 9}\nexpect: [{register: PGA, value: 9}]\n",
    CHIP "registers: [{NOB: 1}, {RTSY: 1, PGA: 5}, {VB: 2}, {DACD: 1}]\n"
         "expect: [{register: NOB, value: 0}, {register: PGA, value: 5}, "
         "{register: VB, value: 2}, {register: DACD, value: 1}]\n",

    /* Every zone of an area sensor, in each frame, with blanking pulses that overlap. */
    CLOCKED "scan: {pixel: 1 MCLK, dummy: 2, black: 3, active: 4, blank: 2, black_lines: 1, "
            "lines: 2, blank_lines: 2, frames: 3}\n"
            "sensor: {type: ccd, swing: 0.5V, dark: 0.125V}\n"
            "pulses: {BLKG: [{every: line, start: 9px, width: 2px, active: low},\n"
            "                {every: frame, start: 3 lines, width: 2 lines, active: low}]}\n"
            "expect: [{code: 640}, {code: 128, pixel: black}, {code: 0, pixel: dummy},\n"
            "  {code: 128, frame: 2, line: 0, pixel: [2, 8]}, {code: 0, pixel: blank},\n"
            "  {pin: BLKG, value: 0, frame: 1, line: 4, at: 3px},\n"
            "  {pin: BLKG, value: 1, frame: 2, line: 0, at: 3px}]\n",

    VIDEO_SCAN "sensor: {type: composite, pattern: ramp, swing: 0.6V}\n" MATCHES,
    VIDEO_SCAN "sensor: {type: composite, sync: 0.3V, dark: 50mV, swing: 0.5V, reference: 1V}\n"
               "expect:\n"
               "- {pin: PIN, value: 0.7V, line: 1, at: 5.5px}\n"
               "- {pin: PIN, value: 1V, line: 1, at: 10.5px}\n"
               "- {pin: PIN, value: 1.55V, line: 1, at: 30.5px}\n"
               "- {pin: PIN, value: 1.05V, line: 0, at: 30.5px}\n"
               "- {pin: PIN, value: 1V, line: 1, at: 62.5px}\n"
               "- {pin: PIN, value: 0.7V, line: 3, at: 25.5px}\n"
               "- {pin: PIN, value: 1V, line: 3, at: 26.5px}\n"
               "- {pin: PIN, value: 0.7V, line: 5, at: 57.5px}\n"
               "- {pin: PIN, value: 1V, line: 6, at: 25.5px}\n"
               "- {code: 928}\n",

    /* Four pixels to a subcarrier cycle. The burst is -sin; yellow has U -0.436 and V 0.1. */
    VIDEO_SCAN
    "sensor: {type: composite, pattern: bars, swing: 0.5V, sync: 0.3V, subcarrier: 5MHz}\n"
    "expect:\n"
    "- {pin: PIN, value: 0.3V, line: 1, at: 7.5px}\n"
    "- {pin: PIN, value: 0.15V, line: 1, at: 13px, tolerance: 1mV}\n"
    "- {pin: PIN, value: 0.45V, line: 1, at: 15px, tolerance: 1mV}\n"
    "- {pin: PIN, value: 0.3V, line: 1, at: 23px}\n"
    "- {pin: PIN, value: 0.793V, line: 1, at: 36px, tolerance: 1mV}\n"
    "- {pin: PIN, value: 0.525V, line: 1, at: 37px, tolerance: 1mV}\n",
};

TEST_EACH(a_scenario_meets_its_expectations, LENGTH(good)) {
    assert_status(run_scenario(good[index], "--option warnings=fail"), 0);
}

static const struct {
    const char *yaml;
    int status;
    const char *message;
} bad[] = {
    {CHIP "port: {polarity: low}\nregisters: {PGA: 1}\n", 1, "SCKP is high, so SCLK should be low"},
    {CHIP "port: {cs_hold: 4ns}\nregisters: {PGA: 1}\n", 1, "tCSR"},
    {CHIP "pins: {RESET: high}\n", 2, "RESET is driven by both \"pins\" and \"port: reset\""},
    {CHIP "events: [{at: 1us, read: {PGA: 0}}]\n", 2, "cannot be read back"},
    {CHIP "scan: {pixel: 20MHz}\nsensor: {type: cis}\n", 2, "does not take this type of sensor"},
    {CHIP "scan: {pixel: 20MHz}\nsensor: {type: composite}\n", 2, "needs \"dummy\" pixels"},
    {CHIP "sensor: {type: composite}\n", 2, "needs a \"scan\""},
    {VIDEO_SCAN "sensor: {type: composite, subcarrier: 900MHz}\n", 2, "at most 32 cycles"},
    {"chip: vsp3200\nscan: {pixel: 1MHz}\nsensor: {type: composite}\n", 2, "has no video input"},
};

TEST_EACH(a_mistake_is_named, LENGTH(bad)) {
    outcome result = run_scenario(bad[index].yaml, "2>&1");
    assert_status(result, bad[index].status);
    assert_contains(result.out, bad[index].message);
}
