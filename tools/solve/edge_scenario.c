/* The scenario that proves a placement of edges, by scanning a picture with it. */
#include "tools/solve/edges.h"
#include "waveforms/support/output_file.h"

static void write_registers(const edge_problem *task, const scenario *run, FILE *stream) {
    const afesim_field *offset = afesim_field_find(run->part, "OFFSET_R");
    /* A little above 0 mV on either part, so that no device's zero error clips black. */
    unsigned lifted = offset->width == 8 ? 0xF0 : 0x230;
    fprintf(stream, "registers: {CONFIG: 0x%02X, OFFSET_R: 0x%X, OFFSET_G: 0x%X, OFFSET_B: 0x%X}\n",
            (unsigned)solve_field(run, "CONFIG"), lifted, lifted, lifted);
    if (solve_field(run, "EXT_REF")) {
        fputs("pins: {VREF: 1V}\n", stream);
    }
}

static phrase pulse(const solve_request *request, int64_t rise, int64_t fall) {
    return phrase_of("{start: %s, end: %s}", cycles_as_time(request, rise).text,
                     cycles_as_time(request, fall).text);
}

static void write_pulses(const edge_problem *task, const int64_t *edges, int64_t cycles,
                         FILE *stream) {
    const solve_request *request = task->request;
    const int64_t *sampling = edges + task->adcck_edges;
    int64_t wait = sampling[0] < 0 ? cycles : 0; /* a pulse may not begin before the scan */
    fprintf(stream, "pulses:\n  ADCCK:\n");
    for (int edge = 0; edge < task->adcck_edges; edge += 2) {
        fprintf(stream, "    - %s\n", pulse(request, edges[edge], edges[edge + 1]).text);
    }
    for (int edge = 0; edge < task->pulse_edges; edge += 2) {
        fprintf(stream, "  CK%d: %s\n", 1 + edge / 2,
                pulse(request, sampling[edge] + wait, sampling[edge + 1] + wait).text);
    }
    if (uses_strt(task)) {
        fprintf(stream, "  STRT: {every: line, active: low, start: -100ns, end: %s}\n",
                cycles_as_time(request, edges[task->adcck_edges - 1] + wait).text);
    }
}

void write_edge_scenario(const edge_problem *task, const placement *best, const scenario *run,
                         solution *answer, problem *why) {
    FILE *stream = solution_open_scenario(task->request, answer, why);
    if (!stream) {
        return;
    }
    write_registers(task, run, stream);
    /* ADCCK may be uneven, so it is a pulse, and the blank pixels empty the pipeline. */
    fprintf(stream, "scan: {pixel: %s, dummy: 2, active: 32, blank: 12, lines: 4}\n",
            cycles_as_period(task->request, answer->cycles).text);
    write_pulses(task, best->cycles, answer->cycles, stream);
    fputs(task->pulse_edges == 2 ? "sensor:\n  type: cis\n  follow: {pixel: CK1 rising}\n"
                                 : "sensor:\n  type: ccd\n  reset_width: 5ns\n"
                                   "  follow: {pixel: CK1 rising, video: CK2 rising}\n",
          stream);
    fputs("  pattern: chart\n  swing: 1.8V\nexpect:\n  - picture: matches\n", stream);
    memory_stream_close(stream, &answer->scenario, why);
}
