#include "tests/chips/vsp10t21/camera.h"

afesim_time send_frame(rig *bench, afesim_time start, serial_timing_plan plan, uint32_t word,
                       int bits) {
    afesim_time edge = start + NSEC(40);
    rig_logic(bench, edge - plan.cs_setup, "CS", 0);
    for (int bit = bits - 1; bit >= 0; bit--, edge += plan.pulse + plan.gap) {
        rig_logic(bench, edge - plan.data_setup, "SDIN", word >> bit & 1);
        rig_logic(bench, edge, "SCLK", !plan.idles_high);
        rig_logic(bench, edge + plan.pulse, "SCLK", plan.idles_high);
    }
    rig_logic(bench, edge - plan.gap + plan.cs_hold, "CS", 1);
    return edge + NSEC(20);
}

afesim_time write_word(rig *bench, afesim_time start, uint32_t address, uint32_t data) {
    return send_frame(bench, start, USUAL_FRAME, address << 10 | data, 16);
}

rig *ready_camera(void) {
    rig *bench = rig_create(PART);
    rig_choice(bench, "initial_state", "ready");
    return bench;
}

void run_mclk(rig *bench, int count) {
    rig_clock(bench, "MCLK", cycle_time(-2), PERIOD, PERIOD / 2, count + LATENCY + 4);
}

void ccd_pixels(rig *bench, int first, int count, double signal) {
    rig_volts(bench, 0, "DINP", REFERENCE_VOLTS);
    for (int cycle = first; cycle < first + count; cycle++) {
        rig_volts(bench, cycle_time(cycle) + PERIOD / 2, "DINP", REFERENCE_VOLTS - signal);
        rig_volts(bench, cycle_time(cycle + 1), "DINP", REFERENCE_VOLTS);
    }
}

void hold_low(rig *bench, const char *pin, int first, int count) {
    rig_logic(bench, cycle_time(first), pin, 0);
    rig_logic(bench, cycle_time(first + count), pin, 1);
}

const recorded_sample *sample_of(const rig *bench, int cycle) {
    for (int index = 0; index < bench->sample_count; index++) {
        afesim_time taken = bench->samples[index].sampled_at;
        if (taken >= cycle_time(cycle) && taken < cycle_time(cycle + 1)) {
            return &bench->samples[index];
        }
    }
    return NULL;
}

int code_of(const rig *bench, int cycle) {
    const recorded_sample *sample = sample_of(bench, cycle);
    if (!sample) {
        ck_abort_msg("cycle %d gave no sample", cycle);
        return -1;
    }
    return sample->known ? (int)sample->code : -1;
}
