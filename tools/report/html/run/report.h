/* A run as one HTML page. See docs/report.md. */
#ifndef AFESIM_HTML_REPORT_H
#define AFESIM_HTML_REPORT_H

#include "stimuli/scenario.h"

typedef struct html_report html_report;

/* Starts recording. Call it before the run begins. Null if memory runs out. */
html_report *html_report_start(scenario *run);
/* Call it once the run has ended. */
void html_report_write(html_report *report, FILE *stream);
/* Before the scenario is freed. Takes null. */
void html_report_free(html_report *report);

#endif
