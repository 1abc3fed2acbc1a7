/* A GTKWave save file for a VCD that vcd_writer wrote, with the analog signals drawn as such. */
#ifndef AFESIM_WAVEFORMS_GTKWAVE_H
#define AFESIM_WAVEFORMS_GTKWAVE_H

#include "waveforms/vcd_writer.h"

typedef struct gtkwave_view {
    const char *vcd_path; /* in the save file's own folder */
    const char *save_path;
    const afesim_part *part;
    list pins; /* of const afesim_pin * */
    /* The stretch that it opens on. */
    afesim_time from;
    afesim_time length;
} gtkwave_view;

void write_gtkwave_save(FILE *stream, const gtkwave_view *view);

#endif
