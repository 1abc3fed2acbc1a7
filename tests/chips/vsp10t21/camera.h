/* A camera controller and a CCD around a VSP10T21, with timing that meets every rule. */
#ifndef AFESIM_TESTS_VSP10T21_CAMERA_H
#define AFESIM_TESTS_VSP10T21_CAMERA_H

#include "tests/support/rig.h"

#define PART "vsp10t21"
#define PERIOD NSEC(60) /* so that a tap is 2 ns */
#define TAP NSEC(2)
#define REFERENCE_VOLTS 1.5

enum { CONTROL, PGA, DAC1, DAC2, BLACK = 5, VIDEO, DELAYS = 8, CLOCK };
enum { LATENCY = 5 };

typedef struct serial_timing_plan {
    afesim_time cs_setup;
    afesim_time data_setup;
    afesim_time pulse;
    afesim_time gap;
    afesim_time cs_hold;
    bool idles_high;
} serial_timing_plan;

#define USUAL_FRAME ((serial_timing_plan){NSEC(20), NSEC(20), NSEC(20), NSEC(20), NSEC(20)})

/* These return when the frame is over. The word goes highest bit first. */
afesim_time send_frame(rig *bench, afesim_time start, serial_timing_plan plan, uint32_t word,
                       int bits);
afesim_time write_word(rig *bench, afesim_time start, uint32_t address, uint32_t data);

/* An ideal part that is already reset. */
rig *ready_camera(void);

/* When MCLK rises for a cycle. The first comes late enough for a few writes before it. */
static inline afesim_time cycle_time(int cycle) {
    return USEC(6) + cycle * PERIOD;
}

/* Clocks cycles -2 up to `count`, and enough more to empty the pipeline. */
void run_mclk(rig *bench, int count);
/* CCD pixels whose video level, in the second half of each, is `signal` below the reference. */
void ccd_pixels(rig *bench, int first, int count, double signal);
/* Holds an active-low pin low for some cycles. */
void hold_low(rig *bench, const char *pin, int first, int count);

/* The delivered sample that was taken in this cycle, or null. */
const recorded_sample *sample_of(const rig *bench, int cycle);
/* Its code. -1 if it is X; the test fails if there is none. */
int code_of(const rig *bench, int cycle);

#endif
