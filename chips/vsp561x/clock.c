/* MCLK: its period, the DLL's lock, and the order in which a cycle's work is done. */
#include "chips/vsp561x/wiring.h"

static master_clock *clock_of(const afesim_chip *chip) {
    return &copier_of(chip)->clock;
}

/* Warns once for each spell without lock. */
void vsp561x_require_lock(afesim_chip *chip, const char *occasion) {
    master_clock *clock = clock_of(chip);
    if (clock->locked) {
        rule_pass(chip, RULE_DLL_UNLOCKED);
    } else if (!clock->warned_of_lock && clock->loop.period > 0) {
        clock->warned_of_lock = true;
        rule_fail(chip, RULE_DLL_UNLOCKED,
                  "%s. Until MCLK has been steady for the option lock_time, there are no codes and "
                  "the fast clocks are X",
                  occasion);
    }
}

RARELY_CALLED static void set_lock(afesim_chip *chip, bool locked) {
    copier *state = copier_of(chip);
    state->clock.locked = locked;
    state->clock.warned_of_lock = false;
    pin_drive(chip, NODE_LOCKED, logic_of(locked));
    if (!locked) {
        for (int stage = 0; stage < PIPELINE_STAGES; stage++) {
            state->pixels[stage] = (pixel){.taken = false};
        }
        state->clock.spread = (modulation){0};
        vsp561x_output_stop(chip);
        vsp561x_fast_park(chip);
    }
}

/* One long gap is standby. A second in a row shows a clock that is merely too slow. */
static bool was_standby(afesim_chip *chip, afesim_time period) {
    master_clock *clock = clock_of(chip);
    bool gap = period > (afesim_time)option_peek(chip, OPT_STANDBY_GAP);
    bool standby = gap && !clock->after_gap;
    clock->after_gap = gap;
    if (gap) {
        option_use(chip, OPT_STANDBY_GAP);
        dll_restart(&clock->loop);
    }
    return standby;
}

static void follow_lock(afesim_chip *chip, bool standby) {
    master_clock *clock = clock_of(chip);
    bool locked = dll_clock(&clock->loop, chip->now);
    bool jumped = clock->locked && !locked && !standby;
    bool enabled = field_value(chip, FIELD_EN_OUT);
    if (clock->locked && enabled && !standby) {
        rule_require(chip, RULE_LOCK_LOST, locked,
                     "the period changed by more than the option lock_jump");
    }
    if (locked != clock->locked) {
        set_lock(chip, locked);
    }
    if (!locked && (clock->loop.period > 0 || !clock->loop.ready)) {
        option_use(chip, OPT_LOCK_TIME);
    }
    if (jumped) {
        option_use(chip, OPT_LOCK_JUMP);
        vsp561x_require_lock(chip, "MCLK's period jumped");
    } else if (enabled) {
        vsp561x_require_lock(chip, "EN_OUT is 1");
    }
}

static void mclk_rose(afesim_chip *chip) {
    master_clock *clock = clock_of(chip);
    afesim_time period = clock->loop.edge_at < 0 ? 0 : chip->now - clock->loop.edge_at;
    bool standby = was_standby(chip, period);
    follow_lock(chip, standby);
    if (period > 0 && !standby) {
        clock->ran = true;
        rule_measure(chip, RULE_TMCLK, (double)period);
        vsp561x_settings_clock(chip, period);
        vsp561x_modulation_clock(chip, period);
    }
    clock->cycle++;
    vsp561x_line_clock(chip);
    if (clock->locked) {
        vsp561x_fast_clock(chip);
        vsp561x_front_end_clock(chip);
        vsp561x_output_clock(chip);
    }
}

void vsp561x_clock_inputs(afesim_chip *chip, input_edges edges) {
    master_clock *clock = clock_of(chip);
    if (edges.rose & PIN_BIT(PIN_MCLK)) {
        mclk_rose(chip);
    } else if (pin_input(chip, PIN_MCLK).unknown && clock->loop.edge_at >= 0) {
        dll_restart(&clock->loop);
        set_lock(chip, false);
    }
}

void vsp561x_clock_finish(afesim_chip *chip) {
    if (clock_of(chip)->ran) {
        vsp561x_require_lock(chip, "the run ended without lock");
    }
}

void vsp561x_clock_power_on(afesim_chip *chip) {
    dll_figures figures = {TAPS, (afesim_time)option_peek(chip, OPT_LOCK_TIME),
                           option_peek(chip, OPT_LOCK_JUMP), period_blur(chip)};
    clock_of(chip)->loop = dll_create(figures, starts_ready(chip));
    pin_drive(chip, NODE_LOCKED, logic_of(0));
}
