#include "tools/solve/taps.h"

#include "stimuli/results/verdict.h"
#include "tools/report/wording.h"
#include "waveforms/support/names.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *const vsp7502_presets[] = {
    "INPMOD=0",      "SYNC_EN=1",     "STB_LVDSA_W=0", "STB_LVDSA_X=0",
    "STB_LVDSA_Y=0", "STB_LVDSA_Z=0", "STB_CLKOA=0",   NULL};

static const char *const vsp561x_presets[] = {"EN_CLPDM=1", "DM_STR=0",     "DM_END=2",
                                              "LINT=21",    "XLSYNC_SEL=1", NULL};

static const tap_family families[] = {
    {"vsp10t21", 30, NULL, {{"SRL"}}, {{"ADCL"}, .lead = 15}},
    {"vsp561x",
     48,
     "mck_delay",
     {{"SHP_TF_A", "SHP_TF_B"}, {"SHP_TR_A", "SHP_TR_B"}},
     {{"SHD_TF_A", "SHD_TF_B"}, {"SHD_TR_A", "SHD_TR_B"}},
     NULL,
     vsp561x_presets},
    {"vsp7502",
     64,
     "sampling_delay",
     {{NULL}},
     {{"TF_SHD"}, {"TR_SHD"}},
     "TR_DIGCK",
     vsp7502_presets},
};

/* ---- Windows ---- */

static bool read_window_end(const char *text, double pixel, double *time, problem *why) {
    bool share = strchr(text, '%');
    bool read = parse_quantity(text, share ? AFESIM_UNIT_FRACTION : AFESIM_UNIT_TIME, time, why);
    *time *= share ? pixel : 1;
    return read;
}

static bool read_window(const char *text, const char *flag, double pixel, window *span,
                        problem *why) {
    const char *colon = strchr(text, ':');
    problem cause = {0};
    if (!colon) {
        problem_raise(&cause, "expected FROM:TO, such as 15%%:45%% or 7ns:22ns");
    } else if (read_window_end(phrase_of("%.*s", (int)(colon - text), text).text, pixel,
                               &span->from, &cause) &&
               read_window_end(colon + 1, pixel, &span->to, &cause) &&
               (span->from < 0 || span->to <= span->from)) {
        problem_raise(&cause, "a window must end after it starts; one that wraps ends past 100%%");
    }
    return !cause.raised || problem_raise(why, "--%s: error: %s", flag, cause.text);
}

static double wrapped(double time, double pixel) {
    return time - pixel * floor(time / pixel);
}

static bool read_windows(tap_choice *choice, problem *why) {
    const char *reference = choice->request->reference_window;
    const char *video = choice->request->video_window;
    return read_window(reference ? reference : "10%:50%", "reference-window", choice->pixel,
                       &choice->reference, why) &&
           read_window(video ? video : "50%:100%", "video-window", choice->pixel, &choice->video,
                       why);
}

/* Whether the reference level and then the video level fit in one pixel. */
static bool windows_fit(const tap_choice *choice) {
    double video = choice->video.to - choice->video.from;
    double gap = wrapped(choice->video.from - choice->reference.to + 1, choice->pixel) - 1;
    double reference = choice->reference.to - choice->reference.from + gap;
    return video + (samples_reference(choice) ? reference : 0) <= choice->pixel + 1;
}

/* The distance from a tap's sample to the nearer end of the window; negative outside it. */
static double window_slack(const tap_choice *choice, window span, int tap) {
    double instant = choice->pixel * tap / choice->family->taps + choice->delay;
    double off_centre =
        wrapped(instant - (span.from + span.to - choice->pixel) / 2, choice->pixel) -
        choice->pixel / 2;
    return round((span.to - span.from) / 2 - fabs(off_centre)) - (double)choice->request->skew;
}

/* The best tap outside `tried`. Of two equals it takes the later, as the level has settled more. */
static int best_tap(const tap_choice *choice, window span, uint64_t tried) {
    int taps = choice->family->taps;
    int first = (int)(wrapped(span.from - choice->delay, choice->pixel) / choice->pixel * taps);
    int best = -1;
    for (int step = 0; step < taps; step++) {
        int tap = (first + step) % taps;
        if (!(tried >> tap & 1) &&
            (best < 0 || window_slack(choice, span, tap) >= window_slack(choice, span, best))) {
            best = tap;
        }
    }
    return best;
}

/* ---- Trying a choice on the model ---- */

static void note_rule(const scenario *run, const afesim_rule *rule, solution *trial) {
    const afesim_result *result = afesim_get_result(run->chip, rule);
    standing state = standing_of(run, rule);
    if (state == STANDING_FAILED) {
        solution_add_text(trial, &trial->conflicts, rule->name);
    } else if (state == STANDING_WARNED) {
        solution_add_warning(trial, rule);
    }
    if (rule->kind == AFESIM_TIMING && rule->unit == AFESIM_UNIT_TIME && result->worst_limit) {
        solution_add_margin(trial, (margin){rule->name, rule->meaning, result->worst_slack,
                                            rests_on_assumption(rule, result->worst_limit)});
    }
}

static void note_window(const tap_choice *choice, const char *name, window span, int tap,
                        solution *trial) {
    double slack = window_slack(choice, span, tap);
    solution_add_margin(trial,
                        (margin){name, "The sample is inside the sensor's window", slack, true});
    if (slack <= 0) {
        solution_add_text(trial, &trial->conflicts, name);
    }
}

static void run_scenario_text(solution *trial, problem *why) {
    FILE *file = tmpfile();
    if (!file || fputs(trial->scenario, file) < 0 || fflush(file) != 0 ||
        fseek(file, 0, SEEK_SET) != 0) {
        problem_raise(why, "cannot write a temporary file: %s", strerror(errno));
    } else {
        scenario run;
        phrase path = phrase_of("/dev/fd/%d", fileno(file));
        if (scenario_load(&run, path.text, &(overrides){0}, why) &&
            scenario_run(&run, NULL, NULL)) {
            const afesim_rule *rule = NULL;
            for (int index = 0; (rule = afesim_rule_at(run.part, index)); index++) {
                note_rule(&run, rule, trial);
            }
        }
        scenario_free(&run);
    }
    if (file) {
        fclose(file);
    }
}

static solution try_choice(const tap_choice *choice, const solution *blank, problem *why) {
    solution trial = {blank->pool, .mode = blank->mode, .cycles = choice->cycles};
    if (samples_reference(choice)) {
        note_window(choice, "reference-window", choice->reference, choice->reference_tap, &trial);
    }
    note_window(choice, "video-window", choice->video, choice->video_tap, &trial);
    if (write_tap_scenario(choice, &trial, why)) {
        run_scenario_text(&trial, why);
    }
    free(trial.scenario);
    trial.scenario = NULL;
    trial.found = !why->raised && trial.conflicts.count == 0;
    return trial;
}

/* Fewer conflicts, then fewer warnings, then more slack in the rules that the two differ in. */
static bool is_better(const solution *a, const solution *b) {
    if (a->conflicts.count != b->conflicts.count || a->notes.count != b->notes.count) {
        return a->conflicts.count != b->conflicts.count ? a->conflicts.count < b->conflicts.count
                                                        : a->notes.count < b->notes.count;
    }
    double worst[2] = {INFINITY, INFINITY};
    const margin *first = a->margins.items;
    const margin *second = b->margins.items;
    for (size_t index = 0; index < a->margins.count && index < b->margins.count; index++) {
        if (first[index].slack != second[index].slack) {
            worst[0] = fmin(worst[0], first[index].slack);
            worst[1] = fmin(worst[1], second[index].slack);
        }
    }
    return worst[0] > worst[1];
}

static solution place_follower(tap_choice *choice, const solution *blank, problem *why) {
    choice->follower_tap = -1;
    solution best = try_choice(choice, blank, why);
    tap_choice moved = *choice;
    for (moved.follower_tap = 0;
         choice->family->follower && moved.follower_tap < choice->family->taps;
         moved.follower_tap++) {
        solution trial = try_choice(&moved, blank, why);
        if (is_better(&trial, &best)) {
            best = trial;
            *choice = moved;
        }
    }
    return best;
}

/* The best video tap may leave its follower no room, and then the next best is tried. */
static solution choose(tap_choice *choice, int64_t cycles, const solution *blank, problem *why) {
    enum { VIDEO_TAPS_TRIED = 4 };
    choice->cycles = cycles;
    choice->pixel = period_length(choice->request->clock) * (double)cycles;
    solution first = {blank->pool, .mode = blank->mode, .cycles = cycles};
    if (!read_windows(choice, why) || !windows_fit(choice)) {
        solution_add_text(&first, &first.conflicts, "the windows, which do not fit in one pixel");
        return first;
    }
    choice->reference_tap = best_tap(choice, choice->reference, 0);
    uint64_t tried = 0;
    for (int turn = 0; turn < (choice->family->follower ? VIDEO_TAPS_TRIED : 1); turn++) {
        choice->video_tap = best_tap(choice, choice->video, tried);
        tried |= UINT64_C(1) << (choice->video_tap & 63);
        solution trial = place_follower(choice, blank, why);
        if (trial.found) {
            return trial;
        }
        first = turn == 0 ? trial : first;
    }
    return first;
}

/* ---- The answer ---- */

typedef struct rate_search {
    tap_choice choice;
    const solution *blank;
} rate_search;

static bool rate_works(void *user, int64_t cycles, problem *why) {
    rate_search *search = user;
    return choose(&search->choice, cycles, search->blank, why).found;
}

static void add_field(void *user, const char *name, int value, const char *meaning) {
    solution_add_constant(user, name, value, meaning);
}

static void add_constants(const tap_choice *choice, solution *answer) {
    solution_add_constant(answer, "PIXEL_CYCLES", choice->cycles,
                          choice->cycles > 1 ? "the counter runs from 0 to one less"
                                             : "MCLK is the clock itself");
    if (choice->cycles > 1) {
        solution_add_constant(answer, "MCLK_RISE", 0, "starts the pixel");
        solution_add_constant(answer, "MCLK_FALL", choice->cycles / 2, "ends MCLK's high phase");
    }
    visit_tap_fields(choice, add_field, answer);
}

static bool read_mode(tap_choice *choice, solution *answer, problem *why) {
    const tap_family *family = choice->family;
    scenario run;
    if (solve_open_chip(choice->request, NULL, &run, why)) {
        choice->composite = solve_field(&run, "MOD");
        choice->delay = family->delay_option ? solve_option(&run, family->delay_option) : 0;
        bool cds = family->reference.sampling[0] && !solve_field(&run, "AIN1_SH_CDS");
        const char *sensor = cds ? "CCD" : "sample-and-hold";
        answer->mode = phrase_of("%s mode", choice->composite ? "video" : sensor);
    }
    scenario_free(&run);
    if (choice->request->reference_window && !samples_reference(choice)) {
        problem_raise(why, "--reference-window: error: the part takes no reference sample");
    }
    return !why->raised;
}

bool solve_taps(const solve_request *request, solution *answer, problem *why) {
    tap_choice choice = {request};
    for (size_t index = 0; index < sizeof families / sizeof *families; index++) {
        choice.family = strcmp(families[index].family, request->part->family) == 0
                            ? &families[index]
                            : choice.family;
    }
    if (!choice.family) {
        return problem_raise(why, "there is no solver for the %s", request->part->name);
    }
    if (!read_mode(&choice, answer, why)) {
        return false;
    }
    bool whole = answer->cycles > 0;
    int64_t cycles = cycles_to_try(request, answer);
    *answer = choose(&choice, cycles > 0 ? cycles : 1, answer, why);
    answer->found &= whole;
    answer->cycles = whole ? cycles : 0;
    if (answer->found) {
        add_constants(&choice, answer);
        if (!request->video_window || (samples_reference(&choice) && !request->reference_window)) {
            solution_add_text(answer, &answer->notes,
                              "A window that is not given is assumed: see `afesim solve --help`.");
        }
        return write_tap_scenario(&choice, answer, why);
    }
    answer->notes = (list){0};
    /* An odd count makes MCLK uneven, so odd and even counts are searched apart. */
    find_working_rates(request, answer, 2, rate_works, &(rate_search){choice, answer}, why);
    return !why->raised;
}
