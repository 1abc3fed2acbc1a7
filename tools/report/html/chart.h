/* Line charts whose size does not depend on how many points they are given. */
#ifndef AFESIM_HTML_CHART_H
#define AFESIM_HTML_CHART_H

#include "tools/report/html/svg.h"

#include <stddef.h>

enum { CHART_MAX_SERIES = 8, CHART_MAX_GUIDES = 4 };

typedef enum series_style { SERIES_LINE, SERIES_DASHED, SERIES_DOTS } series_style;

/* Points that share a column of pixels are drawn as their extremes, so no spike is lost. A point
 * that is not finite leaves a gap. */
typedef struct chart_series {
    const char *name; /* for the legend; may be null */
    const double *x;  /* rising; null for 0, 1, 2... */
    const double *y;
    size_t count;
    series_style style;
    const char *colour; /* null for the next of the usual ones */
} chart_series;

/* A dashed level, such as a limit. Those that share a name share an entry in the legend. */
typedef struct chart_guide {
    const char *name;
    double y;
} chart_guide;

typedef struct chart {
    const char *name; /* its anchor, and the file that it is saved as */
    const char *title;
    const char *caption; /* may be null */
    const char *x_label;
    const char *y_label;
    bool wide;                             /* the page's width, instead of half */
    chart_series series[CHART_MAX_SERIES]; /* up to the first without `y` */
    chart_guide guides[CHART_MAX_GUIDES];  /* up to the first without a name */
} chart;

void page_chart(FILE *stream, const chart *plot);

/* Figures between these two stand two abreast where there is room. */
void page_pairs_begin(FILE *stream);
void page_pairs_end(FILE *stream);

#endif
