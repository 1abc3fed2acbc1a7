/* A finished run as JSON. docs/outputs.md describes the keys. */
#ifndef AFESIM_REPORT_JSON_REPORT_H
#define AFESIM_REPORT_JSON_REPORT_H

#include "stimuli/scenario.h"

#include <stdio.h>

enum { JSON_REPORT_FORMAT = 1 };

bool write_json_report(const scenario *run, FILE *stream, problem *why);

#endif
