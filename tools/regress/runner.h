/* Runs a suite's rows, each in a process of its own, so that a crash or a hang fails it alone. */
#ifndef AFESIM_REGRESS_RUNNER_H
#define AFESIM_REGRESS_RUNNER_H

#include "tools/regress/suite.h"

enum { MAX_JOBS = 512 };

typedef struct run_settings {
    int jobs;
    double time_limit; /* in seconds for each case; 0 for none */
    overrides changes;
    /* Called several times a second. Returning false ends the cases that run, and starts no more.
     */
    bool (*keep_going)(void *user, size_t done, size_t failed, size_t total);
    void *user;
} run_settings;

/* False only if the machine would not start a process. */
bool suite_run(suite *all, const run_settings *settings);

/* Writes the golden files of the suite's rows afresh, and tells `log` of those that it could not.
 */
bool suite_update_golden(suite *all, const run_settings *settings, FILE *log);

/* The processors that this process may use. */
int usable_cores(void);

#endif
