/* The controller's clocks, the sensor's waveform, and codes read back from the pins. */
#include "tests/chips/vsp3xxx/controller.h"

#include <string.h>

/* ADCCK period and high time, then CK1's and CK2's edges, in ns. */
typedef double timing_row[6];

static const timing_row vsp32x0_fastest[MODE_COUNT] = {
    [CCD_3] = {125, 62.5, -200, -140, -100, -50},
    [CCD_1] = {125, 62.5, -80, -55, -40, -15},
    [CIS_3] = {125, 62.5, -150, -50},
    [CIS_1] = {125, 62.5, -80, -30},
};

/* With one channel the pulses must fit ADCCK's low phase, so 100 ns is out of reach:
 * 40 + (10 + 20 + 15 + 20 + 10) for a CCD, and 40 + (10 + 20 + 40) for a CIS. */
static const timing_row vsp3000_fastest[MODE_COUNT] = {
    [CCD_3] = {100, 50, -180, -140, -100, -42.5},
    [CCD_1] = {115, 40, -65, -45, -30, -10},
    [CIS_3] = {100, 50, -120, -42.5},
    [CIS_1] = {110, 40, -60, -40},
};

/* With one CCD channel, only an uneven ADCCK leaves room for the listed tCNV. */
static const timing_row vsp3000_rated[MODE_COUNT] = {
    [CCD_3] = {166, 83, -203, -143, -103, -53},
    [CCD_1] = {166, 53, -100.5, -78, -63, -40.5},
    [CIS_3] = {166, 83, -153, -53},
    [CIS_1] = {166, 83, -70.5, -43},
};

static pixel_timing timing_from(const timing_row *rows, uint32_t config) {
    const double *row = rows[(config & CIS ? CIS_3 : CCD_3) + (config & ONE_CHANNEL ? 1 : 0)];
    return (pixel_timing){NSEC(row[0]), NSEC(row[1]), NSEC(row[2]),
                          NSEC(row[3]), NSEC(row[4]), NSEC(row[5])};
}

pixel_timing fastest_timing(const controller *host) {
    return timing_from(is_part(host, VSP3000) ? vsp3000_fastest : vsp32x0_fastest, host->config);
}

pixel_timing rated_timing(const controller *host) {
    return timing_from(is_part(host, VSP3000) ? vsp3000_rated : vsp32x0_fastest, host->config);
}

int conversions_per_pixel(const controller *host) {
    return host->config & ONE_CHANNEL ? 1 : COLOURS;
}

afesim_time pixel_period(const controller *host) {
    return conversions_per_pixel(host) * host->timing.period;
}

static int colour_of(const controller *host, int conversion) {
    if (host->config & ONE_CHANNEL) {
        return host->config & SEL_GREEN ? GREEN : host->config & SEL_BLUE ? BLUE : RED;
    }
    return host->config & MUX_BGR ? BLUE - conversion % COLOURS : conversion % COLOURS;
}

static void plan_pulse(controller *host, const char *pin, afesim_time rise, afesim_time fall) {
    if (!host->stuck_pin || strcmp(host->stuck_pin, pin) != 0) {
        rig_pulse(host->bench, pin, rise, fall);
    }
}

static void plan_pixel(controller *host, afesim_time edge, const pixel *light) {
    const pixel_timing *at = &host->timing;
    double dark = host->dark_level + light->shift;
    plan_pulse(host, "CK1", edge + at->ck1_rise, edge + at->ck1_fall);
    if (!(host->config & CIS)) {
        plan_pulse(host, "CK2", edge + at->ck2_rise, edge + at->ck2_fall);
    }
    for (int colour = 0; colour < COLOURS; colour++) {
        const char *pin = signal_pins[colour];
        if (host->config & CIS) {
            rig_volts(host->bench, edge + at->ck1_rise, pin, dark + light->signal[colour]);
        } else {
            rig_volts(host->bench, edge + at->ck1_rise, pin, dark);
            rig_volts(host->bench, edge + at->ck2_rise, pin, dark - light->signal[colour]);
        }
    }
}

void plan_line(controller *host, const pixel *pixels, int count) {
    enum { LEAD_CYCLES = 6, TAIL_CYCLES = 12 };
    afesim_time period = host->timing.period;
    int cycles = LEAD_CYCLES + count * conversions_per_pixel(host) + TAIL_CYCLES;
    host->first_edge = host->now + LEAD_CYCLES * period;
    if (is_part(host, VSP3000) && host->strt_setup != AFESIM_NEVER) {
        rig_logic(host->bench, host->now - NSEC(50), "STRT", 0);
        rig_logic(host->bench, host->first_edge - host->strt_setup, "STRT", 1);
    }
    for (int cycle = 0; cycle < cycles; cycle++) {
        afesim_time rise = host->now + cycle * period;
        plan_pulse(host, "ADCCK", rise, rise + host->timing.high);
    }
    for (int index = 0; index < count; index++) {
        plan_pixel(host, host->first_edge + index * pixel_period(host), &pixels[index]);
    }
    host->now += (cycles + 1) * period;
}

void scan_line(controller *host, const pixel *pixels, int count) {
    plan_line(host, pixels, count);
    rig_run_to(host->bench, host->now - host->timing.period);
}

afesim_time output_edge(const controller *host, int conversion) {
    return host->first_edge + (conversion + host->part->latency) * host->timing.period;
}

int code_on_pins(const controller *host, int conversion) {
    afesim_time edge = output_edge(host, conversion);
    afesim_logic first = recorded_level(host->bus, edge + host->timing.high);
    afesim_logic second = recorded_level(host->bus, edge + host->timing.period);
    if (first.unknown || second.unknown) {
        return UNKNOWN_CODE;
    }
    if (!(host->config & DEMUX)) {
        return first.value == second.value ? (int)first.value : UNKNOWN_CODE;
    }
    int lane = is_part(host, VSP3200) ? 8 : 0;
    return (int)((first.value >> lane) << 8 | second.value >> lane);
}

int convert(controller *host, double signal) {
    scan_line(host, &(pixel){{signal, signal, signal}}, 1);
    return code_on_pins(host, 0);
}

double signal_for(const controller *host, int code) {
    return (code + 0.5) * 2 / host->part->codes;
}

static int test_code(const controller *host, int index, int colour) {
    return (index * COLOURS + colour + 1) * 0x9E37 % host->part->codes;
}

int wrong_codes_in_test_line(controller *host) {
    pixel line[8] = {0};
    for (int index = 0; index < LENGTH(line); index++) {
        for (int colour = 0; colour < COLOURS; colour++) {
            line[index].signal[colour] = signal_for(host, test_code(host, index, colour));
        }
    }
    scan_line(host, line, LENGTH(line));
    int wrong = 0;
    int each = conversions_per_pixel(host);
    for (int index = 0; index < LENGTH(line) * each; index++) {
        wrong += code_on_pins(host, index) != test_code(host, index / each, colour_of(host, index));
    }
    return wrong;
}
