/* Runs the afesim command as a user would, in a scratch folder that is removed afterwards. */
#ifndef AFESIM_TESTS_COMMAND_H
#define AFESIM_TESTS_COMMAND_H

#include "tests/support/test.h"

#include <jansson.h>
#include <stdbool.h>
#include <string.h>

#define EXAMPLES SOURCE_DIR "/stimuli/examples"

typedef struct outcome {
    int status;
    const char *out;
    const char *err;
} outcome;

/* A shell command, with this build's afesim on PATH. All results last until the test ends. */
__attribute__((format(printf, 1, 2))) outcome shell(const char *format, ...);
void write_file(const char *name, const char *text);
void write_bytes(const char *name, const void *bytes, size_t size);
const char *read_file(const char *name);
json_t *read_json(const char *name);
/* The entry of a report's `rules` or `warning_rules` with this id. */
json_t *json_rule(json_t *report, const char *id);
double json_number_at(json_t *object, const char *key);
const char *json_text_at(json_t *object, const char *key);

/* Saves the text as test.yaml and runs it with these flags. */
outcome run_scenario(const char *yaml, const char *flags);

/* Whether a program is on PATH. If it is not, this reports a skip, or under CI a failure. */
bool have_program(const char *name);

#define assert_status(result, expected) assert_status_at(result, expected, __FILE__, __LINE__)
void assert_status_at(outcome result, int expected, const char *file, int line);

#define assert_contains(text, part) assert_contains_at(text, part, __FILE__, __LINE__)
void assert_contains_at(const char *text, const char *part, const char *file, int line);

#endif
