#include "tools/solve/solve.h"

#include <math.h>
#include <string.h>

/* 2.667 MHz is meant to be a third of 8 MHz. */
#define RATE_ROUNDING 0.002

bool solve(const solve_request *request, solution *answer, problem *why) {
    double cycles = period_length(request->pixel) / period_length(request->clock);
    bool whole = fabs(cycles - round(cycles)) <= RATE_ROUNDING * cycles;
    answer->cycles = whole ? llround(cycles) : 0;
    return solve_edges(request, answer, why);
}

bool solve_open_chip(const solve_request *request, const char *const *first, scenario *run,
                     problem *why) {
    arena pool = {.why = why};
    overrides changes = request->mode;
    changes.ideal = true;
    changes.fields = (list){0};
    for (; first && *first; first++) {
        list_append_text(&changes.fields, &pool, *first);
    }
    FOR_EACH(const char *, each, request->mode.fields) {
        list_append_text(&changes.fields, &pool, *each);
    }
    bool opened = scenario_attach(run, &(attachment){request->part, "solve"}, &changes, why);
    arena_free(&pool);
    return opened;
}

uint32_t solve_field(const scenario *run, const char *name) {
    afesim_logic value = {0, 0};
    afesim_get_field(run->chip, afesim_field_find(run->part, name), &value);
    return value.value;
}

double solve_option(const scenario *run, const char *name) {
    return afesim_get_option(run->chip, afesim_option_find(run->part, name));
}

void solution_add_constant(solution *answer, const char *name, int64_t value, const char *meaning) {
    constant *added = list_append(&answer->constants, answer->pool, sizeof *added);
    if (added) {
        *added =
            (constant){arena_text(answer->pool, name), value, arena_text(answer->pool, meaning)};
    }
}

margin *solution_add_margin(solution *answer, margin entry) {
    margin *added = list_append(&answer->margins, answer->pool, sizeof *added);
    if (added) {
        *added = entry;
    }
    return added;
}

void solution_add_text(solution *answer, list *texts, const char *text) {
    list_append_text(texts, answer->pool, arena_text(answer->pool, text));
}

FILE *solution_open_scenario(const solve_request *request, solution *answer, problem *why) {
    FILE *stream = open_memstream(&answer->scenario, &answer->scenario_size);
    if (!stream) {
        problem_raise(why, "out of memory");
        return NULL;
    }
    fprintf(stream, "format: 1\ntitle: Timing solved for %s, on a clock of %s\nchip: %s\n",
            answer->mode.text,
            phrase_quantity(1e15 / period_length(request->clock), AFESIM_UNIT_HERTZ).text,
            request->part->name);
    scenario run;
    const char *heading = "options:\n";
    const afesim_option *option = NULL;
    bool opened = solve_open_chip(request, NULL, &run, why);
    for (int index = 0; opened && (option = afesim_option_at(run.part, index)); index++) {
        double value = afesim_get_option(run.chip, option);
        bool rounded = period_scaled(request->clock, answer->cycles).fraction != 0 &&
                       strcmp(option->name, "tolerance") == 0 && value == 0;
        if (rounded || (value != option->initial && strcmp(option->name, "initial_state") != 0)) {
            fprintf(stream, "%s  %s: %s\n", heading, option->name,
                    rounded ? "2fs   # edges are rounded to whole femtoseconds"
                            : phrase_option(option, value).text);
            heading = "";
        }
    }
    scenario_free(&run);
    return stream;
}

phrase cycles_as_time(const solve_request *request, int64_t cycles) {
    return phrase_of("%sns", phrase_fixed(period_times(request->clock, cycles), AFESIM_NS).text);
}

phrase cycles_as_period(const solve_request *request, int64_t cycles) {
    double length = period_length(request->clock) * (double)cycles;
    return phrase_of("%sns", phrase_number(length / (double)AFESIM_NS, 14).text);
}
