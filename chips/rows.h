/* Shorthand for the rows of a family's tables. Each says whose word a figure is. */
#ifndef AFESIM_CHIPS_ROWS_H
#define AFESIM_CHIPS_ROWS_H

/* A limit's bound, value and source. */
#define MIN(value) AFESIM_MIN, (value), AFESIM_DATASHEET
#define MAX(value) AFESIM_MAX, (value), AFESIM_DATASHEET
#define DERIVED_MIN(value) AFESIM_MIN, (value), AFESIM_DERIVED
#define DERIVED_MAX(value) AFESIM_MAX, (value), AFESIM_DERIVED
#define ASSUMED_MIN AFESIM_MIN, 0, AFESIM_ASSUMED /* the value comes from `.option` */
#define ASSUMED_MAX AFESIM_MAX, 0, AFESIM_ASSUMED

/* An option's source and unit. */
#define FIGURE(unit) AFESIM_DATASHEET, AFESIM_UNIT_##unit
#define DERIVED(unit) AFESIM_DERIVED, AFESIM_UNIT_##unit
#define ASSUMED(unit) AFESIM_ASSUMED, AFESIM_UNIT_##unit

#endif
