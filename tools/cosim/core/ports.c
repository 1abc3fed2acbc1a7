/* Between the host's wires and the chip's pins. */
#include "tools/cosim/core/instance.h"

#include <math.h>

static const afesim_logic floating = {0, UINT32_MAX};

static bool has_pin(list pins, const afesim_pin *pin) {
    FOR_EACH(const afesim_pin *, each, pins) {
        if (*each == pin) {
            return true;
        }
    }
    return false;
}

static bool same_level(afesim_logic a, afesim_logic b) {
    return a.value == b.value && a.unknown == b.unknown;
}

static afesim_logic level_of(const afesim_wires *wires, const port *at) {
    return (afesim_logic){(uint32_t)(wires->value >> at->lsb) & at->mask,
                          (uint32_t)(wires->unknown >> at->lsb) & at->mask};
}

static uint32_t z_bits(afesim_logic level) {
    return level.unknown & ~level.value;
}

static uint32_t mask_of(const afesim_pin *pin) {
    return (uint32_t)((UINT64_C(1) << pin->width) - 1);
}

static const port *logic_port_of(const afesim_cosim *host, const afesim_pin *pin) {
    for (const port *each = host->logic; each < host->logic + host->logic_count; each++) {
        if (each->pin == pin) {
            return each;
        }
    }
    return NULL;
}

/* ---- Outputs ---- */

/* Zeros or the last code could pass for data in a two-state host; noise fails a scoreboard. A
 * single bit may be a clock, which must not be given edges. */
static afesim_logic without_x(const port *output, afesim_logic level, afesim_time time) {
    uint32_t x = level.value & level.unknown;
    uint32_t noise = (uint32_t)((uint64_t)(time + 1) * UINT64_C(0x9E3779B97F4A7C15) >> 32);
    return (afesim_logic){(level.value & ~x) | (output->mask > 1 ? noise & x : 0),
                          level.unknown & ~x};
}

static void show(port *output, afesim_logic level, afesim_time time) {
    afesim_cosim *host = output->host;
    uint64_t wires = (uint64_t)output->mask << output->lsb;
    afesim_logic shown = host->four_state ? level : without_x(output, level, time);
    host->turned |= (uint64_t)(z_bits(level) ^ z_bits(output->drive)) << output->lsb;
    host->drive.value = (host->drive.value & ~wires) | (uint64_t)shown.value << output->lsb;
    host->drive.unknown = (host->drive.unknown & ~wires) | (uint64_t)shown.unknown << output->lsb;
    host->drive_changed = true;
    output->drive = level;
    output->changed_at = time;
}

static void on_change(void *user, const afesim_change *change) {
    port *output = user;
    if (!same_level(change->drive, output->drive)) {
        precision_check_change(output, change);
        show(output, change->drive, change->time);
    }
}

uint32_t afesim_cosim_unknown_bits(afesim_cosim *host, const char *name) {
    const afesim_pin *pin = is_missing(host, __func__) ? NULL : afesim_cosim_pin(host, name);
    if (!pin) {
        return UINT32_MAX;
    }
    const port *connected = logic_port_of(host, pin);
    if (connected) {
        return connected->drive.value & connected->drive.unknown;
    }
    return pin->direction == AFESIM_INPUT ? 0 : mask_of(pin);
}

/* ---- Logic inputs ---- */

static void refuse_second_driver(const port *input) {
    fail(input->host, "%s is driven by both the bench and %s", input->pin->name,
         input->host->config);
}

/* A host shows only the wire. The controller drives a bit where the part does not, or where the
 * wire is not what the part drives; under the part's X, nothing new can be told. A two-state 0 may
 * be nobody's, so it is left to a pull. */
static afesim_logic controller_share(const port *inout, afesim_logic wire, uint32_t weak) {
    const afesim_cosim *host = inout->host;
    afesim_logic own = level_of(&host->drive, inout);
    if (!host->four_state) {
        uint32_t driven = (wire.value & ~own.value) | (uint32_t)(host->seen.enabled >> inout->lsb);
        return (afesim_logic){wire.value & driven, inout->mask & ~driven};
    }
    uint32_t alone = z_bits(own) & ~weak;
    uint32_t hidden = own.value & own.unknown;
    uint32_t clashing = ~own.unknown & wire.value & wire.unknown;
    uint32_t quiet = inout->mask & ~(alone | hidden | clashing);
    return (afesim_logic){(wire.value & alone) | (inout->given.value & hidden) | clashing,
                          (wire.unknown & alone) | (inout->given.unknown & hidden) | clashing |
                              quiet};
}

/* A resistor shows only while nothing drives its wire, and is remembered meanwhile. */
static void take_pull(port *inout, afesim_logic wire, uint32_t weak) {
    uint32_t bare = z_bits(wire);
    afesim_logic pull = {(inout->pull.value & ~weak & ~bare) | (wire.value & weak),
                         (inout->pull.unknown & ~weak) | bare};
    if (!same_level(pull, inout->pull)) {
        inout->pull = pull;
        afesim_set_pull(inout->host->run.chip, inout->pin, pull);
    }
}

static void take_port(port *input, const afesim_wires *seen) {
    afesim_cosim *host = input->host;
    afesim_logic level = level_of(seen, input);
    if (input->pin->direction == AFESIM_INOUT) {
        uint32_t weak = (uint32_t)(seen->weak >> input->lsb) & input->mask & ~level.unknown;
        take_pull(input, level, weak);
        level = controller_share(input, level, weak);
    }
    if (host->stepped && same_level(level, input->given)) {
        return;
    }
    input->given = level;
    if (!input->set_by_file) {
        scenario_check(&host->run, afesim_set_logic(host->run.chip, input->pin, level));
    } else if (host->now > 0) {
        refuse_second_driver(input);
    }
}

void ports_take_wires(afesim_cosim *host, const afesim_wires *seen) {
    uint64_t moved = (seen->value ^ host->seen.value) | (seen->unknown ^ host->seen.unknown) |
                     (seen->weak ^ host->seen.weak) | (seen->enabled ^ host->seen.enabled) |
                     host->turned;
    moved = host->stepped ? moved & host->input_wires : host->input_wires;
    host->seen = *seen;
    host->turned = 0;
    while (moved) {
        port *input = &host->logic[host->port_of_wire[__builtin_ctzll(moved)]];
        moved &= ~((uint64_t)input->mask << input->lsb);
        take_port(input, seen);
    }
}

/* ---- Analog ports ---- */

static port *analog_port(afesim_cosim *host, int number) {
    if (number < 0 || number >= host->analog_count) {
        fail(host, "there is no analog port %d", number);
        return NULL;
    }
    return &host->analog[number];
}

void afesim_cosim_set_volts(afesim_cosim *host, int number, double volts) {
    port *input =
        !is_missing(host, __func__) && is_running(host) ? analog_port(host, number) : NULL;
    if (!input || volts == input->given_volts) {
        return;
    }
    input->given_volts = volts;
    if (input->set_by_file) {
        refuse_second_driver(input);
    } else {
        scenario_check(&host->run, afesim_set_volts(host->run.chip, input->pin, volts));
    }
}

double afesim_cosim_get_volts(afesim_cosim *host, int number) {
    const port *output = is_missing(host, __func__) ? NULL : analog_port(host, number);
    return output ? output->volts : NAN;
}

bool ports_refresh_volts(afesim_cosim *host) {
    bool moved = false;
    for (port *each = host->analog; each < host->analog + host->analog_count; each++) {
        double volts = NAN;
        if (each->computed && afesim_get_volts(host->run.chip, each->pin, &volts) == AFESIM_OK) {
            moved |= volts != each->volts && !(isnan(volts) && isnan(each->volts));
            each->volts = volts;
        }
    }
    return moved;
}

/* ---- Connecting ---- */

const afesim_pin *afesim_cosim_pin(afesim_cosim *host, const char *name) {
    if (is_missing(host, __func__) || host->why.raised) {
        return NULL;
    }
    problem cause = {0};
    locale_t callers = use_plain_locale();
    const afesim_pin *pin = find_pin(host->run.part, or_empty(name), &cause);
    uselocale(callers);
    if (!pin) {
        fail(host, "%s", cause.text);
    }
    return pin;
}

static int connect_analog(afesim_cosim *host, port made) {
    made.volts = NAN;
    host->analog[host->analog_count] = made;
    if (made.computed) {
        host->has_analog_outputs = true;
        scenario_check(&host->run, afesim_watch(host->run.chip, made.pin, NULL, NULL));
    }
    return host->analog_count++;
}

static int connect_logic(afesim_cosim *host, port made) {
    const afesim_pin *pin = made.pin;
    port *added = &host->logic[host->logic_count];
    *added = made;
    added->lsb = host->wire_count;
    added->mask = mask_of(pin);
    added->given = (afesim_logic){0, added->mask};
    added->pull = floating;
    for (int bit = 0; bit < pin->width; bit++) {
        host->port_of_wire[host->wire_count++] = (uint8_t)host->logic_count;
    }
    host->logic_count++;
    host->input_wires |= pin_takes_input(pin) ? (uint64_t)added->mask << added->lsb : 0;
    show(added, (afesim_logic){pin_takes_input(pin) ? 0 : added->mask, added->mask}, 0);
    if (pin->direction == AFESIM_INOUT && !host->four_state) {
        take_pull(added, (afesim_logic){0, 0}, added->mask);
    }
    if (made.computed || pin->direction == AFESIM_INOUT) {
        scenario_check(&host->run, afesim_watch(host->run.chip, pin, on_change, added));
    }
    return added->lsb;
}

int afesim_cosim_connect(afesim_cosim *host, const char *name) {
    const afesim_pin *pin = is_missing(host, __func__) ? NULL : afesim_cosim_pin(host, name);
    if (!pin) {
        return 0;
    }
    if (pin_takes_input(pin) && logic_port_of(host, pin)) {
        fail(host, "%s is connected twice", pin->name);
        return 0;
    }
    if (host->stepped || host->now > 0 || host->finished) {
        fail(host, "%s must be connected before the first step", pin->name);
        return 0;
    }
    if (pin->width ? host->wire_count + pin->width > WIRE_COUNT
                   : host->analog_count == MAX_ANALOG_PORTS) {
        fail(host, "there is no room for another port, %s", pin->name);
        return 0;
    }
    port made = {host, pin, has_pin(host->file_pins, pin),
                 pin->direction != AFESIM_INPUT && has_pin(host->computed, pin)};
    return pin->width ? connect_logic(host, made) : connect_analog(host, made);
}
