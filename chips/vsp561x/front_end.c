/* The sampling pulses, the clamps with their references, and the samplers. */
#include "chips/vsp561x/wiring.h"

#define FIXED_CLAMP_VOLTS 2.2

/* An event's index holds a bit for each group that it concerns, and above them the pixel's slot. */
enum { BOTH_GROUPS = (1 << GROUPS) - 1 };

static bool concerns(event_data data, int index) {
    return data.index >> (index / 2) & 1;
}

/* ---- Clamps ---- */

static double clamp_volts(const afesim_chip *chip, int index) {
    switch (field_value(chip, FIELD_REF_SEL + index)) {
    case REF_DAC:
        return copier_of(chip)->dac_volts;
    case REF_EXTERNAL:
        return analog_volts(chip, PIN_REF_AIN);
    default:
        return FIXED_CLAMP_VOLTS;
    }
}

static bool clamp_should_close(const copier *state, int index) {
    const input_channel *input = &state->channels[index];
    const pulse_group *pulses = &state->groups[index / 2];
    return input->active && input->clamp_mode <= CLAMP_LINE &&
           ((pulses->shp && state->line.clpdm_at_clamps) ||
            (pulses->clp && input->clamp_mode == CLAMP_PIXEL));
}

void vsp561x_update_clamps(afesim_chip *chip) {
    copier *state = copier_of(chip);
    for (int index = 0; ac_coupled(chip) && index < CHANNELS; index++) {
        input_channel *input = &state->channels[index];
        if (input->clamped != clamp_should_close(state, index)) {
            input->clamped = !input->clamped;
            option_use(chip, OPT_CLPDM_WINDOW);
            analog_clamp(chip, PIN_AIN1 + index, input->clamped, clamp_volts(chip, index));
        }
    }
}

/* ---- Pulses, which matter only to a coupling capacitor or a trace ---- */

static void move_pulse(afesim_chip *chip, event_data data) {
    pulse_group *pulses = &copier_of(chip)->groups[(data.index - NODE_SHP_A) % GROUPS];
    if (data.index >= NODE_CLP_A) {
        pulses->clp = data.level.value;
    } else if (data.index <= NODE_SHP_B) {
        pulses->shp = data.level.value;
    }
    pin_drive(chip, data.index, data.level);
    vsp561x_update_clamps(chip);
}

static void plan_pulse(afesim_chip *chip, int node, bool needed, int rise, int half_taps) {
    const dll *loop = &copier_of(chip)->clock.loop;
    if ((needed || pin_watched(chip, node)) && half_taps > 0) {
        afesim_time delay = option_time(chip, OPT_MCK_DELAY);
        schedule(chip, delay + dll_length(loop, rise), move_pulse,
                 (event_data){.index = node, .level = logic_of(1)});
        schedule(chip, delay + dll_length(loop, 2 * rise + half_taps) / 2, move_pulse,
                 (event_data){.index = node, .level = logic_of(0)});
    }
}

static void plan_pulses(afesim_chip *chip, int group) {
    const pulse_group *pulses = &copier_of(chip)->groups[group];
    bool coupled = ac_coupled(chip);
    plan_pulse(chip, NODE_SHP_A + group, coupled, pulses->shp_rise, pulses->shp_half_taps);
    plan_pulse(chip, NODE_CLP_A + group, coupled, pulses->shp_rise, pulses->clamp_half_taps);
    plan_pulse(chip, NODE_SHD_A + group, false, pulses->shd_rise, pulses->shd_half_taps);
}

/* ---- Sampling ---- */

static void sample_reference(afesim_chip *chip, event_data data) {
    for (int index = 0; index < CHANNELS; index++) {
        input_channel *input = &copier_of(chip)->channels[index];
        if (concerns(data, index) && input->active && input->cds) {
            input->reference = analog_sample(chip, PIN_AIN1 + index);
        }
    }
}

static double black_volts(afesim_chip *chip, int index) {
    const input_channel *input = &copier_of(chip)->channels[index];
    if (input->clamp_mode == UNCLAMPED_AINGND && !input->cds) {
        return analog_sample(chip, PIN_AINGND1 + index);
    }
    if (field_value(chip, FIELD_REF_SEL + index) == REF_EXTERNAL) {
        rule_measure(chip, RULE_VREXT_RANGE, analog_volts(chip, PIN_REF_AIN));
    }
    return input->cds ? input->reference : clamp_volts(chip, index);
}

static void sample_signal(afesim_chip *chip, event_data data) {
    copier *state = copier_of(chip);
    pixel *samples = &state->pixels[data.index >> GROUPS];
    for (int index = 0; index < CHANNELS; index++) {
        const input_channel *input = &state->channels[index];
        if (!concerns(data, index)) {
            continue;
        }
        samples->sampled_at[index / 2] = chip->now;
        if (input->active && input->valid) {
            double volts = analog_sample(chip, PIN_AIN1 + index) - black_volts(chip, index);
            samples->levels[index] = amplifier_output(input->stage, input->sign * volts);
        }
    }
}

/* One event serves both groups where their taps agree, as they usually do. */
static void plan_samples(afesim_chip *chip, event_fn *take, int slot, int tap_a, int tap_b) {
    const dll *loop = &copier_of(chip)->clock.loop;
    afesim_time delay = option_time(chip, OPT_MCK_DELAY);
    int first = tap_a == tap_b ? BOTH_GROUPS : 1 << GROUP_A;
    schedule(chip, delay + dll_tap(loop, tap_a), take,
             (event_data){.index = slot << GROUPS | first});
    if (first != BOTH_GROUPS) {
        schedule(chip, delay + dll_tap(loop, tap_b), take,
                 (event_data){.index = slot << GROUPS | 1 << GROUP_B});
    }
}

/* ---- The section's entry points ---- */

void vsp561x_front_end_clock(afesim_chip *chip) {
    copier *state = copier_of(chip);
    const pulse_group *a = &state->groups[GROUP_A];
    const pulse_group *b = &state->groups[GROUP_B];
    int slot = (int)(state->clock.cycle % PIPELINE_STAGES);
    bool first_of_line = state->line.count == 0 && !field_value(chip, FIELD_LS_CNT_RST);
    state->pixels[slot] = (pixel){
        {NAN, NAN, NAN, NAN}, {chip->now, chip->now}, true, first_of_line, state->line.clpdm};
    plan_samples(chip, sample_reference, slot, a->shp_fall, b->shp_fall);
    plan_samples(chip, sample_signal, slot, a->shd_fall, b->shd_fall);
    plan_pulses(chip, GROUP_A);
    plan_pulses(chip, GROUP_B);
}

/* Returns whether its taps exist. */
static bool configure_group(afesim_chip *chip, int group) {
    pulse_group *pulses = &copier_of(chip)->groups[group];
    bool manual = field_value(chip, FIELD_CLP_TF_AT_DIS);
    int clamp_fall = (int)field_value(chip, FIELD_CLP_TF + group);
    pulses->shp_rise = (int)field_value(chip, FIELD_SHP_TR + group);
    pulses->shp_fall = (int)field_value(chip, FIELD_SHP_TF + group);
    pulses->shd_rise = (int)field_value(chip, FIELD_SHD_TR + group);
    pulses->shd_fall = (int)field_value(chip, FIELD_SHD_TF + group);
    pulses->shp_half_taps = 2 * taps_between(pulses->shp_rise, pulses->shp_fall, TAPS);
    pulses->shd_half_taps = 2 * taps_between(pulses->shd_rise, pulses->shd_fall, TAPS);
    pulses->clamp_half_taps =
        manual ? 2 * taps_between(pulses->shp_rise, clamp_fall, TAPS) : pulses->shp_half_taps / 2;
    return pulses->shp_rise < TAPS && pulses->shp_fall < TAPS && pulses->shd_rise < TAPS &&
           pulses->shd_fall < TAPS && (!manual || clamp_fall < TAPS);
}

void vsp561x_front_end_configure(afesim_chip *chip) {
    copier *state = copier_of(chip);
    bool defined = state->registers_known && field_value(chip, FIELD_AIN_CH_SEL) != CH_SEL_RESERVED;
    const bool taps_exist[GROUPS] = {configure_group(chip, GROUP_A),
                                     configure_group(chip, GROUP_B)};
    for (int index = 0; index < CHANNELS; index++) {
        input_channel *input = &state->channels[index];
        input->cds = !field_value(chip, FIELD_SH_CDS + index);
        input->reference = input->cds && input->active ? input->reference : NAN;
        input->clamp_mode = (int)field_value(chip, FIELD_CLP_SEL + index);
        input->sign = field_value(chip, FIELD_POL + index) ? 1 : -1;
        input->valid = defined && taps_exist[index / 2] &&
                       field_value(chip, FIELD_REF_SEL + index) != REF_RESERVED;
    }
    if (field_value(chip, FIELD_REF_DAC_IN)) {
        analog_release(chip, PIN_REF_AIN);
    } else {
        analog_drive(chip, PIN_REF_AIN, state->dac_volts);
    }
}

void vsp561x_front_end_power_on(afesim_chip *chip) {
    for (int node = NODE_SHP_A; node <= NODE_CLP_B; node++) {
        pin_drive(chip, node, logic_of(0));
    }
    for (int index = 0; index < CHANNELS; index++) {
        copier_of(chip)->channels[index].reference = NAN;
        if (ac_coupled(chip)) {
            input_circuit circuit = {option_use(chip, OPT_SWITCH_RESISTANCE),
                                     option_use(chip, OPT_INPUT_CAPACITANCE),
                                     option_use(chip, OPT_LEAKAGE)};
            analog_couple(chip, PIN_AIN1 + index, circuit, clamp_volts(chip, index));
        }
    }
}
