/* The header of the VCD that vcd_writer streams. */
#ifndef AFESIM_WAVEFORMS_VCD_DECLARATIONS_H
#define AFESIM_WAVEFORMS_VCD_DECLARATIONS_H

#include "waveforms/support/phrase.h"
#include "waveforms/vcd_writer.h"

/* The identifier, of one or two letters, of the selection's pin at `index`. */
phrase vcd_code_of(size_t index);
void vcd_declare(FILE *stream, const afesim_part *part, const vcd_selection *selection);

#endif
