/* A finished run as JSON. docs/outputs.md describes the keys. */
#ifndef AFESIM_REPORT_JSON_REPORT_H
#define AFESIM_REPORT_JSON_REPORT_H

#include "stimuli/scenario.h"

#include <jansson.h>

enum { JSON_REPORT_FORMAT = 1 };

bool write_json_report(const scenario *run, FILE *stream, problem *why);

/* Unlike json_string, it takes text that is not UTF-8. */
json_t *json_text(const char *value);

#endif
