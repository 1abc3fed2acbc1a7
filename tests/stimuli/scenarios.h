/* Pieces of scenario files that the tests put together. */
#ifndef AFESIM_TESTS_SCENARIOS_H
#define AFESIM_TESTS_SCENARIOS_H

#include "tests/support/command.h"

/* An ideal VSP3200 with no offset, so that 1 V is code 32768. The scan starts at 1 us. */
#define CHIP "chip: vsp3200\nideal: true\npreset: {OFFSET_R: 512, OFFSET_G: 512, OFFSET_B: 512}\n"
#define CLOCK "clocks: {ADCCK: 8MHz}\n"
#define PULSES "pulses: {CK1: {start: 80ns, end: 130ns}, CK2: {start: 250ns, end: 325ns}}\n"
#define GREY_SCAN                                                                                  \
    CHIP CLOCK PULSES "scan: {pixel: 375ns, active: 4}\nsensor: {type: ccd, swing: 1V}\n"

/* Saves test.yaml: that chip with legal clocks, a scan with these keys, and the rest. */
__attribute__((format(printf, 2, 3))) void write_scanner(const char *scan, const char *rest, ...);

typedef struct statistics {
    double count;
    double mean;
    double rms;
} statistics;

/* Runs a shell command that prints one number on each line. */
statistics statistics_of(const char *command);
/* The changes of a signal in out.vcd, as "time_in_ps:value " words. */
const char *changes_of(const char *signal);

#endif
