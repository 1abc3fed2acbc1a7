/* Each limit of docs/limits.md is refused by name. */
#include "tests/support/command.h"

#define RUN " >in.yaml; afesim run in.yaml"
#define CHECK " >in.vcd; afesim check in.vcd --chip vsp3200"
#define PART "echo 'chip: vsp3200'; "
#define HEADER "echo '$timescale 1s $end $var wire 1 ! CK1 $end $var real 1 @ RINP $end'; "

static const char *const cases[][2] = {
    {"(" PART "echo 'duration: 3601s')" RUN, "one hour"},
    {"(" PART "echo 'clocks: {ADCCK: 11GHz}')" RUN, "from 1 Hz to 10 GHz"},
    {"afesim run /dev/zero", "limit of 16 MiB"},
    {"(" PART "echo 'events: &all [*all]')" RUN, "in.yaml:2:9: error: nesting is past the limit"},
    {"seq 4097 | sed 's/.*/- \\&a& 1/'" RUN, "anchors are past the limit of 4096"},
    {"seq 4097 | sed 's/$/: 1/'" RUN, "keys are past the limit of 4096"},
    {"(echo '- &a ['; yes 1, | head -2000; echo ' ]'; yes -- '- *a' | head -1000)" RUN,
     "limit of 2000000, with aliases expanded"},
    {"(" PART "echo 'sweep: {seed: {from: 0, to: 1000000}}')" RUN, "limit of 1000000 cases"},
    {"echo 'P5 10001 10000 255 a' >in.pgm; (" PART
     "echo 'sensor: {type: ccd, picture: in.pgm}')" RUN,
     "100 megapixels"},
    {"(" HEADER "echo '#0 0! #3601 1!')" CHECK, "limit of one hour"},
    {"(" HEADER "echo '#0 r1 @ #1 rinf @')" CHECK, "in.vcd:2: error: \"rinf\" is not a value"},
    {"(" HEADER "printf '#0 b'; head -c 68M /dev/zero | tr '\\0' 1)" CHECK, "limit of 64 MiB"},
    {"yes '$var wire 1 ! a $end' | head -2000001" CHECK, "in.vcd:2000001: error: signals are past"},
    {"yes '$scope module a $end' | head -513" CHECK, "in.vcd:513: error: the scopes are past"},
};

TEST_EACH(a_limit_is_named, LENGTH(cases)) {
    outcome refusal = shell("%s", cases[index][0]);
    assert_status(refusal, 2);
    assert_contains(refusal.err, cases[index][1]);
}
