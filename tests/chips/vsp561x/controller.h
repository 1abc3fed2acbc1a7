/* A copier controller for the tests: a master clock, serial frames and a data receiver. */
#ifndef AFESIM_TESTS_VSP561X_CONTROLLER_H
#define AFESIM_TESTS_VSP561X_CONTROLLER_H

#include "tests/support/rig.h"

#include <stdio.h>

/* Legal for every grade and mode, with taps of 5 ns. */
#define MCLK_PERIOD NSEC(240)
#define TAP NSEC(5)
#define MCK_DELAY NSEC(2)
#define SCLK_PERIOD NSEC(100)

enum { LVDS_3_LANES, LVDS_2_LANES, CMOS_BYTES, CMOS_NIBBLES };
enum { LATENCY = 6 };

static inline afesim_time mclk_edge(int cycle) {
    return USEC(1) + cycle * MCLK_PERIOD;
}

static inline afesim_time tap_time(int cycle, int tap) {
    return mclk_edge(cycle) + MCK_DELAY + tap * TAP;
}

/* Presets "NAME=VALUE NAME=VALUE". A # in a name stands for each of the channels 1 to 4. */
void copier_presets(rig *bench, const char *assignments);
/* An ideal VSP5612, locked, in offset binary and with CLPDM defined, and then these presets. */
rig *ready_copier(const char *assignments);
void run_copier_clock(rig *bench, int cycles);
/* Down-spread by a triangle, from 1 us on. */
void run_spread_mclk(rig *bench, afesim_time period, double depth, double hertz, int cycles);
/* From the middle of the cycle before `first`, so that this many rising edges find it active. */
void xlsync_pulse(rig *bench, int first, int clocks);

/* The pin makes exactly these edges from the first of them up to `until`, the first to `level`. */
void assert_edges(const recording *trace, uint32_t level, const afesim_time *times, int count,
                  afesim_time until);
/* The known code of a channel's sample in an MCLK cycle. */
uint32_t code_sampled_in(const rig *bench, int channel, int cycle);

static inline uint64_t serial_word(uint32_t address, uint32_t data) {
    return (uint64_t)address << 20 | data;
}

static inline afesim_time sclk_edge(afesim_time frame, int bit) {
    return frame + (bit + 1) * SCLK_PERIOD;
}

/* These return when the next frame may start, which is one SCLK period after SEN rises. */
afesim_time spi_bits(rig *bench, afesim_time time, uint64_t bits, int count);
afesim_time spi_word(rig *bench, afesim_time time, uint32_t address, uint32_t data);
/* At the chip's own address for the field, with the rest of that word 0. */
afesim_time spi_field(rig *bench, afesim_time time, const char *field, uint32_t value);
/* Sends the address and lets go of SDI. */
afesim_time spi_read(rig *bench, afesim_time time, uint32_t address);
/* The data bits of the frame that began at `frame`, as SCLK's rising edges find them. */
afesim_logic word_read(const recording *pin, afesim_time frame);

/* ---- A receiver that takes its timing from the part's clock pins, where there are any ---- */

typedef struct link {
    const recording *lanes[3];
    const recording *tclk;
    const recording *bus;
} link;

typedef struct received_word {
    afesim_time start;
    uint32_t code;
    uint32_t flags; /* three LVDS lanes: the five top bits; nibbles: CK1 */
} received_word;

link record_link(rig *bench);
/* Keeps up to `room` words that start at `from` or later, and returns how many. */
int link_receive(link pins, int mode, int channels, afesim_time from, received_word *words,
                 int room);

#endif
