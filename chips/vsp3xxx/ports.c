/* The serial and the parallel register port. */
#include "chips/vsp3xxx/wiring.h"

enum { CONFIG_ADDRESS = 0 };

/* Both ports carry a word of the address above the data. */
static register_access split_word(const afesim_chip *chip, afesim_logic word) {
    int width = spec_of(chip)->data_bits;
    return (register_access){logic_slice(word, width, ADDRESS_BITS), logic_slice(word, 0, width)};
}

/* ---- Writing ---- */

static void store(afesim_chip *chip, event_data data) {
    registers_write(chip, data.access);
    if (logic_is(data.access.address, CONFIG_ADDRESS)) {
        rule_require(chip, RULE_DEMUX_REQUIRED, field_value(chip, FIELD_DEMUX),
                     "CONFIG was written with DEMUX clear");
    }
    vsp3xxx_apply_registers(chip);
}

static void write_word(afesim_chip *chip, afesim_logic word) {
    option_use(chip, OPT_STROBES);
    schedule(chip, own_delay(chip, OPT_WRITE_DELAY, RULE_TWD), store,
             (event_data){.access = split_word(chip, word)});
}

static void serial_write(afesim_chip *chip) {
    shift_register *serial = &scanner_of(chip)->serial;
    option_use(chip, OPT_SERIAL_ORDER);
    if (serial->count >= (uint64_t)serial->length) {
        rule_pass(chip, RULE_SHORT_FRAME);
    } else {
        rule_fail(chip, RULE_SHORT_FRAME,
                  "WRT rose after %d of %d bits, so older bits fill the word", (int)serial->count,
                  serial->length);
    }
    serial->count = 0;
    write_word(chip, serial->word);
}

static bool parallel_port_usable(afesim_chip *chip) {
    return rule_require(chip, RULE_PARALLEL_DEMUX, !field_value(chip, FIELD_DEMUX),
                        "the access is ignored");
}

static void parallel_write(afesim_chip *chip) {
    afesim_logic word = pin_before(chip, PIN_B);
    register_access access = split_word(chip, word);
    /* A narrow register does not need the upper data lines. */
    if (access.address.unknown ||
        (access.data.unknown & registers_defined_bits(chip, access.address.value))) {
        rule_fail(chip, RULE_UNKNOWN_INPUT, "B has X or Z in the address or data as WRT rises");
    }
    /* An RD that never rose began no read, so the bus has no claim to show the clash. */
    if (logic_is(pin_before(chip, PIN_RD), 1) && !scanner_of(chip)->reading) {
        rule_fail(chip, RULE_BUS_CONTENTION, "RD is high as WRT rises, so the part may drive B");
    }
    if (parallel_port_usable(chip)) {
        write_word(chip, word);
    }
}

static void check_write_hold(afesim_chip *chip, input_edges edges) {
    bool disturbed =
        (edges.changed & PIN_BIT(PIN_PS)) ||
        (pin_high(chip, PIN_PS) ? edges.changed & PIN_BIT(PIN_B) : edges.rose & PIN_BIT(PIN_SCLK));
    if (edges.fell & PIN_BIT(PIN_WRT)) {
        rule_pass(chip, RULE_WRITE_HOLD);
    } else if (disturbed && pin_high(chip, PIN_WRT) && !(edges.changed & PIN_BIT(PIN_WRT))) {
        rule_fail(chip, RULE_WRITE_HOLD, "the model stored the word as WRT rose");
    }
}

/* ---- Reading ---- */

static void read_register(afesim_chip *chip, afesim_logic address) {
    scanner_of(chip)->reading = true;
    option_use(chip, OPT_STROBES);
    vsp3xxx_bus_start_read(chip, registers_read(chip, address));
}

static void rd_rose(afesim_chip *chip) {
    if (!rule_require(chip, RULE_SERIAL_READ, pin_high(chip, PIN_PS), "RD rose while PS is low") ||
        !parallel_port_usable(chip)) {
        return;
    }
    afesim_logic address = split_word(chip, pin_before(chip, PIN_B)).address;
    if (address.unknown) {
        rule_fail(chip, RULE_UNKNOWN_INPUT, "B has X or Z in the address as RD rises");
    }
    read_register(chip, address);
}

static void follow_read(afesim_chip *chip) {
    afesim_logic address = split_word(chip, pin_input(chip, PIN_B)).address;
    if (!pin_high(chip, PIN_RD) || !pin_high(chip, PIN_PS)) {
        scanner_of(chip)->reading = false;
        rule_pass(chip, RULE_READ_HOLD);
        vsp3xxx_bus_end_read(chip);
    } else if (!logic_same(address, split_word(chip, pin_before(chip, PIN_B)).address)) {
        rule_fail(chip, RULE_READ_HOLD, "the model follows the new address");
        read_register(chip, address);
    }
}

/* ---- The section's entry points ---- */

static void check_port_mode(afesim_chip *chip) {
    rule_require(chip, RULE_PORT_MODE, !(pin_high(chip, PIN_PS) && pin_low(chip, PIN_OE)),
                 "B is X until this ends");
}

static void show_parallel_word(afesim_chip *chip) {
    register_access access = split_word(chip, pin_input(chip, PIN_B));
    pin_drive(chip, NODE_ADDRESS, access.address);
    pin_drive(chip, NODE_DATA, access.data);
}

void vsp3xxx_ports_inputs(afesim_chip *chip, input_edges edges) {
    bool parallel = pin_high(chip, PIN_PS);
    if (edges.changed & (PIN_BIT(PIN_PS) | PIN_BIT(PIN_OE))) {
        check_port_mode(chip);
    }
    if (edges.changed & PIN_BIT(PIN_B)) {
        show_parallel_word(chip);
    }
    if (edges.rose & PIN_BIT(PIN_WRT)) {
        pin_sample(chip, PIN_PS);
        (parallel ? parallel_write : serial_write)(chip);
    }
    check_write_hold(chip, edges);
    if (!parallel && (edges.rose & PIN_BIT(PIN_SCLK))) {
        shift_in(&scanner_of(chip)->serial, pin_sample(chip, PIN_SD));
    }
    if (edges.rose & PIN_BIT(PIN_RD)) {
        rd_rose(chip);
    } else if (scanner_of(chip)->reading) {
        follow_read(chip);
    }
}

void vsp3xxx_ports_power_on(afesim_chip *chip) {
    scanner_of(chip)->serial =
        shift_register_create(ADDRESS_BITS + spec_of(chip)->data_bits,
                              option_peek(chip, OPT_SERIAL_ORDER) == SERIAL_LSB_FIRST);
    check_port_mode(chip);
    show_parallel_word(chip);
}
