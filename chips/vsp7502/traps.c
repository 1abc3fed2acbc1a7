/* Settings that are out of range, and defaults that were left as they are. The part passes through
 * those defaults while it is being set up, so they count only over a whole frame or a whole run. */
#include "chips/vsp7502/wiring.h"

static traps *traps_of(const afesim_chip *chip) {
    return &afe_of(chip)->traps;
}

static const char *name_of(const afesim_chip *chip, int field) {
    return chip->registers.fields[field].row->info.name;
}

/* ---- Values ---- */

void vsp7502_check_code(afesim_chip *chip, int field, bool listed, const char *outcome) {
    if (!field_known(chip, field) || !setting_is_new(chip, field, field_value(chip, field))) {
        return;
    }
    if (listed) {
        rule_pass(chip, RULE_UNDEFINED_CODE);
    } else {
        rule_fail(chip, RULE_UNDEFINED_CODE, "%s is %d; %s", name_of(chip, field),
                  field_int(chip, field), outcome);
    }
}

static bool is_one_of(const afesim_chip *chip, int field, unsigned codes) {
    return codes >> field_value(chip, field) & 1;
}

void vsp7502_traps_configure(afesim_chip *chip) {
    const unsigned monitors = 1 << 0 | 1 << 2 | 1 << 4 | 1 << 6 | 1 << 8 | 1 << 9;
    const unsigned biases = 1 << 1 | 1 << 2 | 1 << 5;
    vsp7502_check_code(chip, FIELD_MON_SEL, is_one_of(chip, FIELD_MON_SEL, monitors),
                       "AFEMON is X");
    vsp7502_check_code(chip, FIELD_PT_RBIAS, is_one_of(chip, FIELD_PT_RBIAS, biases),
                       "the model runs as with the normal bias");
    for (int field = FIELD_OBLEV; field < FIELD_OBLEV + CHANNELS; field++) {
        if (field_known(chip, field) && setting_is_new(chip, field, field_value(chip, field))) {
            rule_measure_of(chip, RULE_OBLEV_RANGE, field_value(chip, field), name_of(chip, field));
        }
    }
    bool inhibited = field_value(chip, FIELD_INPMOD);
    traps_of(chip)->inhibited_all_frame &= inhibited && afe_of(chip)->lvds.driven;
    traps_of(chip)->used_while_inhibited &= inhibited;
}

/* ---- Waiting in vain ---- */

/* Longer than the greatest latency. */
enum { PATIENT_CYCLES = 2 * PIPELINE_STAGES };

static void wait_a_cycle(afesim_chip *chip, patience *wait) {
    if (wait->cycles == 0) {
        *wait = (patience){chip->now, 1};
    } else if (wait->cycles < PATIENT_CYCLES &&
               (double)(chip->now - wait->since) > option_peek(chip, OPT_LOCK_TIME)) {
        wait->cycles++;
    }
}

void vsp7502_traps_cycle(afesim_chip *chip) {
    const vsp7502 *afe = afe_of(chip);
    traps *seen = traps_of(chip);
    if (!seen->pixel_sent) {
        wait_a_cycle(chip, &seen->for_pixel);
    }
    if (!afe->clock.locked && afe->path.awake && lanes_awake(chip)) {
        wait_a_cycle(chip, &seen->for_lock);
    } else {
        seen->for_lock.cycles = 0;
    }
}

static const char *why_unlocked(afesim_chip *chip) {
    if (field_value(chip, FIELD_RST_DLL)) {
        return "RST_DLL is still 1";
    }
    if (afe_of(chip)->clock.stalled) {
        return "MCLK stopped while MCKSTPEN was 0, and the DLL was not reset";
    }
    return "MCLK is too unsteady for lock_jump, or too slow for stop_time";
}

static const char *why_no_pixels(afesim_chip *chip) {
    const vsp7502 *afe = afe_of(chip);
    unsigned sending = afe->path.awake & lanes_awake(chip);
    if (!afe->path.awake) {
        return afe->power == POWER_RESET ? "RST is not high" : "STB or STB_CH_x is still set";
    }
    if (!sending) {
        return "STB_LVDSA_x is still 1, its default; INPMOD must be cleared too";
    }
    if (!(sending & ~field_bits(chip, FIELD_MSKBOUT, CHANNELS))) {
        return "MSKBOUT_x masks every channel that is in use";
    }
    if (field_value(chip, FIELD_RDBACK) == READ_PARALLEL) {
        return "RDBACK is still 3, so a register takes their place";
    }
    if (signal_active(chip, PBLK) && !field_value(chip, FIELD_MASK_DATA)) {
        return "PBLK masks them; see SEL_PBLK and MASK_DATA";
    }
    return "every word was X, masked or a sync code";
}

static bool has_failed(const afesim_chip *chip, int rule) {
    return chip->rules.rules[rule].violations > 0;
}

static void check_outcome(afesim_chip *chip) {
    const traps *seen = traps_of(chip);
    bool explained = has_failed(chip, RULE_INPMOD) || has_failed(chip, RULE_LANE_STANDBY);
    if (seen->for_lock.cycles == PATIENT_CYCLES) {
        rule_fail(chip, RULE_DLL_LOCK, "the run ended without a lock: %s", why_unlocked(chip));
    } else if (seen->pixel_sent || (seen->for_pixel.cycles == PATIENT_CYCLES && !explained)) {
        rule_require(chip, RULE_NO_PIXELS, seen->pixel_sent, why_no_pixels(chip));
    }
    if (seen->black_seen || seen->sent_whole_frame) {
        rule_require(chip, RULE_CLPOB_MISSING, seen->black_seen,
                     "it never came, so the black level is not corrected and OBLEV is not met");
    }
}

/* ---- Use ---- */

/* Called in the first cycle of each line, and of each new setting. */
void vsp7502_traps_note_use(afesim_chip *chip, bool line_began) {
    const vsp7502 *afe = afe_of(chip);
    traps *seen = traps_of(chip);
    bool inhibited = field_value(chip, FIELD_INPMOD);
    if (!afe->path.awake) {
        return;
    }
    seen->used_while_inhibited |= inhibited && (line_began || afe->lvds.driven);
    seen->run.expected |= !inhibited || line_began ? afe->path.awake : 0;
    seen->run.driven |= afe->lvds.driven;
    seen->frame.driven |= afe->lvds.driven;
    if (line_began && !inhibited && afe->lvds.driven) {
        if (!afe->clock.locked) {
            option_use(chip, OPT_LOCK_TIME);
        }
        rule_require(
            chip, RULE_DLL_LOCK, afe->clock.locked,
            "a line began before it locked, so its first codes are lost; start MCLK sooner");
    }
}

static void check_lanes(afesim_chip *chip, lane_use use, const char *when) {
    unsigned silent = use.expected & ~use.driven;
    if (silent) {
        rule_fail(chip, RULE_LANE_STANDBY, "%s%s stayed 1 %s",
                  name_of(chip, FIELD_STB_LVDSA + __builtin_ctz(silent)),
                  silent & (silent - 1) ? " and others" : "", when);
    } else if (use.expected && !(use.driven & (CKS0_BIT | CKS1_BIT))) {
        rule_fail(chip, RULE_LANE_STANDBY, "STB_CLKOA and STB_CLKOB stayed 1 %s", when);
    } else if (use.expected) {
        rule_pass(chip, RULE_LANE_STANDBY);
    }
}

void vsp7502_traps_begin_frame(afesim_chip *chip) {
    const vsp7502 *afe = afe_of(chip);
    traps *seen = traps_of(chip);
    bool inhibited = field_value(chip, FIELD_INPMOD);
    if (seen->inhibited_all_frame) {
        rule_fail(chip, RULE_INPMOD, "a whole frame was sent while it was 1, and its codes are X");
    }
    seen->sent_whole_frame |= seen->frame.expected && seen->pixel_sent;
    if (!seen->first_vd) {
        /* Patterns that were written take effect only now. */
        seen->first_vd = chip->now;
        seen->pixel_sent = false;
        seen->for_pixel.cycles = 0;
    }
    seen->frame.expected &= afe->path.awake;
    check_lanes(chip, seen->frame, "for a whole frame");
    seen->frame = (lane_use){inhibited ? 0 : afe->path.awake, afe->lvds.driven};
    seen->inhibited_all_frame = inhibited && afe->lvds.driven;
}

void vsp7502_traps_finish(afesim_chip *chip) {
    traps *seen = traps_of(chip);
    const afesim_field *pending = registers_first_pending(chip);
    if (pending) {
        rule_fail(chip, RULE_VD_PENDING, "%s never took effect, since no VD came after the write",
                  pending->name);
    }
    if (seen->used_while_inhibited || seen->run.expected) {
        rule_require(chip, RULE_INPMOD, !seen->used_while_inhibited,
                     "it is still 1, its default, so the codes are X");
    }
    seen->run.expected &= ~field_bits(chip, FIELD_STB_CH, CHANNELS);
    check_lanes(chip, seen->run, "for the whole run");
    check_outcome(chip);
}
