/* The controller's side of the serial and parallel ports. */
#include "tests/chips/vsp3xxx/controller.h"

/* Moves on, and returns the new time. */
static afesim_time after(controller *host, int nanoseconds) {
    return host->now += nanoseconds * AFESIM_NS;
}

uint32_t port_word(const controller *host, uint32_t address, uint32_t data) {
    return address << host->part->data_bits | data;
}

void shift_in(controller *host, uint32_t word, int bits) {
    while (bits-- > 0) {
        rig_logic(host->bench, host->now, "SD", word >> bits & 1);
        rig_logic(host->bench, after(host, 30), "SCLK", 1);
        rig_logic(host->bench, after(host, 30), "SCLK", 0);
    }
    after(host, 20);
}

void strobe_write(controller *host) {
    rig_logic(host->bench, host->now, "WRT", 1);
    rig_logic(host->bench, after(host, 30), "WRT", 0);
    rig_run_to(host->bench, after(host, 10));
    after(host, 50);
}

void serial_write(controller *host, uint32_t address, uint32_t data) {
    shift_in(host, port_word(host, address, data), host->part->data_bits + 3);
    strobe_write(host);
}

void enter_parallel(controller *host) {
    rig_logic(host->bench, host->now, "OE", 1);
    rig_logic(host->bench, after(host, 10), "PS", 1);
}

void leave_parallel(controller *host) {
    rig_level(host->bench, host->now, "B", LEVEL_Z);
    rig_logic(host->bench, host->now, "PS", 0);
    rig_logic(host->bench, after(host, 20), "OE", 0);
    after(host, 100);
}

afesim_logic address_drive(const controller *host, uint32_t address) {
    return (afesim_logic){port_word(host, address, 0), ~port_word(host, 7, 0)};
}

static uint32_t data_mask(const controller *host) {
    return (1U << host->part->data_bits) - 1;
}

void parallel_write(controller *host, uint32_t address, uint32_t data) {
    afesim_logic drive = address_drive(host, address);
    drive.value |= data;
    drive.unknown &= ~data_mask(host);
    rig_level(host->bench, host->now, "B", drive);
    after(host, 30);
    strobe_write(host);
}

afesim_logic parallel_read(controller *host, uint32_t address) {
    rig_level(host->bench, host->now, "B", address_drive(host, address));
    rig_logic(host->bench, after(host, 20), "RD", 1);
    rig_run_to(host->bench, after(host, 20));
    afesim_logic seen = rig_level_now(host->bench, "B");
    rig_logic(host->bench, after(host, 10), "RD", 0);
    after(host, 1);
    return (afesim_logic){seen.value & data_mask(host), seen.unknown & data_mask(host)};
}
