/* A chip's life: creation, set-up, memory and errors. */
#include "model/kernel/chip.h"

#include "model/blocks/registers.h"
#include "model/checks/rules.h"
#include "model/kernel/clocks.h"
#include "model/kernel/events.h"
#include "model/kernel/options.h"
#include "model/kernel/pins.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct allocation {
    struct allocation *next;
    max_align_t data[];
} allocation;

const char *afesim_version(void) {
    return AFESIM_VERSION_TEXT;
}

void *chip_allocate(afesim_chip *chip, size_t count, size_t size) {
    allocation *block = calloc(1, sizeof *block + count * size);
    if (!block) {
        chip_lacks_memory(chip);
        return NULL;
    }
    block->next = chip->allocations;
    chip->allocations = block;
    return block->data;
}

afesim_chip *afesim_create(const afesim_part *part) {
    afesim_chip *chip = part ? calloc(1, sizeof *chip + model_of(part)->family->state_size) : NULL;
    if (!chip) {
        return NULL;
    }
    chip->model = model_of(part);
    chip->variant = chip->model->variant;
    chip->seed = 1;
    clocks_create(chip);
    if (!events_make_room(chip) || !options_create(chip) || !pins_create(chip) ||
        !registers_create(chip) || !rules_create(chip)) {
        afesim_destroy(chip);
        return NULL;
    }
    return chip;
}

void afesim_destroy(afesim_chip *chip) {
    if (!chip || chip->busy) {
        return;
    }
    while (chip->allocations) {
        allocation *block = chip->allocations;
        chip->allocations = block->next;
        free(block);
    }
    free(chip->queue.storage);
    free(chip);
}

const char *afesim_error(const afesim_chip *chip) {
    return chip ? chip->error : "the chip is null";
}

afesim_status chip_refuse(afesim_chip *chip, afesim_status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(chip->error, sizeof chip->error, format, arguments);
    va_end(arguments);
    return status;
}

afesim_status chip_refuse_input(afesim_chip *chip) {
    if (!chip) {
        return AFESIM_ERROR_ARGUMENT;
    }
    if (chip->out_of_memory) {
        return chip_refuse(chip, AFESIM_ERROR_MEMORY, "out of memory");
    }
    return chip_refuse(chip, AFESIM_ERROR_STATE,
                       chip->busy ? "a callback may not change the chip" : "the run has finished");
}

afesim_status chip_check_set_up(afesim_chip *chip) {
    if (!chip_accepts_input(chip)) {
        return chip_refuse_input(chip);
    }
    if (chip->stage != STAGE_SET_UP) {
        return chip_refuse(chip, AFESIM_ERROR_STATE, "set-up must come before time moves");
    }
    return AFESIM_OK;
}

afesim_status afesim_set_seed(afesim_chip *chip, uint64_t seed) {
    afesim_status status = chip_check_set_up(chip);
    if (status == AFESIM_OK) {
        chip->seed = seed;
    }
    return status;
}

afesim_status afesim_set_ideal(afesim_chip *chip, bool ideal) {
    afesim_status status = chip_check_set_up(chip);
    if (status == AFESIM_OK) {
        chip->ideal = ideal;
    }
    return status;
}
