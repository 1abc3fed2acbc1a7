#include "stimuli/sources/bus_master.h"

#include "stimuli/boards/board.h"
#include "stimuli/results/expectations.h"
#include "stimuli/sources/timeline.h"

struct bus_master {
    void *port; /* the board's own */
    afesim_time free_at;
    uint32_t *shadow; /* by address */
    int address_count;
    int data_bits;
    bool reset_planned;
};

struct register_read {
    afesim_placement where;
    uint32_t expected;
    afesim_logic word;
    expectation *result;
};

typedef struct sampling {
    register_read *read;
    const afesim_pin *pin;
    int pin_lsb;
    uint32_t mask;
    int word_lsb;
} sampling;

static uint32_t mask_of(int width) {
    return (uint32_t)((UINT64_C(1) << width) - 1);
}

/* A user's register map may have moved the field from where its table row says. */
static afesim_placement place_of(const loader *in, const afesim_field *field) {
    afesim_placement where = {field};
    afesim_get_placement(in->run->chip, field, &where);
    return where;
}

afesim_placement bus_master_place(loader *in, node *at, const afesim_field *field) {
    afesim_placement where = place_of(in, field);
    if (where.address < 0) {
        document_fail(in->file, at, "the register map gives %s no address; it can only be preset",
                      field->name);
        where.address = 0;
    }
    return where;
}

uint32_t bus_master_word(const loader *in, int address) {
    return in->bus->shadow[address];
}

uint32_t bus_master_value(const loader *in, const afesim_field *field) {
    afesim_placement where = place_of(in, field);
    return where.address < 0 ? where.reset
                             : in->bus->shadow[where.address] >> where.lsb & mask_of(where.width);
}

static void remember(bus_master *bus, afesim_placement where, uint32_t value) {
    if (where.address >= 0) {
        uint32_t *word = &bus->shadow[where.address];
        *word = (*word & ~(mask_of(where.width) << where.lsb)) | value << where.lsb;
    }
}

static void remember_presets(loader *in, bool command_line_only) {
    FOR_EACH(const preset, each, in->presets) {
        if (each->from_command_line || !command_line_only) {
            remember(in->bus, place_of(in, each->field), each->value);
        }
    }
}

void bus_master_note_reset(loader *in) {
    const afesim_field *field = NULL;
    for (int index = 0; (field = afesim_field_at(in->run->part, index)); index++) {
        afesim_placement where = place_of(in, field);
        remember(in->bus, where, where.reset);
    }
    in->bus->reset_planned = true;
}

afesim_time bus_master_free_at(const bus_master *bus) {
    return bus ? bus->free_at : 0;
}

static afesim_time start_of_transaction(loader *in, node *at, afesim_time time) {
    time = time > in->bus->free_at ? time : in->bus->free_at;
    if (time > AFESIM_TIME_MAX) {
        document_fail(in->file, at, "this is past the limit of one hour");
    }
    return document_ok(in->file) ? time : 0;
}

/* ---- Writing ---- */

/* Updates the shadow from one entry, by field name or by address, and returns the address. */
static int read_entry(loader *in, node *key, node *value) {
    document *file = in->file;
    bus_master *bus = in->bus;
    char first = node_text(file, key)[0];
    if (first >= '0' && first <= '9') {
        int64_t address = read_integer(file, key, 0, bus->address_count - 1, 0);
        bus->shadow[address] = (uint32_t)read_integer(file, value, 0, mask_of(bus->data_bits), 0);
        return (int)address;
    }
    const afesim_field *field = read_field(file, key, in->run->part);
    if (!field) {
        return 0;
    }
    afesim_placement where = bus_master_place(in, key, field);
    uint32_t code = read_field_value(file, value, field);
    if (code > mask_of(where.width)) {
        document_fail(file, value, "%u does not fit the %d bits that the register map gives %s",
                      (unsigned)code, where.width, field->name);
    }
    remember(bus, where, code);
    return where.address;
}

/* Fields that share an address go in one transaction, in the place of the first of them. */
static void write_map(loader *in, afesim_time time, node *map, bool during_set_up) {
    document *file = in->file;
    int count = map_count(file, map);
    int *addresses = count ? arena_allocate(&in->run->pool, (size_t)count, sizeof(int)) : NULL;
    uint32_t *words = count ? arena_allocate(&in->run->pool, (size_t)count, sizeof *words) : NULL;
    for (int index = 0; addresses && index < count; index++) {
        addresses[index] = read_entry(in, map_key(file, map, index), map_value(file, map, index));
    }
    if (during_set_up) {
        remember_presets(in, true); /* or the file would undo --set at once */
    }
    /* One of these writes may reset the part, and the shadow with it. */
    for (int index = 0; addresses && words && index < count; index++) {
        words[index] = in->bus->shadow[addresses[index]];
    }
    for (int index = 0; addresses && words && index < count && document_ok(file); index++) {
        int first = 0;
        while (addresses[first] != addresses[index]) {
            first++;
        }
        if (first == index) {
            node *key = map_key(file, map, index);
            in->bus->shadow[addresses[index]] = words[index];
            in->bus->free_at =
                in->board->write(in, key, in->bus->port, start_of_transaction(in, key, time),
                                 (uint32_t)addresses[index], words[index]);
        }
    }
}

static void write_all(loader *in, afesim_time time, node *values, bool during_set_up) {
    for (int index = 0; index < list_count(in->file, values); index++) {
        write_map(in, time, list_item(in->file, values, index), during_set_up);
    }
}

void bus_master_write(loader *in, afesim_time time, node *values) {
    write_all(in, time, values, false);
}

/* A software reset among the file's first writes would undo --set, so that is written again. */
static void restore_overrides(loader *in, node *at) {
    remember_presets(in, true);
    FOR_EACH(const preset, each, in->presets) {
        if (each->from_command_line) {
            int address = bus_master_place(in, at, each->field).address;
            in->bus->free_at =
                in->board->write(in, at, in->bus->port, start_of_transaction(in, at, 0),
                                 (uint32_t)address, in->bus->shadow[address]);
        }
    }
}

/* ---- Reading ---- */

static void take_sample(scenario *run, void *data) {
    const sampling *sample = data;
    afesim_logic *word = &sample->read->word;
    afesim_logic level = {0, 0};
    scenario_check(run, afesim_get_logic(run->chip, sample->pin, &level));
    word->value |= (level.value >> sample->pin_lsb & sample->mask) << sample->word_lsb;
    word->unknown |= (level.unknown >> sample->pin_lsb & sample->mask) << sample->word_lsb;
}

void bus_master_sample(loader *in, afesim_time time, register_read *read, const afesim_pin *pin,
                       int pin_lsb, int width, int word_lsb) {
    sampling *sample = arena_allocate(&in->run->pool, 1, sizeof *sample);
    if (sample) {
        *sample = (sampling){read, pin, pin_lsb, mask_of(width), word_lsb};
        scenario_check(in->run, afesim_watch(in->run->chip, pin, NULL, NULL));
        timeline_call(in, time, take_sample, sample);
    }
}

static void judge_read(scenario *run, void *data) {
    const register_read *read = data;
    uint32_t mask = mask_of(read->where.width);
    afesim_logic value = {read->word.value >> read->where.lsb & mask,
                          read->word.unknown >> read->where.lsb & mask};
    expectation_settle(read->result, !value.unknown && value.value == read->expected,
                       phrase_of("read %s", phrase_logic(value, read->where.width).text));
}

/* Without a value, the field is expected to hold what was last written. */
static void read_one(loader *in, afesim_time time, node *name, node *value) {
    bus_master *bus = in->bus;
    const afesim_field *field = read_field(in->file, name, in->run->part);
    register_read *read = field ? arena_allocate(&in->run->pool, 1, sizeof *read) : NULL;
    if (!read) {
        return;
    }
    read->where = bus_master_place(in, name, field);
    read->expected = value ? read_field_value(in->file, value, field) : bus_master_value(in, field);
    read->result = expectation_add(
        in, name, sizeof(expectation),
        phrase_of("%s reads back as %u", field->name, (unsigned)read->expected), NULL);
    if (!in->board->read) {
        document_fail(in->file, name, "the %s cannot be read back", in->run->part->name);
    } else if (document_ok(in->file)) {
        bus->free_at = in->board->read(in, name, bus->port, start_of_transaction(in, name, time),
                                       (uint32_t)read->where.address, read);
        timeline_call(in, bus->free_at, judge_read, read);
    }
}

void bus_master_read(loader *in, afesim_time time, node *values) {
    document *file = in->file;
    for (int index = 0; index < list_count(file, values); index++) {
        node *item = list_item(file, values, index);
        if (!is_map(item)) {
            read_one(in, time, item, NULL);
            continue;
        }
        for (int each = 0, count = map_count(file, item); each < count; each++) {
            read_one(in, time, map_key(file, item, each), map_value(file, item, each));
        }
    }
}

void bus_master_load(loader *in, node *port, node *registers) {
    bus_master *bus = in->bus = arena_allocate(&in->run->pool, 1, sizeof *in->bus);
    if (!bus) {
        return;
    }
    port_plan plan = in->board->load_port(in, port);
    *bus = (bus_master){plan.port, plan.ready_at, NULL, 1 << plan.address_bits, plan.data_bits};
    bus->shadow = arena_allocate(&in->run->pool, (size_t)bus->address_count, sizeof *bus->shadow);
    if (!document_ok(in->file)) {
        return;
    }
    bus_master_note_reset(in);
    remember_presets(in, false);
    bus->reset_planned = false;
    write_all(in, 0, registers, true);
    if (bus->reset_planned) {
        restore_overrides(in, registers);
    }
}
