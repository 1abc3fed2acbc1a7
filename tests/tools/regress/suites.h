/* A small suite whose results are known from the datasheet. */
#ifndef AFESIM_TESTS_SUITES_H
#define AFESIM_TESTS_SUITES_H

#include "tests/stimuli/scenarios.h"

/* CK1 starts at 80 ns and must last 20 ns, so the first two of these five fail tCK1W. */
#define CK1_SWEEP(must_pass)                                                                       \
    GREY_SCAN "sweep:\n  pulses.CK1.end: {from: 98ns, to: 102ns, step: 1ns" must_pass "}\n"
#define FAILING_SWEEP CK1_SWEEP("")
#define PASSING_SWEEP CK1_SWEEP(", must_pass: [100ns, 102ns]")

/* suite/plain.yaml, and this sweep as suite/timing/ck1.yaml. */
static inline void write_suite(const char *sweep) {
    assert_status(shell("mkdir -p suite/timing"), 0);
    write_file("suite/plain.yaml", GREY_SCAN "expect: [{code: 32768}]\n");
    write_file("suite/timing/ck1.yaml", sweep);
}

#endif
