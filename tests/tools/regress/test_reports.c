/* The map, the coverage, and the files that CI servers and people read. */
#include "tests/tools/regress/suites.h"

/* tADCCK2 (5 ns after ADCCK falls at 312.5 ns) and tCNV (40 ns before 375 ns) bound CK2's end. */
TEST(the_map_shows_the_datasheets_window) {
    write_file("test.yaml", GREY_SCAN "sweep:\n  pulses.CK1.end: [99ns, 100ns]\n"
                                      "  pulses.CK2.end: {from: 315ns, to: 337.5ns, step: 2.5ns, "
                                      "must_pass: [320ns, 330ns]}\n");
    outcome result = shell("afesim regress test.yaml --html index.html");
    assert_status(result, 1);
    assert_contains(result.out,
                    "   99ns |abBBBBBbbc|\n  100ns |d++++++++e| passes 317.5ns to 335ns");
    assert_contains(result.out, "  B fails tCK1W, where it must pass\n");
    assert_contains(result.out, "  d fails tADCCK2\n  e fails tCNV*\n");
    assert_contains(read_file("index.html"), "<title>100ns; 317.5ns to 335ns: passes</title>");
}

static double cases_covering(const char *kind, const char *name) {
    json_t *parts = json_object_get(read_json("out.json"), "coverage");
    size_t part = 0;
    while (strcmp(json_text_at(json_array_get(parts, part), "chip"), "vsp3200") != 0) {
        part++;
    }
    return json_number_at(json_object_get(json_array_get(parts, part), kind), name);
}

TEST(coverage_adds_up_over_the_cases) {
    write_suite(GREY_SCAN "registers: {GAIN_R: 1, GAIN_G: 0}\n"
                          "events: [{at: 4us, write: {GAIN_R: 0}}]\nsweep: {seed: [1, 2]}\n");
    outcome result = shell("afesim regress suite --json out.json");
    assert_status(result, 0);
    ck_assert_double_eq(cases_covering("rules", "tCK1W"), 3);
    ck_assert_double_eq(cases_covering("rules", "tSCK"), 2);
    ck_assert_double_eq(cases_covering("rules", "tRD"), 0);
    ck_assert_double_eq(cases_covering("modes", "3-channel CCD"), 3);
    ck_assert_double_eq(cases_covering("modes", "serial"), 2);
    ck_assert_double_eq(cases_covering("modes", "1-channel CCD"), 0);
    ck_assert_double_eq(cases_covering("fields", "OFFSET_R"), 3);
    ck_assert_double_eq(cases_covering("fields", "GAIN_R"), 2);
    ck_assert_double_eq(cases_covering("fields", "GAIN_G"), 0);
    ck_assert_double_eq(cases_covering("assumptions", "serial_order"), 2);
    assert_contains(result.out, "11 of 15 fields: CONFIG CIS");
    assert_contains(result.out, "Parts that no case covers: vsp3000");
}

static void assert_xml(const char *path, const char *expected) {
    outcome result = shell("xmllint --xpath '%s' out.xml | tr -d '\\n'", path);
    ck_assert_str_eq(result.err, "");
    ck_assert_str_eq(result.out, expected);
}

TEST(a_suites_junit_has_each_case_whatever_its_name) {
    write_suite(CK1_SWEEP(", must_pass: [99ns, 102ns]"));
    write_file("suite/<a&\"b\xE9\x01>.yaml", "chip: <none>\n");
    assert_status(shell("afesim regress suite --junit out.xml --json out.json --html out.html"), 2);
    ck_assert(json_is_false(json_object_get(read_json("out.json"), "passed")));
    ck_assert_ptr_null(strstr(read_file("out.html"), "<none>"));
    if (have_program("xmllint")) {
        assert_xml("concat(//testsuite/@tests, //testsuite/@failures, //testsuite/@errors, "
                   "//testsuite/@skipped)",
                   "7111");
        assert_xml("concat(count(//testcase), count(//failure), count(//error), count(//skipped))",
                   "7111");
        assert_xml("concat(//failure/../@classname, \" \", //failure/../@name)",
                   "timing.ck1 pulses.CK1.end=99ns");
        assert_xml("contains(//failure, \"afesim run suite/timing/ck1.yaml --case\")", "true");
    }
}

TEST(a_runs_junit_has_each_rule_and_expectation) {
    assert_status(run_scenario(FAILING_SWEEP "expect: [{code: 1}]\n",
                               "--case pulses.CK1.end=99ns --junit out.xml"),
                  1);
    if (have_program("xmllint")) {
        assert_xml("string(//testcase[starts-with(@name, \"tCK1W:\")]/failure/@message)",
                   "failed in 4 of 4 checks, worst slack -1 ns");
        assert_xml("count(//testcase[starts-with(@name, \"tCK2W:\")][not(*)])", "1");
        assert_xml("string(//testcase[starts-with(@name, \"tRD:\")]/skipped/@message)",
                   "not exercised");
        assert_xml("count(//testcase[contains(@name, \"each code is 1\")]/failure)", "1");
    }
}
