/* Golden results: compared, explained, and replaced only on request. */
#include "tests/stimuli/scenarios.h"

/* Two pixels of 1 V, which an ideal VSP3200 makes into 32768. */
#define TWO_PIXELS CHIP CLOCK PULSES "scan: {pixel: 375ns, active: 2}\nsensor: {type: ccd}\n"
#define EXACT TWO_PIXELS "expect: [{golden: gold.csv}]\n"
#define HEADING "# afesim golden codes format 1\nframe,line,pixel,channel,code\n"
#define FIRST_PIXEL HEADING "0,0,0,R,32768\n0,0,0,G,32768\n0,0,0,B,32768\n"
#define WITH_GREEN(code) FIRST_PIXEL "0,0,1,R,32768\n0,0,1,G," code "\n0,0,1,B,32768\n"
#define RIGHT WITH_GREEN("32768")

static const struct {
    const char *stored;
    const char *tolerance;
    int status;
    const char *says;
} comparisons[] = {
    {RIGHT, "0", 0, "6 codes agree"},
    {WITH_GREEN("32770"), "2", 0, "6 codes agree"},
    {WITH_GREEN("32770"), "1", 1,
     "1 of 6 differ, first at line 0, pixel 1, channel G: 32768, not 32770"},
    {WITH_GREEN("x"), "65536", 1, "channel G: 32768, not x"},
    {FIRST_PIXEL, "0", 1, "line 0, pixel 1, channel R, which the file lacks"},
    {HEADING, "0", 1, "line 0, pixel 0, channel R, which the file lacks"},
    {RIGHT "0,1,0,R,32768\n", "0", 1, "line 1, pixel 0, channel R, which never arrived"},
    {FIRST_PIXEL "0,0,1,B,32768\n", "0", 1, "where the file has line 0, pixel 1, channel B"},
    {"", "0", 1, "missing or empty"},
    {WITH_GREEN("grey"), "0", 2, "gold.csv:7: error:"},
    {RIGHT "0,0\n", "0", 2, "gold.csv:9: error: expected five values"},
    {"time_ps,channel,code\n", "0", 2, "not a golden file"},
    {"# afesim golden codes format 2\n", "0", 2, "format 2 needs a newer afesim"},
};

TEST_EACH(codes_are_held_to_the_file, LENGTH(comparisons)) {
    write_file("gold.csv", comparisons[index].stored);
    write_scanner("active: 2", "sensor: {type: ccd}\nexpect: [{golden: gold.csv, tolerance: %s}]\n",
                  comparisons[index].tolerance);
    outcome result = shell("afesim run test.yaml");
    assert_status(result, comparisons[index].status);
    assert_contains(result.status == 2 ? result.err : result.out, comparisons[index].says);
    ck_assert_str_eq(read_file("gold.csv"), comparisons[index].stored);
}

static const char *const savings[] = {"sed 's/$/\\r/'", "tr '\\n' '\\r'", "iconv -t UTF-16",
                                      "sed 's/,/\";\"/g; s/.*/\"&\";;/'"};

TEST_EACH(a_file_that_another_program_saved_still_opens, LENGTH(savings)) {
    write_file("plain.csv", RIGHT);
    assert_status(shell("%s <plain.csv >gold.csv", savings[index]), 0);
    assert_status(run_scenario(EXACT, ""), 0);
}

TEST(a_missing_file_fails_until_it_is_asked_for) {
    assert_status(run_scenario(EXACT, ""), 1);
    assert_status(shell("afesim regress test.yaml"), 1);
    assert_status(shell("test -e gold.csv"), 1);
    assert_status(run_scenario(EXACT, "--update-golden"), 0);
    ck_assert_str_eq(read_file("gold.csv"), RIGHT);
}

TEST(nothing_replaces_a_file_by_accident) {
    write_file("gold.csv", FIRST_PIXEL);
    outcome failing = run_scenario(TWO_PIXELS "expect: [{golden: gold.csv}, {conversions: 1}]\n",
                                   "--update-golden");
    assert_status(failing, 1);
    assert_contains(failing.out, "not updated");
    assert_status(run_scenario(EXACT, "--samples gold.csv"), 2);
    ck_assert_str_eq(read_file("gold.csv"), FIRST_PIXEL);
    ck_assert_str_eq(shell("ls").out, "gold.csv\ntest.yaml\n");
    assert_status(run_scenario(TWO_PIXELS "expect: [{golden: test.yaml}]\n", "--update-golden"), 2);
    assert_contains(read_file("test.yaml"), "chip:");
}

TEST(a_run_without_codes_matches_nothing) {
    write_file("gold.csv", HEADING);
    assert_status(run_scenario(CHIP "expect: [{golden: gold.csv}]\n", ""), 1);
    assert_status(shell("afesim run test.yaml --update-golden"), 1);
}

TEST(a_shared_file_comes_from_the_scenario_as_written) {
    write_file("test.yaml", EXACT "sweep: {preset.GAIN_G: [0, 16]}\n");
    outcome result = shell("afesim regress test.yaml --update-golden");
    assert_status(result, 1);
    assert_contains(result.out, "channel G: 40960, not 32768");
    ck_assert_str_eq(read_file("gold.csv"), RIGHT);
}

TEST(each_point_can_have_a_file_and_a_probe_of_the_margin_needs_one_too) {
    write_file("test.yaml", TWO_PIXELS "expect: [{golden: 'gold/{case}.csv'}]\n"
                                       "sweep: {preset.GAIN_G: {values: [0, 16], must_pass: 0}}\n");
    assert_status(shell("afesim regress test.yaml --update-golden"), 0);
    assert_contains(read_file("gold/preset.GAIN_G=16.csv"), "0,0,1,G,40960\n");
    assert_status(shell("rm gold/*16.csv && afesim regress test.yaml"), 1);
}
