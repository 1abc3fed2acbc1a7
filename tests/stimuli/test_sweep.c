/* A sweep's values reach the scenario, and `afesim run --case` picks one point. */
#include "tests/stimuli/scenarios.h"

#define SWEPT(entries) GREY_SCAN "sweep:\n  " entries "\n"

static const struct {
    const char *yaml;
    const char *names;
} spellings[] = {
    {SWEPT("seed: {from: 3, to: 1}"), "seed=3 seed=2 seed=1 "},
    {SWEPT("seed: 7"), "seed=7 "},
    {SWEPT("a: {from: 0x1F0, to: 0x210, step: 16}"), "a=0x1F0 a=0x200 a=0x210 "},
    {SWEPT("a: {from: 999ns, to: 1us, step: 500ps}"), "a=999ns a=999.5ns a=1000ns "},
    {SWEPT("a: {from: -0.2V, to: 0.1V, step: 100mV}"), "a=-0.2V a=-0.1V a=0V a=0.1V "},
    {SWEPT("a: {from: 0, to: 1px, step: 0.5px}"), "a=0px a=0.5px a=1px "},
    {SWEPT("a: [x, y]\n  b: {values: [1, 2]}"), "a=x,b=1 a=x,b=2 a=y,b=1 a=y,b=2 "},
    {SWEPT("a: {variants: {low: {seed: 1}, plain: {}}}"), "a=low a=plain "},
};

TEST_EACH(each_point_has_a_name_made_of_its_values, LENGTH(spellings)) {
    write_file("test.yaml", spellings[index].yaml);
    outcome result = shell("afesim regress test.yaml --list | sed 's/^test.yaml.//; s/.$//' | "
                           "tr '\\n' ' '");
    ck_assert_str_eq(result.out, spellings[index].names);
}

/* CK1 starts at 80 ns, and must last 20 ns. */
TEST_EACH(a_swept_edge_moves, 2) {
    assert_status(run_scenario(SWEPT("pulses.ck1.end: {from: 99ns, to: 101ns, step: 1ns}"),
                               index ? "--case pulses.CK1.end=0.1us --json out.json"
                                     : "--case pulses.CK1.end=99ns --json out.json"),
                  !index);
    json_t *report = read_json("out.json");
    ck_assert_double_eq(json_number_at(json_rule(report, "tCK1W"), "worst_slack_ps"),
                        index ? 0 : -1000);
    ck_assert_str_eq(json_text_at(report, "case"),
                     index ? "pulses.ck1.end=100ns" : "pulses.ck1.end=99ns");
}

TEST(keys_that_the_file_lacks_are_added) {
    assert_status(run_scenario(SWEPT("seed: [4, 5]\n  options.corner: [typ, max]\n"
                                     "  pulses.CK1.jitter: [1ns]"),
                               "--case options.corner=typ,pulses.CK1.jitter=1ns,seed=5 "
                               "--json out.json"),
                  1);
    json_t *report = read_json("out.json");
    ck_assert_double_eq(json_number_at(report, "seed"), 5);
    ck_assert_double_lt(json_number_at(json_rule(report, "tCK1P"), "worst_slack_ps"), 0);
    assert_contains(read_file("out.json"), "\"value\": \"typ\"");
}

/* The gain is 80 / (80 - code), so code 16 makes 1 V into 1.25 V of 2 V: 40960. */
TEST(a_variant_sets_several_values_and_aliases_follow) {
    const char *yaml = GREY_SCAN "registers: {GAIN_R: &gain 0, GAIN_G: *gain, GAIN_B: *gain}\n"
                                 "expect: [{code: 0}]\n"
                                 "sweep:\n  gain:\n    variants:\n"
                                 "      unity: {expect.0.code: 32768}\n"
                                 "      raised: {registers.GAIN_R: 16, expect.0.code: 40960}\n";
    assert_status(run_scenario(yaml, "--case gain=unity"), 0);
    assert_status(run_scenario(yaml, "--case gain=raised"), 0);
    outcome as_written = run_scenario(yaml, "");
    assert_status(as_written, 1);
    assert_contains(as_written.out, "runs its sweep of 2 cases");
}

static const struct {
    const char *yaml;
    const char *flags;
    const char *says;
} mistakes[] = {
    {GREY_SCAN, "--case seed=1", "has no sweep"},
    {SWEPT("seed: [1, 2]"), "--case seed=3", "does not take seed to \"3\""},
    {SWEPT("seed: {from: 1, to: 2}"), "--case seed=3", "does not take seed to \"3\""},
    {SWEPT("seed: [1, 2]"), "--case sed=1", "did you mean \"seed\"?"},
    {SWEPT("seed: [1, 2]"), "--case seed=1,seed=2", "given twice"},
    {SWEPT("seed: [1]\n  ideal: [no]"), "--case seed=1", "a value for ideal is missing"},
    {SWEPT("seed: [1, 2]"), "--case seed=1 --seed 4", "test.yaml:9:3: error: seed is swept"},
    {SWEPT("preset.GAIN_R: [1]"), "--case preset.GAIN_R=1 --set gain_r=2", "is swept"},
    {SWEPT("options.corner: [typ]"), "--case options.corner=typ --option corner=min", "is swept"},
    {SWEPT("pulses.CK1.ned: [1ns]"), "--case pulses.CK1.ned=1ns", "test.yaml:9:3: error: unknown"},
    {SWEPT("preset.GAIN_R: [1, 64]"), "--case preset.GAIN_R=64", "test.yaml:9:22: error:"},
    {SWEPT("clocks.ADCCK.jitter: [0]"), "--case clocks.ADCCK.jitter=0", "write it as a map"},
    {SWEPT("expect.1.code: [0]\nexpect: [{code: 0}]"), "--case expect.1.code=0", "a list of 1"},
    {SWEPT("seed: [1]\n  b: {variants: {c: {seed: 2}}}"), "--case seed=1,b=c", "is also set"},
    {SWEPT("seed: []"), "", "at least one value"},
    {SWEPT("seed: [1, 1]"), "", "given twice"},
    {SWEPT("seed: {from: 1, to: 4, step: 2}"), "", "do not arrive at 4"},
    {SWEPT("seed: {from: 1, to: 4, step: 0}"), "", "past the limit"},
    {SWEPT("a: {from: 1ns, to: 4ns}"), "", "\"step\" is missing"},
    {SWEPT("a: {from: 1ns, to: 4V, step: 1ns}"), "", "expected a number in ns"},
    {SWEPT("seed: {from: 1, to: 4, must_pass: [2, 9]}"), "", "not one of the values"},
    {SWEPT("a: {from: 0, to: 1000}\n  b: {from: 0, to: 1000}"), "", "past the limit"},
};

TEST_EACH(a_mistake_is_named, LENGTH(mistakes)) {
    outcome result = run_scenario(mistakes[index].yaml, mistakes[index].flags);
    assert_status(result, 2);
    assert_contains(result.err, mistakes[index].says);
}
