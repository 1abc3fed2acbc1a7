/* A user's own register map, for a part whose datasheet has none. */
#include "model/blocks/registers.h"

const afesim_field *registers_provisional_at(const afesim_chip *chip, uint32_t address) {
    const register_file *file = &chip->registers;
    for (size_t id = 0; id < file->field_count; id++) {
        const field_state *field = &file->fields[id];
        if (field->provisional && (uint32_t)field->address == address) {
            return &field->row->info;
        }
    }
    return NULL;
}

static afesim_status check_entry(afesim_chip *chip, const afesim_placement *entry) {
    const family *tables = chip->model->family;
    const afesim_field *field = entry->field;
    if (!field_of_handle(chip, field)) {
        return AFESIM_ERROR_ARGUMENT;
    }
    if (entry->address < -1 || entry->address >= tables->register_count) {
        return chip_refuse(chip, AFESIM_ERROR_RANGE, "%s is at address %d, but the last is %d",
                           field->name, entry->address, tables->register_count - 1);
    }
    int least = field->is_signed ? field->width : 1;
    if (entry->width < least || entry->width > field->width) {
        return chip_refuse(chip, AFESIM_ERROR_RANGE, "%s is given %d bits, but takes %s%d",
                           field->name, entry->width, least < field->width ? "at most " : "",
                           field->width);
    }
    if (entry->lsb < 0 || entry->lsb > tables->user_map_bits - entry->width) {
        return chip_refuse(chip, AFESIM_ERROR_RANGE, "%s must lie within bits %d:0", field->name,
                           tables->user_map_bits - 1);
    }
    if (entry->reset > bit_mask(entry->width)) {
        return chip_refuse(chip, AFESIM_ERROR_RANGE,
                           "the reset value %u does not fit the %d bits of %s",
                           (unsigned)entry->reset, entry->width, field->name);
    }
    return AFESIM_OK;
}

static afesim_status check_apart(afesim_chip *chip, const afesim_placement *entry,
                                 const afesim_placement *earlier) {
    uint32_t shared = bit_mask(entry->width) << entry->lsb & bit_mask(earlier->width)
                                                                 << earlier->lsb;
    if (entry->field == earlier->field) {
        return chip_refuse(chip, AFESIM_ERROR_RANGE, "%s is placed twice", entry->field->name);
    }
    if (entry->address >= 0 && entry->address == earlier->address && shared) {
        return chip_refuse(chip, AFESIM_ERROR_RANGE, "%s overlaps %s at bit %d of address %d",
                           entry->field->name, earlier->field->name, __builtin_ctz(shared),
                           entry->address);
    }
    return AFESIM_OK;
}

static afesim_status check_complete(afesim_chip *chip, const afesim_placement *map, int count) {
    const afesim_field *first = NULL;
    int missing = 0;
    row_cursor cursor = rows_of(chip->model, chip->model->family->fields);
    for (const field_row *row; (row = rows_next(&cursor));) {
        int index = 0;
        while (index < count && map[index].field != &row->info) {
            index++;
        }
        if (index == count && missing++ == 0) {
            first = &row->info;
        }
    }
    if (missing > 1) {
        return chip_refuse(chip, AFESIM_ERROR_RANGE, "the map lacks %s and %d more", first->name,
                           missing - 1);
    }
    return first ? chip_refuse(chip, AFESIM_ERROR_RANGE, "the map lacks %s", first->name)
                 : AFESIM_OK;
}

static afesim_status check_map(afesim_chip *chip, const afesim_placement *map, int count,
                               int *culprit) {
    if (!chip->model->family->user_map_bits) {
        return chip_refuse(chip, AFESIM_ERROR_ARGUMENT,
                           "the datasheet gives the register map of the %s, so it takes no other",
                           chip->model->info.name);
    }
    if (chip->registers.preset) {
        return chip_refuse(chip, AFESIM_ERROR_STATE, "a register map must come before any preset");
    }
    if (!map || count < 0) {
        return chip_refuse(chip, AFESIM_ERROR_ARGUMENT, "the map is null, or its count negative");
    }
    for (int index = 0; index < count; index++) {
        afesim_status status = check_entry(chip, &map[index]);
        for (int earlier = 0; earlier < index && status == AFESIM_OK; earlier++) {
            status = check_apart(chip, &map[index], &map[earlier]);
        }
        if (status != AFESIM_OK) {
            *culprit = index;
            return status;
        }
    }
    return check_complete(chip, map, count);
}

static void place_fields(afesim_chip *chip, const afesim_placement *map, int count) {
    register_file *file = &chip->registers;
    int addresses = chip->model->family->register_count;
    for (int address = 0; address < addresses; address++) {
        file->written[address] = logic_of(0);
    }
    for (const afesim_placement *entry = map; entry < map + count; entry++) {
        int id = key_of(entry->field)->id;
        field_state *field = &file->fields[id];
        field->address = entry->address < 0 ? addresses + id : entry->address;
        field->lsb = entry->lsb;
        field->width = entry->width;
        field->reset = entry->reset;
        field->provisional = entry->provisional;
    }
    registers_reset(chip);
}

afesim_status afesim_set_register_map(afesim_chip *chip, const afesim_placement *map, int count,
                                      int *culprit) {
    int at_fault = -1;
    afesim_status status = chip_check_set_up(chip);
    if (status == AFESIM_OK) {
        status = check_map(chip, map, count, &at_fault);
    }
    if (status == AFESIM_OK) {
        place_fields(chip, map, count);
    }
    if (culprit) {
        *culprit = at_fault;
    }
    return status;
}

afesim_status afesim_get_placement(afesim_chip *chip, const afesim_field *field,
                                   afesim_placement *placement) {
    const field_state *state = chip ? field_of_handle(chip, field) : NULL;
    if (!state) {
        return AFESIM_ERROR_ARGUMENT;
    }
    if (!placement) {
        return chip_refuse(chip, AFESIM_ERROR_ARGUMENT, "the destination is null");
    }
    int address = state->address < chip->model->family->register_count ? state->address : -1;
    *placement = (afesim_placement){field,        address,      state->lsb,
                                    state->width, state->reset, state->provisional};
    return AFESIM_OK;
}
