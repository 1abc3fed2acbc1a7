/* A camera's controller around a VSP7502 at 50 MHz, for the tests of this folder. */
#ifndef AFESIM_TESTS_VSP7502_CAMERA_H
#define AFESIM_TESTS_VSP7502_CAMERA_H

#include "tests/support/rig.h"

#define CYCLE NSEC(20)
#define TAP PS(312.5)
/* MCLK's rising edge n. It runs from edge -2, so that a ready part is locked by edge 0. */
#define RISE(n) (USEC(1) + (afesim_time)(n)*CYCLE)
#define CODE_VOLTS(code) (((code) + 0.5) / 65536)

#define LANES_AWAKE                                                                                \
    "STB_LVDSA_W=0 STB_LVDSA_X=0 STB_LVDSA_Y=0 STB_LVDSA_Z=0 STB_CLKOA=0 STB_CLKOB=0 "
/* CLPOB is low for pixels 4 to 35 of each line. */
#define CLPOB_32 "SEL_DM=6 SEL_HBLK=6 SEL_PBLK=6 C0_GEN0=1 C0_SEL0=1 C_TP0=4 C_TP1=36 C_POL1=1 "

enum { W, X, Y, Z, CHANNELS, LATENCY = 11, NO_CODE = -1, X_CODE = -2 };

extern const char *const positive_inputs[CHANNELS];

/* Presets fields: "AGAIN_W=12 SYNC_PAT=0x9". */
void camera_preset(rig *bench, const char *fields);
/* Presets a part that converts and sends, without sync codes, and then these fields. */
rig *camera_prepare(rig *bench, const char *fields);
/* The same, for a new part in ideal mode. */
rig *camera_create(const char *fields);

void camera_clock(rig *bench, int cycles);
/* Clocks the part for this many cycles and ends the run. */
void camera_run(rig *bench, int cycles);
/* A low pulse on HD or VD whose first edge is latched at RISE(cycle). */
void camera_sync(rig *bench, const char *pin, int cycle);
/* VD with the first line, and HD with each. */
void camera_frame(rig *bench, int first_cycle, int lines, int line_length);

/* One frame at 25 MHz, lowest bit first. It returns a time at which the next may start. */
afesim_time camera_send(rig *bench, afesim_time time, uint64_t bits, int count);
afesim_time camera_write(rig *bench, afesim_time time, uint32_t address, uint32_t data);
/* When SCLK rises for a bit of the frame that starts at `time`. */
#define BIT_TIME(time, bit) ((time) + NSEC(20) + (bit)*NSEC(40))

/* The code of what a channel sampled in a cycle, or NO_CODE or X_CODE. */
int camera_code(const rig *bench, int channel, int cycle);
/* A one-bit pin's levels, as "01XZ", at `count` times. The text lasts until the next call. */
const char *camera_levels(const recording *trace, afesim_time first, afesim_time step, int count);

#endif
