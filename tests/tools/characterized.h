/* Runs `afesim characterize` and reads its JSON. */
#ifndef AFESIM_TESTS_CHARACTERIZED_H
#define AFESIM_TESTS_CHARACTERIZED_H

#include "tests/support/command.h"

#include <math.h>

static inline json_t *characterized(const char *part, int hits, const char *flags) {
    assert_status(shell("afesim characterize --chip %s --hits %d --points 3 --json out.json %s",
                        part, hits, flags),
                  0);
    return read_json("out.json");
}

#define assert_between(report, key, least, most)                                                   \
    ck_assert_msg(json_number_at(report, key) >= (least) && json_number_at(report, key) <= (most), \
                  "%s of the %s is %g, not %g to %g", key, json_text_at(report, "chip"),           \
                  json_number_at(report, key), (double)(least), (double)(most))

#define assert_near(report, key, value, tolerance)                                                 \
    assert_between(report, key, (value) - (tolerance), (value) + (tolerance))

#endif
