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
}
