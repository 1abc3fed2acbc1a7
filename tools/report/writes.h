/* The log of register writes, by the names of the fields. */
#ifndef AFESIM_REPORT_WRITES_H
#define AFESIM_REPORT_WRITES_H

#include "stimuli/scenario.h"

typedef struct written_field {
    const afesim_field *field;
    bool known;
    int64_t value;
    int next_index;
} written_field;

/* Steps through the fields that a write set. Start with a zeroed `each`. */
bool next_written_field(const scenario *run, const logged_write *write, written_field *each);
/* "GAIN_R=16" */
phrase written_field_text(const written_field *each);
phrase hexadecimal(afesim_logic level, int digits);
void print_writes(const scenario *run, FILE *stream);

#endif
