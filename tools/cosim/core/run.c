/* An instance's life: opening, moving with the host's time, and finishing. */
#include "stimuli/results/verdict.h"
#include "tools/cosim/core/instance.h"

#include <stdlib.h>
#include <string.h>

void exit_out_of_memory(const char *path) {
    fprintf(stderr, "%s: error: out of memory\n", path);
    exit(EXIT_UNUSABLE);
}

afesim_cosim *afesim_cosim_open(const char *part, const char *path, const char *config,
                                const char *connected, afesim_time tick, bool four_state) {
    afesim_cosim *host = calloc(1, sizeof *host);
    path = path ? path : "afesim";
    if (!host || !(host->path = strdup(path)) || !(host->config = strdup(or_empty(config)))) {
        exit_out_of_memory(path);
    }
    host->tick = tick > 0 ? tick : 1;
    host->last_tick = AFESIM_TIME_MAX / host->tick;
    host->four_state = four_state;
    locale_t callers = use_plain_locale();
    if (tick <= 0 || tick > AFESIM_TIME_MAX) {
        fail(host, "the host's time precision must be from 1 fs to one hour");
    } else if (load_config(host, or_empty(part), or_empty(connected))) {
        outputs_open(&host->files, &host->run);
        codes_start(host);
        precision_check_limits(host);
    }
    uselocale(callers);
    instances_add(host);
    return host;
}

void afesim_cosim_advance(afesim_cosim *host, int64_t now) {
    if (is_missing(host, __func__) || !is_running(host) || (now == host->now && host->begun)) {
        return;
    }
    if (now < host->now || now > host->last_tick) {
        fail(host, now < host->now ? "time may not go backwards"
                                   : "simulated time is limited to one hour");
        return;
    }
    if (!host->begun) {
        host->begun = true;
        scenario_begin(&host->run);
    }
    host->now = now;
    scenario_advance(&host->run, now * host->tick);
}

/* The part cannot run ahead of the host, so an output lands on the first tick not before its time.
 * One without delay lands a tick late: only then is its instant known to be complete. */
static unsigned plan_wake(afesim_cosim *host, int64_t *delay) {
    afesim_time next = host->has_analog_outputs ? afesim_next_event(host->run.chip)
                                                : afesim_next_drive(host->run.chip);
    host->wake = host->wake > host->now ? host->wake : 0;
    if (next == AFESIM_NEVER) {
        return 0;
    }
    int64_t wake = (next + host->tick - 1) / host->tick;
    *delay = wake - host->now;
    if (host->wake && host->wake <= wake) {
        return 0;
    }
    host->wake = wake;
    return AFESIM_COSIM_WAKE;
}

static unsigned refuse_step(afesim_cosim *host, afesim_wires *drive, int64_t *delay) {
    if (drive) {
        *drive = (afesim_wires){UINT64_MAX, UINT64_MAX};
    }
    if (delay) {
        *delay = 0;
    }
    if (is_missing(host, "afesim_cosim_step")) {
        return AFESIM_COSIM_STOP;
    }
    fail(host, "afesim_cosim_step was given a null pointer");
    log_news(host);
    return AFESIM_COSIM_STOP | AFESIM_COSIM_MESSAGE;
}

unsigned afesim_cosim_step(afesim_cosim *host, int64_t now, const afesim_wires *seen,
                           afesim_wires *drive, int64_t *delay) {
    if (!host || !seen || !drive || !delay) {
        return refuse_step(host, drive, delay);
    }
    unsigned flags = 0;
    *delay = 0;
    afesim_cosim_advance(host, now);
    if (is_running(host)) {
        ports_take_wires(host, seen);
        flags = plan_wake(host, delay);
        flags |= host->drive_changed || !host->stepped ? AFESIM_COSIM_DRIVE : 0;
        if (host->has_analog_outputs || !host->stepped) {
            flags |= ports_refresh_volts(host) || !host->stepped ? AFESIM_COSIM_VOLTS : 0;
        }
        host->drive_changed = false;
        host->stepped = true;
        host->stepped_at = now * host->tick;
    }
    *drive = host->drive;
    if (host->findings_logged != host->run.tally.findings.count || host->why.raised) {
        log_news(host);
    }
    return flags | (host->messages ? AFESIM_COSIM_MESSAGE : 0) |
           (host->stopping ? AFESIM_COSIM_STOP : 0);
}

int64_t afesim_cosim_violations(afesim_cosim *host, const char *name) {
    if (is_missing(host, __func__) || host->why.raised) {
        return -1;
    }
    problem cause = {0};
    locale_t callers = use_plain_locale();
    const afesim_rule *named = name && *name ? find_rule(host->run.part, name, &cause) : NULL;
    uselocale(callers);
    if (cause.raised) {
        fail(host, "%s", cause.text);
        return -1;
    }
    uint64_t count = 0;
    const afesim_rule *rule = NULL;
    for (int index = 0; (rule = afesim_rule_at(host->run.part, index)); index++) {
        if (named ? rule == named : standing_of(&host->run, rule) == STANDING_FAILED) {
            count += afesim_get_result(host->run.chip, rule)->violations;
        }
    }
    return (int64_t)count;
}

bool afesim_cosim_finish(afesim_cosim *host) {
    if (is_missing(host, __func__)) {
        return false;
    }
    locale_t callers = use_plain_locale();
    afesim_cosim_advance(host, host->now);
    bool concluded = is_running(host) && scenario_conclude(&host->run);
    host->finished = true;
    log_news(host);
    if (concluded) {
        bool written = outputs_finish(&host->files, &host->run);
        log_news(host);
        if (written) {
            log_summary(host);
        }
    }
    uselocale(callers);
    bool passed = !host->why.raised && verdict_of(&host->run).passed;
    if (!passed && host->on_violation != ON_VIOLATION_LOG) {
        instances_note_exit_status(EXIT_VIOLATED);
    }
    return passed;
}

void afesim_cosim_close(afesim_cosim *host) {
    if (!host) {
        return;
    }
    afesim_cosim_finish(host);
    afesim_severity severity = AFESIM_NOTE;
    for (const char *text; (text = afesim_cosim_message(host, &severity));) {
        puts(text);
    }
    instances_remove(host);
    outputs_free(&host->files);
    scenario_free(&host->run);
    free(host->store.codes);
    free(host->binding);
    free(host->path);
    free(host->config);
    free(host);
}
