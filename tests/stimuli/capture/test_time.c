/* A capture's own time base, its resolution and its gaps. */
#include "tests/support/captures.h"

static double rule_count(checked result, const char *rule, const char *key) {
    return json_number_at(json_rule(result.report, rule), key);
}

static double first_violation_ps(checked result) {
    assert_status(result.run, 1);
    return json_number_at(json_first(result.report, "violations"), "time_ps");
}

TEST(times_are_the_capture_s_own) {
    checked late = check_text(CK1_HEADER "#5000\n0!\n#5010\n1!\n#5029\n0!\n", "--vcd again.vcd");
    ck_assert_double_eq(first_violation_ps(late), 5029000);
    assert_contains(late.run.out, "at 5.029 us");
    ck_assert_double_eq(first_violation_ps(check_file("again.vcd", "")), 5029000);
    checked early = check_text("$timezero -100 $end\n" CK1_HEADER "#0\n0!\n#10\n1!\n#29\n0!\n",
                               "--vcd again.vcd");
    ck_assert_double_eq(first_violation_ps(early), -71000);
    ck_assert_double_eq(first_violation_ps(check_file("again.vcd", "")), -71000);
}

TEST(first_values_are_no_edges) {
    checked result = check_text(CK1_HEADER "#5000\n1!\n#5001\n0!\n", "");
    assert_status(result.run, 0);
    ck_assert_double_eq(rule_count(result, "tCK1W", "checked"), 0);
}

/* tCK1W is at least 20 ns, and a sample is 2 ns. */
static const struct {
    int width_ns;
    int exit_status;
    const char *status;
    const char *verdict;
} widths[] = {{17, 1, "failed", "FAILED:"},
              {18, 0, "uncertain", "UNCERTAIN:"},
              {20, 0, "uncertain", "UNCERTAIN:"},
              {22, 0, "uncertain", "UNCERTAIN:"},
              {23, 0, "passed", "PASSED:"}};

TEST_EACH(a_measurement_within_a_sample_of_its_limit_is_uncertain, LENGTH(widths)) {
    write_file("header", CK1_HEADER "#0\n0!\n#100\n1!\n");
    assert_status(shell("echo '#1%d 0!' | cat header - >capture", widths[index].width_ns), 0);
    checked result = check_file("capture", "--sample-period 2ns");
    assert_status(result.run, widths[index].exit_status);
    assert_contains(result.run.out, widths[index].verdict);
    ck_assert_str_eq(json_text_at(json_rule(result.report, "tCK1W"), "status"),
                     widths[index].status);
    assert_status(check_file("capture", "--sample-period 2ns --option uncertain=fail").run,
                  widths[index].width_ns < 23);
}

TEST(a_near_miss_after_a_wide_pass_is_still_uncertain) {
    checked result =
        check_text(CK1_HEADER "#0 0!\n#100 1!\n#150 0!\n#1000 1!\n#1021 0!\n#2000 1!\n#2022 0!\n",
                   "--sample-period 2ns");
    ck_assert_double_eq(rule_count(result, "tCK1W", "uncertain"), 2);
}

TEST(edges_in_one_sample_have_no_known_order) {
    write_file("capture", "Time [ns],ADCCK,CK2\n0,1,0\n100,1,1\n200,0,0\n");
    ck_assert_double_eq(rule_count(check_file("capture", ""), "CK2_PHASE", "violations"), 1);
    checked sampled = check_file("capture", "--sample-period 10ns");
    assert_status(sampled.run, 0);
    ck_assert_double_eq(rule_count(sampled, "CK2_PHASE", "uncertain"), 1);
}

#define NOMINAL "$timescale 1ps $end\n$var reg 1 ! ck1 $end\n$enddefinitions $end\n"

TEST(an_ila_s_sample_numbers_are_noticed) {
    write_file("capture",
               "$version Vivado v2022.1 (64-bit) $end\n" NOMINAL "#0\n0!\n#1\n1!\n#7\n0!\n");
    assert_refused(check_file("capture", ""), "--sample-period");
    assert_pulse(check_file("capture", "--sample-period 5ns"), 30);
    assert_pulse(check_file("capture", "--time-unit 1ps"), 0.006);
    assert_refused(check_text(NOMINAL "#0\n0!\n#1\n#2\n#3\n1!\n#4\n#5\n#6\n#7\n#8\n0!\n", ""),
                   "--sample-period");
    assert_pulse(check_text(NOMINAL "#0\n0!\n#10000\n1!\n#40000\n0!\n", "--sample-period 5ns"), 30);
}

static const char *const gaps[] = {
    CK1_HEADER "#0 0!\n#10 1!\n#12 $dumpoff x! $end\n#14 $dumpon 0! $end\n#20 1!\n#50 0!\n",
    CK1_HEADER "#0 0!\n#10 1!\n#12 $dumpoff x! $end\n#14 $dumpon 1! $end\n#16 0!\n#20 1!\n#50 0!\n",
    CK1_HEADER "#0 0!\n#12 $dumpoff $end\n#14 $dumpon 1! $end\n#16 0!\n#20 1!\n#50 0!\n",
    CK1_HEADER
    "#0 $dumpoff x! $end\n#14 $dumpon 1! $end\n#16 0!\n#20 1!\n#50 0! $dumpoff x! $end\n#90\n",
};

TEST_EACH(no_rule_fires_across_a_gap, LENGTH(gaps)) {
    checked result = check_text(gaps[index], "");
    assert_status(result.run, 0);
    assert_pulse(result, 30);
}

TEST(rules_fire_again_after_a_gap) {
    checked result = check_text(
        CK1_HEADER "#0 0!\n#5 $dumpoff x! $end\n#9 $dumpon 0! $end\n#10 1!\n#29 0!\n", "");
    ck_assert_double_eq(first_violation_ps(result), 29000);
}

TEST_EACH(a_gap_anywhere_in_a_good_scan_raises_nothing, 5) {
    assert_status(
        shell("afesim run '" EXAMPLES
              "/vsp3000-ccd.yaml' --vcd whole.vcd --trace logic --trace-to 60us && "
              "awk -v to=%d '/^#/ { time = substr($0, 2) / 1e6\n"
              "  if (time > 20000 && !off) { off = 1; print; print \"$dumpoff $end\" }\n"
              "  if (time > to && off == 1) { off = 2; print; print \"$dumpon\"\n"
              "    for (code in last) print last[code]; print \"$end\"; next } }\n"
              "/^[01xzb]/ { last[NF > 1 ? $2 : substr($0, 2)] = $0 } off != 1' whole.vcd >capture",
              25000 + 110 * index),
        0);
    checked result = check_file("capture", "--chip vsp3000 --option warnings=fail");
    assert_status(result.run, 0);
    ck_assert_double_eq(json_number_at(json_first(result.report, "captures"), "gaps"), 1);
}

TEST(from_leaves_out_what_came_before_but_keeps_its_register_writes) {
    /* 1-channel mode allows a pixel of 125 ns, where the power-on mode needs 375 ns. */
    write_file("capture", "Time [ns],WRT,B[15:0],CK1,ADCCK\n0,0,0x0008,0,1\n100,1\n150,0\n"
                          "200,,,1\n205,,,0\n1000,,,1\n1030,,,0\n1200,,,1\n1230,,,0\n");
    assert_status(check_file("capture", "--map PS=1 --map OE=1").run, 1);
    checked result = check_file("capture", "--map PS=1 --map OE=1 --from 500ns");
    assert_status(result.run, 0);
    ck_assert_double_eq(rule_count(result, "tCK1P", "checked"), 1);
    ck_assert_double_eq(rule_count(result, "tW", "checked"), 0);
    ck_assert_double_eq(rule_count(result, "UNKNOWN_INPUT", "checked"), 4);
    assert_status(check_file("capture", "--map WRT=none --from 500ns").run, 1);
    assert_status(check_file("capture", "--map WRT=none --from 500ns --set ONE_CHANNEL=1").run, 0);
    assert_refused(check_file("capture", "--from 2us"), "before --from");
}

TEST(a_duty_cycle_is_blurred_by_sampling_and_not_measured_across_a_gap) {
    /* The VSP7502's MCLK must be high for 40 % of its period; 9 ns of 25 ns is 36 %. */
    write_file("capture", "Time [ns],MCLK\n0,0\n10,1\n19,0\n35,1\n");
    ck_assert_double_eq(rule_count(check_file("capture", "--chip vsp7502"), "tWMCK", "violations"),
                        1);
    checked sampled = check_file("capture", "--chip vsp7502 --sample-period 2ns");
    ck_assert_double_eq(rule_count(sampled, "tWMCK", "uncertain"), 1);
    checked broken =
        check_text("$timescale 1ns $end $var wire 1 ! MCLK $end $enddefinitions $end\n"
                   "#0 0!\n#10 1!\n#22 0!\n#23 $dumpoff $end\n#900 $dumpon 0! $end\n#910 1!\n",
                   "--chip vsp7502");
    ck_assert_double_eq(rule_count(broken, "tWMCK", "checked"), 0);
}

TEST(a_sampled_clock_keeps_the_dll_locked) {
    assert_status(shell("afesim run '" EXAMPLES
                        "/vsp7502-first-frame.yaml' --trace MCLK,HD,VD,RST,SCS,SCLK,SDI "
                        "--trace-from 0 --trace-to 30us --vcd exact.vcd && "
                        "awk '/^#/ { printf \"#%%.0f\\n\", int(substr($0, 2) / 2.1e6) * 2.1e6; "
                        "next } 1' exact.vcd >capture"),
                  0);
    ck_assert_double_gt(rule_count(check_file("capture", "--chip vsp7502 --option lock_jump=2%"),
                                   "DLL_LOCK", "violations"),
                        0);
    checked sampled =
        check_file("capture", "--chip vsp7502 --option lock_jump=2% --sample-period 2.1ns");
    ck_assert_str_eq(json_text_at(json_rule(sampled.report, "DLL_LOCK"), "status"), "passed");
}
