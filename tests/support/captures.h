/* Small captures, and what `afesim check` makes of them. */
#ifndef AFESIM_TESTS_CAPTURES_H
#define AFESIM_TESTS_CAPTURES_H

#include "tests/support/command.h"

/* A VCD in nanoseconds with one signal, CK1, whose identifier is "!". */
#define CK1_HEADER "$timescale 1ns $end\n$var wire 1 ! CK1 $end\n$enddefinitions $end\n"

typedef struct checked {
    outcome run;
    json_t *report; /* null if the input was refused */
} checked;

/* Checks the file against a VSP3200, unless the flags name another part. */
checked check_file(const char *name, const char *flags);
/* The same for this text, saved as "capture". */
checked check_text(const char *text, const char *flags);

/* The entry of the first capture's `bound` for this pin, or null. */
json_t *json_bound(json_t *report, const char *pin);
json_t *json_first(json_t *object, const char *key);

/* The VSP3200's tCK1W is at least 20 ns. These expect one pulse, of this width. */
#define assert_pulse(result, width_ns) assert_pulse_at(result, width_ns, __FILE__, __LINE__)
void assert_pulse_at(checked result, double width_ns, const char *file, int line);

#define assert_refused(result, message)                                                            \
    do {                                                                                           \
        outcome refusal_ = (result).run;                                                           \
        assert_status(refusal_, 2);                                                                \
        assert_contains(refusal_.err, message);                                                    \
    } while (0)

#endif
