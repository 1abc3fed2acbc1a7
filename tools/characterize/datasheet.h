/* The figures that are measured, and what the datasheets say of them. These are kept apart from the
 * model's options on purpose, so that a slip in either shows as a difference. */
#ifndef AFESIM_CHARACTERIZE_DATASHEET_H
#define AFESIM_CHARACTERIZE_DATASHEET_H

#include <afesim/afesim.h>

typedef enum figure_id {
    FIGURE_INL,
    FIGURE_SHORT_INL,
    FIGURE_DNL,
    FIGURE_MISSING_CODES,
    FIGURE_GROUNDED_NOISE,
    FIGURE_NOISE,
    FIGURE_GROUNDED_SNR,
    FIGURE_TOP_GAIN_SNR,
    FIGURE_SINE_SNR,
    FIGURE_SINAD,
    FIGURE_ENOB,
    FIGURE_GAIN_ERROR,
    FIGURE_ZERO_ERROR,
    FIGURE_GAIN_LAW,
    FIGURE_DIGITAL_GAIN_LAW,
    FIGURE_OFFSET_LAW,
    FIGURE_BLACK_LAW,
    FIGURE_CROSSTALK,
    FIGURE_ISOLATION,
    FIGURE_LATENCY,
    FIGURE_COUNT
} figure_id;

typedef struct figure_kind {
    const char *key; /* in the JSON */
    const char *name;
    const char *unit;
    int decimals;
    bool more_is_better;
} figure_kind;

extern const figure_kind figure_kinds[FIGURE_COUNT];

typedef struct stated_figure {
    const char *parts; /* a name, or the start that several share */
    figure_id id;
    afesim_source source;
    double typical;     /* NaN if there is none */
    double limit;       /* the same; the worst that is allowed */
    const char *remark; /* may be null */
} stated_figure;

/* Null if the datasheet says nothing. */
const stated_figure *datasheet_figure(const afesim_part *part, figure_id id);

#endif
