/* Which files are cases, and how a case can end. */
#include "tests/tools/regress/suites.h"

#define ENDLESS CHIP CLOCK PULSES "scan: {pixel: 375ns, active: 1000000000}\n"

TEST(names_do_not_depend_on_where_the_suite_is) {
    write_suite(GREY_SCAN "sweep: {seed: [2, 1]}\n");
    const char *names = "plain.yaml\ntiming/ck1.yaml[seed=2]\ntiming/ck1.yaml[seed=1]\n";
    ck_assert_str_eq(shell("afesim regress suite --list").out, names);
    ck_assert_str_eq(shell("cd suite && afesim regress timing ./ plain.yaml --list").out, names);
    ck_assert_str_eq(shell("ln -s .. suite/timing/loop && afesim regress suite --list").out, names);
    ck_assert_str_eq(shell("afesim regress suite --list --filter 'CK1*=1]' --filter pl?in").out,
                     "plain.yaml\ntiming/ck1.yaml[seed=1]\n");
}

static const struct {
    const char *words;
    int status;
    const char *says;
} uses[] = {
    {"suite", 0, "PASSED: 6 cases; 4 passed, 2 beyond the margin"},
    {"suite --filter =98ns", 1, "FAILED: 1 case; 1 beyond the margin"},
    {"suite --set GAIN_R=16", 1, "afesim run suite/plain.yaml --set GAIN_R=16 --vcd"},
    {"suite --exclude timing/", 0, "not a case: excluded"},
    {"suite --exclude yaml", 2, "has no cases"},
    {"empty", 2, "has no cases"},
    {"suite nowhere", 2, "cannot read nowhere"},
    {"suite --filter plain --filter nothing", 2, "no case has \"nothing\""},
    {"suite --jobs 0", 2, "--jobs: error:"},
    {"suite --shard 0/2", 2, "--shard: error:"},
    {"suite --shard 3/2", 2, "--shard: error:"},
    {"suite --shard 2", 2, "expected K/N"},
    {"suite --shard 1/2 --update-golden", 2, "--shard: error:"},
    {"suite --timeout 5", 2, "--timeout: error:"},
    {"suite --json suite/plain.yaml", 2, "is an input"},
    {"suite --json a --html a", 2, "two outputs"},
    {"suite --junit /dev/full", 2, "No space left"},
};

TEST_EACH(each_use_has_its_status_and_message, LENGTH(uses)) {
    write_suite(PASSING_SWEEP);
    outcome result = shell("mkdir empty && afesim regress %s", uses[index].words);
    assert_status(result, uses[index].status);
    assert_contains(result.status == 2 ? result.err : result.out, uses[index].says);
}

static const struct {
    const char *yaml;
    const char *says;
} broken[] = {
    {"chip: [\n", "bad YAML"},
    {"", "the file is empty"},
    {"chpi: vsp3200\n", "did you mean \"chip\"?"},
    {GREY_SCAN "sweep: {seed: []}\n", "at least one value"},
    {CHIP "scan: {pixel: 375ns}\nsensor: {type: ccd}\n", "this tests nothing"},
};

TEST_EACH(a_broken_file_fails_alone_unless_it_is_marked, LENGTH(broken)) {
    write_suite(PASSING_SWEEP);
    write_file("suite/other.YML", broken[index].yaml);
    outcome result = shell("afesim regress suite");
    assert_status(result, 2);
    assert_contains(result.out, broken[index].says);
    assert_contains(result.out, "FAILED: 7 cases; 4 passed, 2 beyond the margin, 1 with bad input");
    result = shell("echo '# afesim: not a case' >>suite/other.YML && afesim regress suite");
    assert_status(result, 0);
    assert_contains(result.out, "not a case: marked");
}

TEST(a_file_that_a_case_reads_is_no_case_but_one_that_it_mentions_is) {
    write_file("test.yaml", "chip: vsp5610\nregister_map: map.yaml\nexpect: [{conversions: 0}]\n");
    outcome result = shell("afesim describe vsp5610 --map-template | grep -v '^#' >map.yaml && "
                           "afesim regress .");
    assert_status(result, 0);
    assert_contains(result.out, "not a case: an input of test.yaml");
    write_file("test.yaml", GREY_SCAN "title: map.yaml\nwaive: {tCK1W: map.yaml}\n");
    assert_status(shell("afesim regress ."), 2);
}

/* CK1 is high for 50 ns, which samples 40 ns apart cannot tell from its limit of 20 ns. */
TEST(a_capture_check_is_a_case_and_can_be_swept) {
    write_file("ck1.vcd", "$timescale 1ns $end $var wire 1 ! CK1 $end $enddefinitions $end\n"
                          "#0 0!\n#100 1!\n#150 0!\n#400\n");
    write_file("check.yaml", "chip: vsp3200\ncapture: ck1.vcd\n"
                             "sweep: {options.resolution: [10ns, 40ns]}\n");
    outcome result = shell("afesim regress .");
    assert_status(result, 0);
    assert_contains(result.out, "|+?|");
    assert_contains(result.out, "UNCERTAIN: 2 cases; 1 passed, 1 uncertain");
    assert_status(shell("afesim regress . --option uncertain=fail"), 1);
    result = shell("sed -i s/150/105/ ck1.vcd && afesim regress . --filter 10ns");
    assert_status(result, 1);
    assert_contains(result.out, "violates tCK1W");
    assert_status(shell("afesim check ck1.vcd --chip vsp3200 --junit out.xml"), 1);
    assert_contains(read_file("out.xml"), "<failure message=\"failed in 1 of 1 checks");
}

TEST(a_failure_prints_the_command_that_repeats_it) {
    write_file("it's here.yaml", FAILING_SWEEP);
    assert_status(shell("afesim regress . >log"), 1);
    outcome repeated = shell("sed -n 's/^Repeat it with: //p' log | tail -1 | sh");
    assert_status(repeated, 1);
    assert_contains(repeated.out, "measured 19 ns, min 20 ns");
    assert_contains(read_file("repeat.vcd"), " CK1 ");
}

TEST(a_case_that_hangs_fails_alone) {
    write_suite(GREY_SCAN "sweep: {seed: [1, 2]}\n");
    outcome result = shell("mkfifo suite/blocked.yaml && afesim regress suite -j 2 --timeout 2s");
    assert_status(result, 1);
    assert_contains(result.out, "blocked.yaml: timed out");
    assert_contains(result.out, "4 cases; 3 passed, 1 timed out");
}

TEST(a_case_that_crashes_fails_alone) {
    write_suite(PASSING_SWEEP);
    write_file("suite/endless.yaml", ENDLESS);
    outcome result = shell("ulimit -c 0 && ulimit -t 1 && afesim regress suite --jobs 1");
    assert_status(result, 1);
    assert_contains(result.out, "endless.yaml: crashed: ended by signal");
    assert_contains(result.out, "4 passed, 2 beyond the margin, 1 crashed");
}

TEST(an_interrupted_suite_reports_and_never_passes) {
    write_file("endless.yaml", ENDLESS);
    assert_status(
        shell("afesim regress . --json out.json & "
              "until ls out.json.* >/dev/null 2>&1; do sleep 0.01; done; kill $!; wait $!"),
        2);
    ck_assert(json_is_false(json_object_get(read_json("out.json"), "passed")));
    outcome merged = shell("afesim merge out.json");
    assert_status(merged, 2);
    assert_contains(merged.out, "INCOMPLETE: 1 case; 1 not run");
}
