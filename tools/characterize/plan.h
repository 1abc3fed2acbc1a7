/* What the bench must know about a family: how to clock it, what to program, and the laws that its
 * datasheet gives. In a text of settings or names, # stands for each channel's suffix in turn. */
#ifndef AFESIM_CHARACTERIZE_PLAN_H
#define AFESIM_CHARACTERIZE_PLAN_H

#include "stimuli/scenario.h"
#include "tools/characterize/datasheet.h"

enum { MAX_CURVES = 3, MAX_PULSES = 6, STAYS_HIGH = -1 };

/* Times are nanoseconds from the start of a pixel. */
typedef struct fixture_pulse {
    const char *pin; /* null ends the list */
    int rises;
    int falls; /* or STAYS_HIGH */
} fixture_pulse;

typedef struct fixture_input {
    const char *signal_pin;
    const char *reference_pin; /* held at the reference level; may be null */
    double reference;
    double direction; /* +1 if the pin goes up with the signal, or -1 */
} fixture_input;

typedef struct fixture {
    int pixel;
    int clock;       /* the period in which latency is counted */
    int counts_from; /* the edge from which it is counted */
    int video_start; /* the pins rest at the reference level until then */
    fixture_pulse pulses[MAX_PULSES + 1];
    fixture_input inputs[MAX_CHANNELS];
    const char *one_volt_pin; /* an external reference; may be null */
    double least_signal;
    double greatest_signal;
    double full_scale; /* nominal, at a gain of 1 */
} fixture;

typedef struct curve_plan {
    figure_id figure; /* which also says what kind of curve it is */
    const char *field;
    int first;
    int last;
    int neutral;             /* the code that the others are compared with */
    double (*law)(int code); /* a ratio, volts, or a code; NaN where the datasheet has none */
    const char *law_text;
    afesim_source source;
} curve_plan;

typedef struct family_plan {
    const char *parts;    /* a name, or the start that several share */
    const char *suffixes; /* a letter for each channel */
    /* Raises the device's problem for a mode that cannot be measured. */
    void (*make_fixture)(const scenario *device, fixture *out);
    const char *setup;     /* fields that make it convert, at unity gain and with no offset */
    const char *quiet;     /* options that switch noise and crosstalk off */
    const char *lift;      /* fields that raise a grounded input off code 0 */
    const char *black_pin; /* low runs the black-level loop; may be null */
    const char *data_pins;
    curve_plan curves[MAX_CURVES]; /* up to the first without a field; analog gain comes first */
} family_plan;

/* Null if the part has none. */
const family_plan *plan_for(const afesim_part *part);

void vsp3xxx_fixture(const scenario *device, fixture *out);
void vsp10t21_fixture(const scenario *device, fixture *out);
void vsp561x_fixture(const scenario *device, fixture *out);
void vsp7502_fixture(const scenario *device, fixture *out);

#endif
