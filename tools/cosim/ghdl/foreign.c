#include "tools/cosim/ghdl/foreign.h"

#include "tools/cosim/core/instance.h"

#include <string.h>

enum { LEVEL_U, LEVEL_X, LEVEL_0, LEVEL_1, LEVEL_Z, LEVEL_W, LEVEL_L, LEVEL_H };

typedef struct c_text {
    char text[FILENAME_MAX];
} c_text;

static c_text c_text_of(const vhdl_text *text) {
    c_text copy;
    snprintf(copy.text, sizeof copy.text, "%.*s", (int)text->bounds->length, text->letters);
    return copy;
}

/* ":bench:afe:" becomes "bench.afe", as the other hosts write it. */
static c_text dotted(const vhdl_text *path) {
    c_text names = c_text_of(path);
    size_t length = 0;
    for (const char *letter = names.text + strspn(names.text, ":"); *letter; letter++) {
        if (*letter != ':' || letter[1]) {
            names.text[length++] = (char)(*letter == ':' ? '.' : *letter);
        }
    }
    names.text[length] = '\0';
    return names;
}

afesim_cosim *afesim_ghdl_open(const vhdl_text *part, const vhdl_text *path,
                               const vhdl_text *config, const vhdl_text *connected,
                               int64_t ticks_per_ms) {
    return afesim_cosim_open(c_text_of(part).text, dotted(path).text, c_text_of(config).text,
                             c_text_of(connected).text,
                             ticks_per_ms > 0 ? AFESIM_MS / ticks_per_ms : 0, true);
}

void afesim_ghdl_connect(afesim_cosim *host, const vhdl_text *pin) {
    afesim_cosim_connect(host, c_text_of(pin).text);
}

afesim_cosim *afesim_ghdl_find(const vhdl_text *path) {
    return afesim_cosim_find(dotted(path).text);
}

void afesim_ghdl_step(afesim_cosim *host, int64_t now, const uint8_t *seen, uint8_t *drive,
                      int64_t *delay, int32_t *flags) {
    /* By position: bit 0 is the value, bit 1 unknown and bit 2 weak. */
    static const uint8_t codes[] = {3, 3, 0, 1, 2, 3, 4, 5, 3};
    static const uint8_t levels[] = {LEVEL_0, LEVEL_1, LEVEL_Z, LEVEL_X};
    afesim_wires wires = {0};
    afesim_wires driven;
    for (int wire = 0; wire < host->wire_count; wire++) {
        uint64_t code = codes[seen[WIRE_COUNT - 1 - wire]];
        wires.value |= (code & 1) << wire;
        wires.unknown |= (code >> 1 & 1) << wire;
        wires.weak |= (code >> 2) << wire;
    }
    *flags = (int32_t)afesim_cosim_step(host, now, &wires, &driven, delay);
    for (int wire = 0; (*flags & AFESIM_COSIM_DRIVE) && wire < host->wire_count; wire++) {
        drive[WIRE_COUNT - 1 - wire] =
            levels[(driven.value >> wire & 1) | (driven.unknown >> wire & 1) << 1];
    }
}

void afesim_ghdl_message(afesim_cosim *host, const vhdl_text *text, int32_t *length,
                         int32_t *severity) {
    afesim_severity level = AFESIM_NOTE;
    const char *next = afesim_cosim_message(host, &level);
    *length = next ? (int32_t)strnlen(next, (size_t)text->bounds->length) : 0;
    *severity = (int32_t)level;
    if (next) {
        memcpy(text->letters, next, (size_t)*length);
    }
}

int32_t afesim_ghdl_violations(afesim_cosim *host, const vhdl_text *rule) {
    int64_t count = afesim_cosim_violations(host, c_text_of(rule).text);
    return count < INT32_MAX ? (int32_t)count : INT32_MAX;
}

int32_t afesim_ghdl_code(afesim_cosim *host, int32_t channel, int32_t x, int32_t y) {
    return afesim_cosim_code(host, channel, x, y);
}
