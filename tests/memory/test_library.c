/* Each of the library's allocations fails in turn, on every part, under a host that carries on. */
#include "tests/memory/plan.h"
#include "tests/support/rig.h"

#include <string.h>

enum { PARTS = 8, SLOW_EDGES = 200, BURST_EDGES = 600 };

static allocation_plan plan;

/* NOLINTBEGIN(bugprone-reserved-identifier): the names that the linker's --wrap uses */
void *__real_calloc(size_t count, size_t size);
void *__wrap_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void *__wrap_realloc(void *block, size_t size);

/* Other suites have threads, and must not count. */
void *__wrap_calloc(size_t count, size_t size) {
    return plan.first && allocation_fails(&plan) ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *block, size_t size) {
    return plan.first && allocation_fails(&plan) ? NULL : __real_realloc(block, size);
}
/* NOLINTEND(bugprone-reserved-identifier) */

/* The call that meets the failure must report it, and so must each one after it. */
static void check_status(afesim_chip *chip, afesim_status status) {
    bool failed = plan.count >= plan.first;
    if (status != (failed ? AFESIM_ERROR_MEMORY : AFESIM_OK)) {
        ck_abort_msg("status %d, where allocation %ld fails and %ld were made", status, plan.first,
                     plan.count);
    }
    if (failed && strcmp(afesim_error(chip), "out of memory") != 0) {
        ck_abort_msg("the reason is \"%s\"", afesim_error(chip));
    }
}

static void on_change(void *user, const afesim_change *change) {}
static void on_sample(void *user, const afesim_sample *sample) {}
static void on_write(void *user, const afesim_write *write) {}
static void on_diagnostic(void *user, const afesim_diagnostic *diagnostic) {}

static void set_up(afesim_chip *chip, const afesim_part *part) {
    check_status(chip, afesim_set_option(chip, afesim_option_find(part, "initial_state"), 1));
    const afesim_pin *pin = NULL;
    for (int index = 0; (pin = afesim_pin_at(part, index)); index++) {
        check_status(chip, afesim_watch(chip, pin, index < 2 ? on_change : NULL, NULL));
    }
    check_status(chip, afesim_on_sample(chip, on_sample, NULL));
    check_status(chip, afesim_on_write(chip, on_write, NULL));
    check_status(chip, afesim_on_diagnostic(chip, on_diagnostic, NULL));
    check_status(chip, afesim_on_measurement(chip, on_diagnostic, NULL));
}

/* The burst is quicker than the part's delays, so that its queue of events must grow. */
static void run_clock(afesim_chip *chip, const afesim_part *part) {
    const afesim_pin *master = afesim_pin_find(part, "MCLK");
    const afesim_pin *clock = master ? master : afesim_pin_find(part, "ADCCK");
    afesim_time time = AFESIM_MS;
    for (int edge = 0; edge < SLOW_EDGES + BURST_EDGES; edge++) {
        time += edge < SLOW_EDGES ? NSEC(15) : PS(1);
        check_status(chip, afesim_advance(chip, time));
        check_status(chip, afesim_set_logic(chip, clock, LEVEL(edge & 1)));
    }
}

static void read_everything(afesim_chip *chip, const afesim_part *part) {
    afesim_logic level;
    double volts = 0;
    const afesim_pin *pin = NULL;
    for (int index = 0; (pin = afesim_pin_at(part, index)); index++) {
        afesim_get_logic(chip, pin, &level);
        afesim_get_volts(chip, pin, &volts);
    }
    afesim_next_drive(chip);
    ck_assert_ptr_nonnull(afesim_get_result(chip, afesim_rule_at(part, 0)));
}

TEST_EACH(a_failed_allocation_is_an_error_from_then_on, PARTS) {
    const afesim_part *part = afesim_part_at(index);
    int failures_in_a_run = 0;
    for (long first = 1; plan.count >= plan.first; first++) {
        plan = (allocation_plan){first};
        afesim_chip *chip = afesim_create(part);
        ck_assert_int_eq(chip == NULL, plan.count >= first);
        if (chip) {
            set_up(chip, part);
            bool was_whole = plan.count < first;
            run_clock(chip, part);
            check_status(chip, afesim_finish(chip));
            read_everything(chip, part);
            afesim_destroy(chip);
            failures_in_a_run += was_whole && plan.count >= first;
        }
    }
    plan.first = 0;
    ck_assert_int_gt(failures_in_a_run, 0);
}
