/* Each way of writing a VCD, with one CK1 pulse of 30 ns in it. */
#include "tests/support/captures.h"

#define SCALE "$timescale 1ns $end\n"
#define DONE "$enddefinitions $end\n"
#define PULSE "#0\n0!\n#10\n1!\n#40\n0!\n#50\n"

static const char *const dialects[] = {
    CK1_HEADER "#0\n$dumpvars\n0!\n$end\n#10\n1!\n#40\n0!\n",
    CK1_HEADER "0!\n#10\n1!\n#40\n0!\n",
    CK1_HEADER "#0 0!\n#10 1! #40 0!\n",
    CK1_HEADER "#0\n0 !\n#10\nb1 !\n#40\nb0b0\n!\n",
    CK1_HEADER "#0\nU!\n#5\nL!\n#10\nH!\n#40\nl!\n#45\n-!\n#46\nW!\n#47\n0!\n",
    CK1_HEADER "#0\n0!\n#10.5\n1!\n#40.5\n0!\n",
    CK1_HEADER "#0\n0!\n#10\n1!\n$comment #20 0! $end\n$dumpall 1! $end\n#40\n1!\n#40\n0!\n",
    "$timescale\r\n\t100 ps\r\n$end\r\n$var wire 1 ! CK1 $end\r\n" DONE
    "#0\r\n0!\r\n#100\r\n1!\r\n#400\r\n0!\r\n",
    "$timescale 15 ns $end $var reg 1 ! CK1 $end " DONE "#0 0! #1 1! #3 0!\n",
    "A banner\n" SCALE "$novel a b $end\n$scope gadget a $end\n$scope module $end\n"
    "$var gizmo 1 ! CK1$end\n$upscope $end\n$upscope $end\n$upscope $end\n" DONE PULSE,
    SCALE "$var wire 1 ! CK1 $end\n" PULSE,
    SCALE "$var wire 1 ! \\top/u[1].inner/ck1 [0:0] $end\n" DONE PULSE,
    SCALE "$var wire 1 ! clk $end\n$var wire 1 ! CK1 $end\n$var wire 1 ! ck1_o $end\n" DONE PULSE,
    SCALE "$var wire 1 # CK1 $end\n$var wire 1 $ b $end\n" DONE "#0\n0#\n1$\n#10\n1#\n#40\n0#\n",
    SCALE "$var wire 1 long_code_1 CK1 $end\n$var wire 1 long_code_2 other $end\n" DONE
          "#0 0long_code_1\n#10 1long_code_1\n#20 0long_code_2\n#40 0long_code_1\n",
    SCALE "$var port 1 <0 CK1 $end\n" DONE "#0\npD 6 0 <0\n#10\npU 0 6 <0\n#40\npD 6 0 <0\n",
    /* Oddities in signals that nobody bound. */
    SCALE
    "$var wire 1 ! CK1 $end\n$var wire 4 a v $end\n$var wire 3 a w $end\n$var string 0 s t $end\n"
    "$var wire $end\n" DONE "#0\n0!\nb12 a\nsidle s\nr1.2.3 a\n#10\n1!\n1?\n#40\n0!\n",
};

TEST_EACH(a_dialect_is_read, LENGTH(dialects)) {
    assert_pulse(check_text(dialects[index], ""), 30);
    outcome listed = shell("afesim signals capture");
    assert_status(listed, 0);
    ck_assert(strstr(listed.out, "CK1") || strstr(listed.out, "ck1"));
}

static const char *const wrappings[] = {
    "gzip <plain >capture",
    "iconv -t UTF-16 plain >capture",
    "iconv -t UTF-16BE plain >capture",
    "printf '\\357\\273\\277' | cat - plain >capture",
    "tr '\\n' '\\r' <plain >capture",
    "head -c 100 /dev/zero | cat plain - >capture",
};

TEST_EACH(a_wrapping_is_undone_in_a_file_and_in_a_pipe, LENGTH(wrappings)) {
    write_file("plain", CK1_HEADER PULSE);
    assert_status(shell("%s", wrappings[index]), 0);
    assert_pulse(check_file("capture", ""), 30);
    assert_contains(shell("cat capture | afesim check - --chip vsp3200").out, " 30 ns ");
}

TEST(fst_is_read_through_gtkwave) {
    write_file("plain",
               SCALE "$scope module t $end\n$var wire 1 ! CK1 $end\n$upscope $end\n" DONE PULSE);
    if (have_program("vcd2fst")) {
        assert_status(shell("vcd2fst plain capture"), 0);
        assert_pulse(check_file("capture", ""), 30);
        outcome without =
            shell("program=$(command -v afesim); PATH=. \"$program\" signals capture");
        assert_status(without, 2);
        assert_contains(without.err, "fst2vcd");
    }
}

static const char *const buses[][2] = {
    {"$var wire 16 a B [15:0] $end\n", "b1010000101 a"},
    {"$var wire 16 a B[15:0] $end\n", "b0000001010000101 a"},
    {"$var wire 16 a B $end\n", "bHLHLLLLHLH a"},
    {"$var wire 16 a B[0:15] $end\n", "b1010000101 a"},
    {"$var wire 8 a B [15:8] $end\n$var wire 1 b B [7] $end\n$var wire 7 c B [6:0] $end\n",
     "b10 a 1b b101 c"},
};

TEST_EACH(a_parallel_write_arrives_however_its_bus_is_declared, LENGTH(buses)) {
    assert_status(shell("printf '%%s' '" SCALE "$var wire 1 w WRT $end\n%s" DONE
                        "#0 0w %s\n#100 1w\n#150 0w\n#200\n' >capture",
                        buses[index][0], buses[index][1]),
                  0);
    checked result = check_file("capture", "--map PS=high --map OE=high");
    ck_assert_double_eq(json_number_at(json_first(result.report, "writes"), "data"), 0x285);
}

TEST(a_short_vector_that_starts_with_z_floats_above) {
    checked result = check_text(SCALE "$var wire 16 a B $end\n$var wire 1 w WRT $end\n" DONE
                                      "#0 0w bz1 a\n#100 1w\n#150 0w\n",
                                "--map PS=high --map OE=high");
    assert_status(result.run, 1);
    assert_contains(result.run.out, "B has X or Z in the address");
}

static const char *const broken[][2] = {
    {SCALE "$var wire 1 ! CK1 $end\n$var wi", "capture:3: error: the file ends inside its header"},
    {"$timescale 1 $end\n$var wire 1 ! CK1 $end\n" DONE PULSE, "capture:1: error: $timescale"},
    {"$var wire 1 ! CK1 $end\n" DONE PULSE, "--time-unit"},
    {CK1_HEADER "#0\n0!\n#10\n2!\n#20\n", "capture:7: error: \"2\" is not a value for CK1"},
    {CK1_HEADER "#0\n0!\n#10\nr0.5 !\n#20\n", "capture:7: error:"},
    {CK1_HEADER "#0\n0!\n#10\n1!\n#5\n0!\n", "capture:8: error: time goes backwards"},
    {CK1_HEADER "#0\n0!\n#1o\n1!\n", "capture:6: error: \"#1o\" is not a time"},
    {CK1_HEADER "#0\n0!\n#99999999999999999999999\n1!\n", "one hour"},
    {SCALE "$var wire 1 ! CK1 $end\n$var wire 2 ! v $end\n" DONE PULSE,
     "capture:3: error: identifier"},
    {CK1_HEADER, "has no values"},
    {"", "empty"},
};

TEST_EACH(a_broken_file_is_refused_with_its_line, LENGTH(broken)) {
    assert_refused(check_text(broken[index][0], ""), broken[index][1]);
}

static const char *const cut_endings[] = {"#6", "1", "b10", "b10 ", "#", "$comment never"};

TEST_EACH(a_file_that_is_cut_off_is_used_with_a_warning, LENGTH(cut_endings)) {
    write_file("whole", CK1_HEADER PULSE);
    assert_status(shell("printf '%%s' '%s' | cat whole - >capture", cut_endings[index]), 0);
    checked result = check_file("capture", "");
    assert_pulse(result, 30);
    assert_contains(result.run.out, "capture:11: warning: the file is cut off");
}

TEST(a_file_of_many_blocks_keeps_its_changes_and_its_line_numbers) {
    write_file("header", CK1_HEADER "#0\n0!\n");
    assert_status(
        shell("awk 'BEGIN { for (i = 1; i <= 60000; i++) "
              "printf \"#%%d000\\nb1\\n!\\n#%%d030\\n0!\\n\", i, i }' | cat header - >capture"),
        0);
    ck_assert_double_eq(
        json_number_at(json_rule(check_file("capture", "").report, "tCK1W"), "checked"), 60000);
    assert_status(shell("gzip <capture | head -c 100000 >cut.gz; printf '#5\\n' >>capture"), 0);
    assert_refused(check_file("capture", ""), "capture:300006: error: time goes backwards");
    checked cut = check_file("cut.gz", "");
    assert_status(cut.run, 0);
    assert_contains(cut.run.out, "cut off");
}

TEST(signals_lists_kinds_counts_and_aliases_and_warns_of_oddities) {
    write_file("capture", SCALE
               "$scope module t $end\n$var wire 4 a v [3:0] $end\n$var wire 4 a w $end\n"
               "$var real 1 r level $end\n$upscope $end\n" DONE "#0\nb1 a\n#7\nb12 a\nr1.5 r\n");
    outcome listed = shell("afesim signals capture");
    assert_status(listed, 0);
    assert_contains(listed.out, "3 signals, from 0 ns to 7 ns");
    assert_contains(listed.out, "4 bits              2  t.v[3:0]\n");
    assert_contains(listed.out, "t.w  = t.v\n");
    assert_contains(listed.out, "analog              1  t.level\n");
    assert_contains(listed.err, "capture:11: warning: \"b12\" is not a value for t.v");
}
