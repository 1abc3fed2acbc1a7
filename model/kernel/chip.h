/* One instance of a part: the state that the kernel keeps for every family. */
#ifndef AFESIM_KERNEL_CHIP_H
#define AFESIM_KERNEL_CHIP_H

#include "model/kernel/logic.h"
#include "model/kernel/part.h"

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

/* Keeps a rare case out of the function that handles the usual one. */
#define RARELY_CALLED __attribute__((cold, noinline))

enum { MESSAGE_SIZE = 200 };

typedef enum chip_stage { STAGE_SET_UP, STAGE_RUNNING, STAGE_FINISHED } chip_stage;

typedef struct event_queue {
    struct event *head; /* sorted by time, up to `tail`, which holds an event that never comes */
    struct event *tail;
    struct event *storage; /* before `head` there is always an event that is not in the future */
    struct event *last_slot;
} event_queue;

typedef struct register_file {
    struct field_state *fields; /* by id */
    size_t field_count;
    afesim_logic *written; /* by address; what a read returns */
    bool preset;
} register_file;

typedef struct rule_engine {
    struct rule_state *rules; /* by id */
    size_t rule_count;
    struct check *checks; /* one for each limit */
    size_t check_count;
    struct edge_history *edges; /* by pin id and kind of edge */
    uint32_t mode;
    int open_overlaps;
    afesim_checking checking;
    afesim_time checking_since;
    bool had_gap; /* since checking stopped */
} rule_engine;

struct afesim_chip {
    afesim_time now;
    chip_stage stage;
    bool busy; /* inside afesim_advance or afesim_finish, so perhaps inside a callback */
    bool out_of_memory;
    bool closed;            /* busy, finished or out of memory */
    bool drivers_moved;     /* an inout gained or lost a driver in this instant */
    uint32_t logic_inputs;  /* pins set in this instant, a bit for each id */
    uint32_t clean_edges;   /* those of them that go from 0 to 1 or back, on a one-bit input */
    uint32_t analog_inputs; /* the same for analog pins */
    event_queue queue;
    struct pin_state *pins; /* by id */
    size_t pin_count;
    struct option_state *options; /* by id */
    size_t option_count;
    rule_engine rules;
    register_file registers;
    struct observer *sample_observers;
    struct observer *write_observers;
    struct observer *diagnostic_observers;
    struct observer *measurement_observers;
    const part_model *model;
    void *state; /* the family's own */
    uint64_t seed;
    bool ideal;
    struct allocation *allocations;
    char error[MESSAGE_SIZE];
};

/* Zeroed memory that lives as long as the chip. On failure it returns null, and the call in
 * progress ends with AFESIM_ERROR_MEMORY before the family's wiring runs again. */
void *chip_allocate(afesim_chip *chip, size_t count, size_t size);

/* Records the message for afesim_error and returns `status`. */
RARELY_CALLED PRINTF_LIKE(3) afesim_status
    chip_refuse(afesim_chip *chip, afesim_status status, const char *format, ...);

/* AFESIM_OK if the host may change the chip's set-up now. */
afesim_status chip_check_set_up(afesim_chip *chip);
/* Says why chip_accepts_input is false. */
RARELY_CALLED afesim_status chip_refuse_input(afesim_chip *chip);

static inline bool chip_accepts_input(const afesim_chip *chip) {
    return chip && !chip->closed;
}

static inline void chip_lacks_memory(afesim_chip *chip) {
    chip->out_of_memory = chip->closed = true;
}

#endif
