/* A chip on the bench, reached through the public API alone. Pin changes may be listed in any
 * order before the time they are due. Any refused call fails the test. */
#ifndef AFESIM_TESTS_RIG_H
#define AFESIM_TESTS_RIG_H

#include "tests/support/test.h"

#include <afesim/afesim.h>

/* Rounds to the nearest femtosecond, and is a constant expression. */
#define PS(picoseconds) ((afesim_time)((picoseconds)*1000.0 + ((picoseconds) < 0 ? -0.5 : 0.5)))
#define NSEC(nanoseconds) PS((nanoseconds)*1000.0)
#define USEC(microseconds) NSEC((microseconds)*1000.0)

#define LEVEL(bits) ((afesim_logic){(uint32_t)(bits), 0})
#define LEVEL_X ((afesim_logic){UINT32_MAX, UINT32_MAX})
#define LEVEL_Z ((afesim_logic){0, UINT32_MAX})

typedef struct recorded_change {
    afesim_time time;
    afesim_logic level;
    double volts;
} recorded_change;

typedef struct recording {
    const afesim_pin *pin;
    recorded_change *changes;
    int count;
} recording;

typedef struct recorded_sample {
    afesim_time time;
    afesim_time sampled_at;
    int channel;
    uint32_t code;
    bool known;
} recorded_sample;

typedef struct recorded_diagnostic {
    afesim_time time;
    const afesim_rule *rule;
    const afesim_limit *limit;
    double measured;
    double limit_value;
    char detail[200];
} recorded_diagnostic;

enum { RIG_MAX_RECORDINGS = 64 };

typedef struct rig {
    const afesim_part *part;
    afesim_chip *chip;
    recorded_sample *samples;
    int sample_count;
    recorded_diagnostic *diagnostics;
    int diagnostic_count;
    recording recordings[RIG_MAX_RECORDINGS];
    int recording_count;
    struct planned_change *plan;
    int plan_count;
    int plan_done;
} rig;

/* In ideal mode. */
rig *rig_create(const char *part);
/* A real device. */
rig *rig_create_real(const char *part, uint64_t seed);
void rig_destroy(rig *bench);

const afesim_pin *rig_pin(const rig *bench, const char *name);
void rig_option(rig *bench, const char *name, double value);
void rig_choice(rig *bench, const char *name, const char *choice);
void rig_preset(rig *bench, const char *field, uint32_t value);

void rig_level(rig *bench, afesim_time time, const char *pin, afesim_logic level);
void rig_logic(rig *bench, afesim_time time, const char *pin, uint32_t value);
void rig_pulse(rig *bench, const char *pin, afesim_time rise, afesim_time fall);
void rig_clock(rig *bench, const char *pin, afesim_time first_rise, afesim_time period,
               afesim_time high, int cycles);
void rig_volts(rig *bench, afesim_time time, const char *pin, double volts);
void rig_segment(rig *bench, afesim_time time, const char *pin, double volts,
                 double volts_per_second, double transient, afesim_time time_constant);

/* Keeps every change of a pin from now on. */
const recording *rig_record(rig *bench, const char *pin);
/* A recorded pin's level once everything at `time` has happened. */
afesim_logic recorded_level(const recording *trace, afesim_time time);

/* Applies the changes due up to and at `time`. */
void rig_run_to(rig *bench, afesim_time time);
/* Runs to `time`, or the last planned change if that is later, and ends the run. */
void rig_finish(rig *bench, afesim_time time);

afesim_logic rig_level_now(rig *bench, const char *pin);
double rig_volts_now(rig *bench, const char *pin);
afesim_logic rig_field(rig *bench, const char *field);
const afesim_result *rig_result(rig *bench, const char *rule);
bool rig_relied_on(const rig *bench, const char *option);

/* Fails unless the rules that were violated, warnings included, are exactly these: "tW tSD". */
#define assert_violated(bench, rules) rig_assert_violated(bench, rules, __FILE__, __LINE__)
#define assert_clean(bench) assert_violated(bench, "")
void rig_assert_violated(rig *bench, const char *rules, const char *file, int line);

/* Whether a space-separated list holds a word. */
bool list_has(const char *list, const char *word);

#define assert_level(level, expected)                                                              \
    do {                                                                                           \
        afesim_logic seen_ = (level);                                                              \
        ck_assert_uint_eq(seen_.unknown, 0);                                                       \
        ck_assert_uint_eq(seen_.value, (expected));                                                \
    } while (0)

static inline bool level_is_x(afesim_logic level, uint32_t mask) {
    return (level.value & level.unknown & mask) == mask;
}

static inline bool level_is_z(afesim_logic level, uint32_t mask) {
    return (~level.value & level.unknown & mask) == mask;
}

#endif
