/* What a VCD's times count. An on-chip analyser numbers its samples under a nominal 1 ps. */
#include "waveforms/capture/vcd.h"

#include <stdlib.h>

/* No front end has a signal with steps of under this many picoseconds. */
enum { LEAST_REAL_STEP = 100 };

typedef struct first_steps {
    int count;
    uint64_t least;
    uint64_t greatest;
    uint64_t sum;
    bool all_round; /* whole multiples of LEAST_REAL_STEP */
} first_steps;

static first_steps look_ahead(text_stream *text) {
    first_steps steps = {.least = UINT64_MAX, .all_round = true};
    uint64_t last = UINT64_MAX;
    text_refill(text);
    for (const char *at = text->at; at + 1 < text->limit; at++) {
        if (at[0] != '\n' || at[1] != '#' || vcd_is_space(at[2])) {
            continue;
        }
        uint64_t time = strtoull(at + 2, NULL, 10);
        if (time > last) {
            uint64_t step = time - last;
            steps.count++;
            steps.least = step < steps.least ? step : steps.least;
            steps.greatest = step > steps.greatest ? step : steps.greatest;
            steps.sum += step;
            steps.all_round &= step % LEAST_REAL_STEP == 0;
        }
        last = time;
    }
    return steps;
}

static bool counts_samples(capture *file, const vcd_reader *vcd) {
    if (vcd->tick.whole != AFESIM_PS || vcd->stated_period.whole) {
        return false;
    }
    first_steps steps = look_ahead(&file->text);
    if (vcd->from_ila || file->settings.sample_period.whole > 2 * LEAST_REAL_STEP * AFESIM_PS) {
        return vcd->from_ila ? !steps.all_round : steps.least < LEAST_REAL_STEP;
    }
    return steps.count >= 8 && steps.greatest < UINT64_C(10) * LEAST_REAL_STEP &&
           steps.sum < (uint64_t)steps.count * LEAST_REAL_STEP;
}

void vcd_choose_time_base(capture *file) {
    vcd_reader *vcd = file->reader;
    period given = file->settings.sample_period;
    file->resolution = period_times(given.whole ? given : vcd->stated_period, 1);
    if (file->settings.time_unit.whole) {
        vcd->tick = file->settings.time_unit;
    } else if (!vcd->tick.whole || counts_samples(file, vcd)) {
        const char *doubt =
            vcd->tick.whole
                ? "its times count samples under a nominal 1 ps timescale, as an ILA's do: give "
                  "--sample-period, or --time-unit 1ps if they really are picoseconds"
                : "there is no $timescale: give --time-unit, or --sample-period if its times count "
                  "samples";
        file->counts_samples = true;
        file->time_doubt = given.whole ? NULL : doubt;
        vcd->tick = given.whole ? given : (period){CAPTURE_NOMINAL_STEP};
    }
    if (vcd->from_analyser && !file->resolution) {
        capture_warn(file, NO_SAMPLE_RATE);
    }
}
