#include "waveforms/vcd_writer.h"

#include "waveforms/support/digits.h"
#include "waveforms/support/phrase.h"

#include <math.h>
#include <string.h>

enum { FIRST_CODE = '!', CODE_LETTERS = 94, BUFFER_SIZE = 1 << 18, LONGEST_LINE = 64 };

typedef struct vcd_value {
    afesim_logic level;
    double volts;
} vcd_value;

typedef struct vcd_signal {
    vcd_writer *writer;
    const afesim_pin *pin;
    char code[3];
    vcd_value value;
    vcd_value written;
    bool touched;
    bool sampled; /* in this instant, at `sampled_volts` */
    double sampled_volts;
} vcd_signal;

struct vcd_writer {
    FILE *stream;
    afesim_chip *chip;
    afesim_time from;
    afesim_time to;
    afesim_time time; /* of the values being gathered; only an instant's last ones are written */
    afesim_time written_time; /* negative until the first values are out */
    vcd_signal *signals;
    size_t count;
    vcd_signal **touched;
    size_t touched_count;
    afesim_time origin; /* not negative */
    const afesim_part *part;
    vcd_selection selection;
    size_t buffered;
    char buffer[BUFFER_SIZE + LONGEST_LINE];
};

/* ---- Text ---- */

static void drain(vcd_writer *writer) {
    fwrite(writer->buffer, 1, writer->buffered, writer->stream);
    writer->buffered = 0;
}

/* A line is built at the cursor and then ended. The buffer always has room for one. */
static char *cursor(vcd_writer *writer) {
    return writer->buffer + writer->buffered;
}

static inline void end_line(vcd_writer *writer, char *end) {
    *end = '\n';
    writer->buffered = (size_t)(end + 1 - writer->buffer);
    if (writer->buffered >= BUFFER_SIZE) {
        drain(writer);
    }
}

static void put_keyword(vcd_writer *writer, const char *text) {
    end_line(writer, stpcpy(cursor(writer), text));
}

static inline void put_time(vcd_writer *writer, afesim_time time) {
    char *at = cursor(writer);
    writer->written_time = time;
    *at = '#';
    end_line(writer, digits_of_integer(at + 1, (uint64_t)(time + writer->origin)));
}

static inline void put_value(vcd_writer *writer, vcd_signal *signal, vcd_value value) {
    char *at = cursor(writer);
    int width = signal->pin->width;
    signal->written = value;
    if (width == 1) {
        *at++ = "01zx"[value.level.value + 2 * value.level.unknown];
    } else {
        *at = width ? 'b' : 'r';
        at = width ? digits_of_bits(at + 1, value.level, width)
                   : digits_of_real(at + 1, value.volts);
        *at++ = ' ';
    }
    memcpy(at, signal->code, 2);
    end_line(writer, at + 1 + (signal->code[1] != '\0'));
}

/* ---- Header ---- */

static void declare(const vcd_writer *writer, bool nodes) {
    bool any = false;
    for (size_t index = 0; index < writer->count; index++) {
        const afesim_pin *pin = writer->signals[index].pin;
        if ((pin->direction == AFESIM_NODE) != nodes) {
            continue;
        }
        fputs(nodes && !any ? "$scope module internal $end\n" : "", writer->stream);
        fprintf(writer->stream, "$var %s %d %s %s %s$end\n", pin->width ? "wire" : "real",
                pin->width ? pin->width : 64, writer->signals[index].code, pin->name,
                pin->width > 1 ? phrase_of("[%d:0] ", pin->width - 1).text : "");
        any = true;
    }
    fputs(nodes && any ? "$upscope $end\n" : "", writer->stream);
}

static void put_header(const vcd_writer *writer) {
    FILE *stream = writer->stream;
    const vcd_selection *selection = &writer->selection;
    const char *set_up =
        selection->describe_set_up ? selection->describe_set_up(selection->user) : NULL;
    /* No date, so that the same run gives the same bytes. */
    fprintf(stream, "$version afesim %s $end\n", afesim_version());
    if (set_up) {
        fprintf(stream, "$comment " VCD_SET_UP_MARK "%s $end\n", set_up);
    }
    fputs("$timescale 1 fs $end\n", stream);
    if (selection->origin < 0) {
        fprintf(stream, "$timezero %lld $end\n", (long long)selection->origin);
    }
    fprintf(stream, "$scope module %s $end\n", writer->part->name);
    declare(writer, false);
    declare(writer, true);
    fputs("$upscope $end\n$enddefinitions $end\n", stream);
}

/* ---- Changes ---- */

static bool same_value(vcd_value a, vcd_value b) {
    return a.level.value == b.level.value && a.level.unknown == b.level.unknown &&
           (a.volts == b.volts || (isnan(a.volts) && isnan(b.volts)));
}

static void put_all_values(vcd_writer *writer, afesim_time time) {
    put_header(writer);
    put_time(writer, time);
    put_keyword(writer, "$dumpvars");
    for (size_t index = 0; index < writer->count; index++) {
        put_value(writer, &writer->signals[index], writer->signals[index].value);
    }
    put_keyword(writer, "$end");
}

static inline void put_change(vcd_writer *writer, afesim_time time, vcd_signal *signal,
                              vcd_value value) {
    if (!same_value(value, signal->written)) {
        if (writer->written_time != time) {
            put_time(writer, time);
        }
        put_value(writer, signal, value);
    }
}

/* A sample does not see a change of its own instant, so what it saw is written just before. */
static void put_sampled_values(vcd_writer *writer, bool in_window) {
    for (size_t index = 0; index < writer->touched_count; index++) {
        vcd_signal *signal = writer->touched[index];
        if (signal->sampled && in_window && writer->written_time < writer->time) {
            put_change(writer, writer->time - 1, signal,
                       (vcd_value){signal->value.level, signal->sampled_volts});
        }
        signal->sampled = false;
    }
}

/* Writes the gathered instant, now that the next is known to be at `next`. */
static void move_on(vcd_writer *writer, afesim_time next) {
    if (writer->written_time < 0 && next > writer->from) {
        put_all_values(writer, writer->from);
    }
    bool in_window = writer->written_time >= 0 && writer->time <= writer->to;
    put_sampled_values(writer, in_window);
    for (size_t index = 0; index < writer->touched_count; index++) {
        vcd_signal *signal = writer->touched[index];
        signal->touched = false;
        if (in_window) {
            put_change(writer, writer->time, signal, signal->value);
        }
    }
    writer->touched_count = 0;
    writer->time = next;
}

static void gather(vcd_signal *signal, afesim_time time, vcd_value value) {
    vcd_writer *writer = signal->writer;
    if (time != writer->time) {
        move_on(writer, time);
    }
    signal->value = value;
    if (!signal->touched) {
        signal->touched = true;
        writer->touched[writer->touched_count++] = signal;
    }
}

static void on_change(void *user, const afesim_change *change) {
    vcd_signal *signal = user;
    /* An input's second value in an instant starts a segment, so the first ended one. */
    bool ends_curve = signal->touched && change->time == signal->writer->time &&
                      signal->pin->width == 0 && signal->pin->direction == AFESIM_INPUT &&
                      signal->value.volts != change->volts;
    double earlier = signal->value.volts;
    gather(signal, change->time, (vcd_value){change->level, change->volts});
    if ((change->sampled || ends_curve) && !signal->sampled) {
        signal->sampled = true;
        signal->sampled_volts = change->sampled ? change->volts : earlier;
    }
}

void vcd_plot_analog(vcd_writer *writer) {
    for (size_t index = 0; index < writer->count; index++) {
        vcd_signal *signal = &writer->signals[index];
        vcd_value value = signal->value;
        if (signal->pin->width == 0 &&
            afesim_get_volts(writer->chip, signal->pin, &value.volts) == AFESIM_OK) {
            gather(signal, afesim_now(writer->chip), value);
        }
    }
}

void vcd_finish(vcd_writer *writer) {
    afesim_time end = afesim_now(writer->chip);
    vcd_plot_analog(writer);
    move_on(writer, end + 1);
    end = end < writer->to ? end : writer->to;
    if (writer->written_time < 0) {
        put_all_values(writer, end);
    } else if (writer->written_time < end) {
        put_time(writer, end);
    }
    drain(writer);
}

vcd_writer *vcd_start(arena *pool, FILE *stream, afesim_chip *chip, const afesim_part *part,
                      vcd_selection selection) {
    vcd_writer *writer = arena_allocate(pool, 1, sizeof *writer);
    vcd_signal *signals = arena_allocate(pool, selection.pins.count, sizeof *signals);
    vcd_signal **touched = arena_allocate(pool, selection.pins.count, sizeof(vcd_signal *));
    if (!writer || !signals || !touched) {
        return NULL;
    }
    *writer = (vcd_writer){stream, chip, selection.from, selection.to, 0, -1, signals, 0, touched};
    writer->origin = selection.origin > 0 ? selection.origin : 0;
    FOR_EACH(const afesim_pin *, pin, selection.pins) {
        size_t index = writer->count++;
        signals[index] = (vcd_signal){writer, *pin, {(char)(FIRST_CODE + index % CODE_LETTERS)}};
        signals[index].code[1] =
            (char)(index < CODE_LETTERS ? 0 : FIRST_CODE + index / CODE_LETTERS);
        if (afesim_watch(chip, *pin, on_change, &signals[index]) != AFESIM_OK) {
            problem_raise(pool->why, "%s", afesim_error(chip));
            return NULL;
        }
    }
    writer->part = part;
    writer->selection = selection;
    return writer;
}
