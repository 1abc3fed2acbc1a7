/* Each limit of docs/limits.md is refused by name, within 1 GiB and 5 s of processor time. */
#include "tests/support/command.h"

#ifdef SANITIZED /* which is slower, and whose shadow memory takes terabytes of addresses */
#define CAPS "ulimit -t 20"
#else
#define CAPS "ulimit -t 5 && ulimit -v 1048576"
#endif

#define CAPPED(command) "; " CAPS " && afesim " command
#define RUN " >in.yaml" CAPPED("run in.yaml")
#define CHECK " >in.vcd" CAPPED("check in.vcd --chip vsp3200")
#define CHECK_CSV " >in.csv" CAPPED("check in.csv --chip vsp3200")
#define PART "echo 'chip: vsp3200'; "
#define PICTURE " in.pgm; (" PART "echo 'sensor: {type: ccd, picture: in.pgm}')" RUN
#define HEADER "echo '$timescale 1s $end $var wire 1 ! CK1 $end $var real 1 @ RINP $end'; "
#define HEADINGS "echo 'Time [ns],CK1'; "
#define MANY_ROWS "seq 100000 | sed 's/$/,0/'; "
#define REPEAT(text, count) "yes '" text "' | head -" #count " | tr -d '\\n'; "
#define LETTERS(count) "head -c " #count " /dev/zero | tr '\\0' a; "

static const char *const cases[][2] = {
    {"(" PART "echo 'duration: 3601s')" RUN, "one hour"},
    {"(" PART "echo 'clocks: {ADCCK: 11GHz}')" RUN, "from 1 Hz to 10 GHz"},
    {"(" PART "echo 'clocks: {ADCCK: 0.9Hz}')" RUN, "from 1 Hz to 10 GHz"},
    {":" CAPPED("run /dev/zero"), "limit of 16 MiB"},
    {"(" REPEAT("[", 1000000) ")" RUN, "nesting is past the limit of 32 levels"},
    {"(" PART "echo 'events: &all [*all]')" RUN, "in.yaml:2:9: error: nesting is past the limit"},
    {"seq 4097 | sed 's/.*/- \\&a& 1/'" RUN, "anchors are past the limit of 4096"},
    {"seq 4097 | sed 's/$/: 1/'" RUN, "keys are past the limit of 4096"},
    {"(echo '- &a ['; yes 1, | head -2000; echo ' ]'; yes -- '- *a' | head -1000)" RUN,
     "limit of 2000000, with aliases expanded"},
    {"(" PART "echo sweep:; seq 9 | sed 's/.*/  set.A&: [1]/')" RUN, "at most 8 entries"},
    {"(" PART "echo 'sweep: {seed: {from: 0, to: 1000000}}')" RUN, "limit of 1000000 cases"},
    {"truncate -s 513M" PICTURE, "limit of 512 MiB"},
    {"echo 'P5 1000001 1 255 a' >" PICTURE, "1000000 pixels a side"},
    {"echo 'P5 10001 10000 255 a' >" PICTURE, "100 megapixels"},
    {"(" HEADER "echo '#0 0! #3601 1!')" CHECK, "limit of one hour"},
    {"(" HEADER "echo '#0 r1 @ #1 rinf @')" CHECK, "in.vcd:2: error: \"rinf\" is not a value"},
    {"(" HEADER "printf '#0 b'; head -c 68M /dev/zero | tr '\\0' 1)" CHECK, "limit of 64 MiB"},
    {"yes '$var wire 1 ! a $end' | head -2000001" CHECK, "in.vcd:2000001: error: signals are past"},
    {"yes '$scope module a $end' | head -513" CHECK, "in.vcd:513: error: the scopes are past"},
    {"for _ in 1 2; do printf '$scope module '; " LETTERS(16384) "echo ' $end'; done" CHECK,
     "32768 letters in a path"},
    {"(" HEADINGS "echo 0,0; echo 3601e9,1)" CHECK_CSV, "limit of one hour"},
    {"(printf Time; " REPEAT(",a", 16384) "echo; echo 0,0)" CHECK_CSV,
     "in.csv:1: error: this row is past the limit of 16384 columns"},
    {"(" HEADINGS MANY_ROWS "printf 100001; " REPEAT(",0", 16384) ")" CHECK_CSV,
     "in.csv:100002: error: this row is past the limit of 16384 columns"},
    {"(" LETTERS(1048577) "echo; echo 0,0)" CHECK_CSV,
     "in.csv:1: error: this row is past the limit of 1 MiB"},
    {"(" HEADINGS MANY_ROWS "printf 100001,1,; " LETTERS(1M) ")" CHECK_CSV,
     "in.csv:100002: error: this row is past the limit of 1 MiB"},
};

TEST_EACH(a_limit_is_named, LENGTH(cases)) {
    outcome refusal = shell("%s", cases[index][0]);
    assert_status(refusal, 2);
    assert_contains(refusal.err, cases[index][1]);
}

/* CK1 is the last column, and its pulse of 10 ns is too short. */
static const char *const widest_files[] = {
    "(printf 'Time [ns]'; " REPEAT(
        ",a", 16382) "echo ,CK1; for t in 0 10 20; do printf "
                     "$t; " REPEAT(",0", 16382) "echo ,$((t == 10)); done)" CHECK_CSV,
    "(echo 'Time [ns],note,CK1'; for t in 10 20 30; do printf $t,; " REPEAT(
        "z?", 524285) "echo '?',$((t == 20)); done)" CHECK_CSV,
};

TEST_EACH(a_row_at_its_limit_is_read_to_its_end, LENGTH(widest_files)) {
    outcome result = shell("%s", widest_files[index]);
    assert_status(result, 1);
    assert_contains(result.out, "tCK1W");
    assert_contains(result.out, "10 ns");
}

TEST(a_vector_past_its_limit_is_listed_as_text) {
    write_file("in.vcd", "$var wire 536870912 ! wide $end $enddefinitions $end #0 b1 !\n");
    outcome listing = shell(":" CAPPED("signals in.vcd"));
    assert_status(listing, 0);
    assert_contains(listing.out, "text");
}
