/* Drawing in SVG with attributes alone, so that a figure looks the same outside its page. */
#ifndef AFESIM_HTML_SVG_H
#define AFESIM_HTML_SVG_H

#include "tools/report/markup.h"

#define INK "#1b2430"
#define INK_MUTED "#566170"
#define INK_FAINT "#98a2b0"
#define INK_GRID "#e6eaef"
#define INK_BLUE "#1558b0"
#define INK_RED "#c4161c"
#define INK_GREEN "#1d7f3a"
#define INK_PURPLE "#8a3fb8"
#define INK_AMBER "#9a5b00"

typedef struct pen {
    const char *colour;
    double width;
    bool dashed;
} pen;

typedef enum text_anchor { ANCHOR_START, ANCHOR_MIDDLE, ANCHOR_END } text_anchor;

void svg_begin(FILE *stream, double width, double height, const char *title);
void svg_end(FILE *stream);

/* The width that svg_text gives this text, whatever fonts the reader has. It is 12 units high. */
double svg_text_width(const char *text);
/* `y` is the middle of the line. */
void svg_text(FILE *stream, double x, double y, text_anchor anchor, const char *colour,
              const char *text);
void svg_line(FILE *stream, pen style, double x1, double y1, double x2, double y2);
void svg_box(FILE *stream, const char *fill, double x, double y, double width, double height);
void svg_dot(FILE *stream, const char *fill, double x, double y);
/* The caller writes the path's data between these two. `fill` may be "none". */
void svg_path_begin(FILE *stream, pen style, const char *fill);
void svg_path_end(FILE *stream);

/* Around an SVG in a page. `name` is its anchor and the file that it is saved as. A wide figure
 * scrolls on a narrow screen, where another shrinks. */
void figure_begin(FILE *stream, const char *name, bool wide);
void figure_end(FILE *stream, const char *caption);

/* The least of 1, 2 or 5 times a power of ten that is not below `step`. */
double round_step(double step);

#endif
