/* A timing diagram in the manner of a datasheet, to scale, as one SVG that stands alone. */
#ifndef AFESIM_DIAGRAM_DIAGRAM_H
#define AFESIM_DIAGRAM_DIAGRAM_H

#include "tools/report/html/diagram/window.h"

#include <stdio.h>

void draw_diagram(FILE *stream, const scenario *run, const window *view);
/* Whether it would have an arrow for this rule. */
bool diagram_shows(const scenario *run, const window *view, const afesim_rule *rule);

#endif
