/* Streams a chip's pins and nodes as a value change dump, in femtoseconds. */
#ifndef AFESIM_WAVEFORMS_VCD_WRITER_H
#define AFESIM_WAVEFORMS_VCD_WRITER_H

#include "waveforms/support/arena.h"

#include <afesim/afesim.h>

#include <stdio.h>

/* Opens the comment in which a trace records the chip's set-up, for a replay. */
#define VCD_SET_UP_MARK "afesim set-up "

typedef struct vcd_selection {
    list pins; /* of const afesim_pin * */
    afesim_time from;
    afesim_time to;
    afesim_time origin; /* what the file calls the chip's time zero */
    /* Asked as the window opens. It and its result may be null. */
    const char *(*describe_set_up)(void *user);
    void *user;
} vcd_selection;

typedef struct vcd_writer vcd_writer;

/* Watches the pins. Call it before time moves. Null if memory runs out. */
vcd_writer *vcd_start(arena *pool, FILE *stream, afesim_chip *chip, const afesim_part *part,
                      vcd_selection selection);
/* A VCD holds each value until the next, so a curve needs points: this adds one now. */
void vcd_plot_analog(vcd_writer *writer);
/* Call it after afesim_finish. */
void vcd_finish(vcd_writer *writer);

#endif
