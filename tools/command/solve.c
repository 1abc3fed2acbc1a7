/* afesim solve */
#include "tools/command/commands.h"
#include "tools/command/simulate.h"
#include "tools/solve/report.h"
#include "waveforms/support/output_file.h"

#include <stdlib.h>

static const flag flags[] = {
    {"chip", "PART", "The part (required)"},
    {"clock", "FREQ", "The controller's clock, on whose edges the pins can change (required)"},
    {"pixel-rate", "FREQ", "The pixel rate, or its period (required)"},
    {"skew", "TIME", "The most that the board delays one pin against another"},
    {"set", "FIELD=VALUE", "Choose the mode by a register field (repeatable)"},
    {"option", "NAME=VALUE", "Change a figure or an assumption (repeatable)"},
    {"reference-window", "FROM:TO",
     "Parts with a DLL: where the sensor's reference level is valid"},
    {"video-window", "FROM:TO", "The same for its video level"},
    {"scenario", "FILE", "Write a scenario that proves the solution"},
    {"json", "FILE", "Write the solution"},
    {0},
};

static void read_rate(arguments *given, const char *name, period *rate) {
    const char *text = required_flag(given, name);
    problem cause = {0};
    if (text) {
        parse_period(text, rate, &cause);
    }
    blame_flag(given, name, &cause);
}

static bool read_request(arguments *given, solve_request *request) {
    request->part = read_chip_flag(given);
    read_rate(given, "clock", &request->clock);
    read_rate(given, "pixel-rate", &request->pixel);
    read_time_flag(given, "skew", &request->skew);
    read_device_flags(given, &request->mode);
    request->reference_window = flag_value(given, "reference-window");
    request->video_window = flag_value(given, "video-window");
    return !given->why.raised;
}

/* Returns where the text should go, which is not where a file has gone. */
static FILE *write_files(const solve_request *request, const solution *answer, arguments *given) {
    const char *scenario_path = answer->found ? flag_value(given, "scenario") : NULL;
    const char *json_path = flag_value(given, "json");
    output_file files[2] = {0};
    bool opened = (!scenario_path || output_open_next(files, 0, scenario_path, &given->why)) &&
                  (!json_path || output_open_next(files, 1, json_path, &given->why));
    if (opened && scenario_path) {
        fputs(answer->scenario, files[0].stream);
    }
    if (opened && json_path) {
        write_solution_json(request, answer, files[1].stream, &given->why);
    }
    FILE *text = output_text_stream(files, 2);
    output_commit_all(files, 2, &given->why);
    output_discard_all(files, 2);
    return text;
}

static int solve_timing(arguments *given) {
    solve_request request = {0};
    solution answer = {&given->pool};
    if (read_request(given, &request) && solve(&request, &answer, &given->why)) {
        FILE *stream = write_files(&request, &answer, given);
        if (!given->why.raised) {
            print_solution(&request, &answer, stream);
            print_solution_verdict(&answer, stream);
        }
    }
    free(answer.scenario);
    return answer.found ? EXIT_HELD : EXIT_VIOLATED;
}

const command solve_command = {
    "solve",
    "--chip PART --clock FREQ --pixel-rate FREQ",
    "Find the legal clock edges or sampling taps with the most slack",
    0,
    0,
    (const flag *const[]){flags, NULL},
    "A window is two times or percentages of the pixel, from MCLK rising. They default\n"
    "to 10%:50% for the reference level and 50%:100% for the video level.\n"
    "The exit status is 1 if no solution exists.\n\n"
    "Example:\n"
    "  afesim solve --chip vsp3200 --clock 96MHz --pixel-rate 2MHz --skew 1ns --scenario "
    "proof.yaml\n",
    solve_timing,
};
