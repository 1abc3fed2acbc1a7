#include "tests/chips/vsp561x/controller.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

void copier_presets(rig *bench, const char *assignments) {
    for (const char *at = assignments; *at; at += strspn(at, " ")) {
        char name[32];
        char *rest = NULL;
        size_t length = strcspn(at, "=");
        snprintf(name, sizeof name, "%.*s", (int)length, at);
        uint32_t value = (uint32_t)strtoul(at + length + 1, &rest, 0);
        char *digit = strchr(name, '#');
        for (int channel = 1; channel <= (digit ? 4 : 1); channel++) {
            if (digit) {
                *digit = (char)('0' + channel);
            }
            rig_preset(bench, name, value);
        }
        at = rest;
    }
}

rig *ready_copier(const char *assignments) {
    rig *bench = rig_create("vsp5612");
    copier_presets(bench, "EN_CLPDM=1 ADC_DAT_FRM=1");
    copier_presets(bench, assignments);
    return bench;
}

void run_copier_clock(rig *bench, int cycles) {
    rig_clock(bench, "MCLK", mclk_edge(0), MCLK_PERIOD, MCLK_PERIOD / 2, cycles);
}

void run_spread_mclk(rig *bench, afesim_time period, double depth, double hertz, int cycles) {
    afesim_time time = mclk_edge(0);
    for (int cycle = 0; cycle < cycles; cycle++) {
        double turn = fmod((double)(time - mclk_edge(0)) * 1e-15 * hertz, 1);
        afesim_time length = llround((double)period / (1 - depth * (1 - fabs(2 * turn - 1))));
        rig_pulse(bench, "MCLK", time, time + length / 2);
        time += length;
    }
}

void xlsync_pulse(rig *bench, int first, int clocks) {
    rig_pulse(bench, "XLSYNC", mclk_edge(first) - MCLK_PERIOD / 2,
              mclk_edge(first + clocks) - MCLK_PERIOD / 2);
}

void assert_edges(const recording *trace, uint32_t level, const afesim_time *times, int count,
                  afesim_time until) {
    int seen = 0;
    assert_level(recorded_level(trace, times[0] - 1), !level);
    for (int index = 0; index < trace->count && trace->changes[index].time < until; index++) {
        if (trace->changes[index].time >= times[0]) {
            ck_assert_int_lt(seen, count);
            ck_assert_int_eq(trace->changes[index].time, times[seen]);
            assert_level(trace->changes[index].level, level ^ (uint32_t)(seen++ % 2));
        }
    }
    ck_assert_int_eq(seen, count);
}

uint32_t code_sampled_in(const rig *bench, int channel, int cycle) {
    for (int index = 0; index < bench->sample_count; index++) {
        const recorded_sample *sample = &bench->samples[index];
        if (sample->channel == channel && sample->known && sample->sampled_at >= mclk_edge(cycle) &&
            sample->sampled_at < mclk_edge(cycle + 1)) {
            return sample->code;
        }
    }
    ck_abort_msg("channel %d has no known code from cycle %d", channel + 1, cycle);
    return 0;
}

/* ---- The serial port ---- */

static afesim_time send_frame(rig *bench, afesim_time time, uint64_t bits, int driven, int count) {
    rig_logic(bench, time, "SEN", 0);
    for (int bit = 0; bit < count; bit++) {
        rig_level(bench, sclk_edge(time, bit) - SCLK_PERIOD / 2, "SDI",
                  bit < driven ? LEVEL(bits >> (count - 1 - bit) & 1) : LEVEL_Z);
    }
    rig_clock(bench, "SCLK", sclk_edge(time, 0), SCLK_PERIOD, SCLK_PERIOD / 2, count);
    rig_logic(bench, sclk_edge(time, count), "SEN", 1);
    return sclk_edge(time, count + 1);
}

afesim_time spi_bits(rig *bench, afesim_time time, uint64_t bits, int count) {
    return send_frame(bench, time, bits, count, count);
}

afesim_time spi_word(rig *bench, afesim_time time, uint32_t address, uint32_t data) {
    return spi_bits(bench, time, serial_word(address, data), 30);
}

afesim_time spi_field(rig *bench, afesim_time time, const char *field, uint32_t value) {
    afesim_placement place = {0};
    ck_assert_int_eq(
        afesim_get_placement(bench->chip, afesim_field_find(bench->part, field), &place),
        AFESIM_OK);
    return spi_word(bench, time, (uint32_t)place.address, value << place.lsb);
}

afesim_time spi_read(rig *bench, afesim_time time, uint32_t address) {
    return send_frame(bench, time, serial_word(address, 0), 10, 30);
}

static void shift(afesim_logic *word, afesim_logic bits, int width) {
    uint32_t mask = (1U << width) - 1;
    *word = (afesim_logic){word->value << width | (bits.value & mask),
                           word->unknown << width | (bits.unknown & mask)};
}

afesim_logic word_read(const recording *pin, afesim_time frame) {
    afesim_logic word = LEVEL(0);
    for (int bit = 10; bit < 30; bit++) {
        shift(&word, recorded_level(pin, sclk_edge(frame, bit)), 1);
    }
    return word;
}

/* ---- The receiver ---- */

link record_link(rig *bench) {
    return (link){{rig_record(bench, "TA"), rig_record(bench, "TB"), rig_record(bench, "TC")},
                  rig_record(bench, "TCLK"),
                  rig_record(bench, "D")};
}

/* The time of the first rise of a bit after `time`, or -1. */
static afesim_time next_rise(const recording *trace, uint32_t bit, afesim_time time) {
    for (int index = 1; index < trace->count; index++) {
        const recorded_change *change = &trace->changes[index];
        if (change->time > time && (change->level.value & ~change->level.unknown & bit) &&
            !(change[-1].level.value & bit)) {
            return change->time;
        }
    }
    return -1;
}

static received_word word_of(afesim_time start, afesim_logic bits) {
    ck_assert_uint_eq(bits.unknown, 0);
    return (received_word){start, bits.value & 0xFFFF, bits.value >> 16};
}

static int receive_lvds(link pins, int lanes, afesim_time from, received_word *words, int room) {
    int slots = lanes == 3 ? 7 : 8;
    int count = 0;
    afesim_time start = next_rise(pins.tclk, 1, from);
    for (afesim_time end; count < room && (end = next_rise(pins.tclk, 1, start)) > 0; start = end) {
        afesim_logic bits = LEVEL(0);
        for (int bit = 0; bit < lanes * slots; bit++) {
            afesim_time middle = start + (end - start) * (2 * (bit % slots) + 1) / (2 * slots);
            shift(&bits, recorded_level(pins.lanes[bit / slots], middle), 1);
        }
        words[count++] = word_of(start, bits);
    }
    return count;
}

/* Words are counted from CK1's rise, and nibbles are taken as CK0 rises. */
static int receive_nibbles(link pins, afesim_time from, received_word *words, int room) {
    afesim_time time = next_rise(pins.bus, 0x80, from);
    for (int count = 0; count < room; count++) {
        afesim_time start = next_rise(pins.bus, 0x40, time);
        afesim_logic bits = LEVEL(recorded_level(pins.bus, start).value >> 7);
        for (int nibble = 0; nibble < 4; nibble++) {
            time = next_rise(pins.bus, 0x40, time);
            if (time < 0) {
                return count;
            }
            shift(&bits, recorded_level(pins.bus, time), 4);
        }
        words[count] = word_of(start, bits);
    }
    return room;
}

/* This mode has no clock of its own, so `from` must be an MCLK rising edge. */
static int receive_bytes(link pins, int channels, afesim_time from, received_word *words,
                         int room) {
    afesim_time length = MCLK_PERIOD / channels;
    for (int count = 0; count < room; count++) {
        afesim_time start = from + count * length;
        afesim_logic bits = LEVEL(0);
        shift(&bits, recorded_level(pins.bus, start + length / 4), 8);
        shift(&bits, recorded_level(pins.bus, start + 3 * length / 4), 8);
        words[count] = word_of(start, bits);
    }
    return room;
}

int link_receive(link pins, int mode, int channels, afesim_time from, received_word *words,
                 int room) {
    if (mode == CMOS_BYTES) {
        return receive_bytes(pins, channels, from, words, room);
    }
    return mode == CMOS_NIBBLES
               ? receive_nibbles(pins, from, words, room)
               : receive_lvds(pins, mode == LVDS_3_LANES ? 3 : 2, from, words, room);
}
