/* A VCD's times and changes. This is the loop that a large file spends its time in. */
#include "waveforms/capture/vcd.h"

typedef enum step { STEP_ON, STEP_NEEDS_TEXT, STEP_INSTANT_DONE, STEP_FAILED } step;

static bool is_last_word(const text_stream *text, const char *end) {
    return text->unterminated && end + 1 == text->limit;
}

static int quoted_length(const char *word, const char *end) {
    return end - word < 40 ? (int)(end - word) : 40;
}

/* ---- Times ---- */

static bool parse_stamp(const vcd_reader *vcd, const char *word, const char *end,
                        afesim_time *time) {
    uint64_t ticks = 0;
    const char *at = word;
    for (; *at >= '0' && *at <= '9'; at++) {
        ticks = ticks * 10 + (uint64_t)(*at - '0');
    }
    if (at == end && at > word && end - word <= 18 && vcd->tick.fraction == 0 &&
        !__builtin_mul_overflow((int64_t)ticks + vcd->tick_offset, vcd->tick.whole, time) &&
        *time<CAPTURE_TIME_MAX && * time> - CAPTURE_TIME_MAX) {
        return true;
    }
    long double number = 0;
    phrase text = phrase_of("%.*s", quoted_length(word, end), word);
    const char *rest = parse_number(text.text, &number);
    *time = capture_time_of((number + (long double)vcd->tick_offset) *
                            ((long double)vcd->tick.whole + vcd->tick.fraction));
    return rest && !*rest;
}

static inline step read_time(capture *file, vcd_reader *vcd, const char *word, const char *end) {
    afesim_time time = 0;
    bool readable = parse_stamp(vcd, word + 1, end, &time);
    if (!readable || (vcd->has_time && time < vcd->now)) {
        if (is_last_word(&file->text, end)) {
            capture_note_cut_off(file);
            return STEP_ON;
        }
        if (!readable) {
            capture_fail(file, word, "\"%.*s\" is not a time", quoted_length(word, end), word);
        }
        return readable && capture_time_went_back(file, word) ? STEP_ON : STEP_FAILED;
    }
    bool done = vcd->has_time && time > vcd->now && (file->touched || vcd->must_yield);
    file->time = vcd->now;
    vcd->now = time;
    vcd->has_time = true;
    return done ? STEP_INSTANT_DONE : STEP_ON;
}

/* ---- Changes ---- */

/* Null if the block ends first. */
static inline const char *next_word(const text_stream *text, const char *at) {
    while (at < text->limit && vcd_is_space(*at)) {
        at++;
    }
    return at < text->limit ? at : NULL;
}

static step take_value(capture *file, capture_track *track, const char *word, const char *end) {
    track->changes++;
    return vcd_deliver(file, track, word, end) ? STEP_ON : STEP_FAILED;
}

/* `end` comes in as the end of the first word, and goes out as the end of the last. */
static inline step read_change(capture *file, vcd_reader *vcd, const char *word, const char **end) {
    const text_stream *text = &file->text;
    char letter = (char)(*word | 0x20);
    bool has_prefix = letter == 'b' || letter == 'r' || letter == 's' || letter == 'p';
    const char *value_end = has_prefix ? *end : word + 1;
    const char *identifier = value_end;
    /* A port of an extended VCD has two strengths before its identifier. */
    for (int words = letter == 'p' ? 3 : identifier == *end; words > 0; words--) {
        if (!(identifier = next_word(text, *end))) {
            return STEP_NEEDS_TEXT;
        }
        *end = vcd_word_end(identifier);
    }
    size_t length = (size_t)(*end - identifier);
    uint64_t key = 0;
    capture_track *track = vcd_find_code(vcd, identifier, length, &key)->track;
    vcd->has_time = true;
    if (is_last_word(text, *end) && (!track || length < vcd->longest_code)) {
        capture_note_cut_off(file);
    } else if (!track) {
        capture_odd(
            file, ODD_IDENTIFIER, word,
            "\"%.*s\" changes an identifier that was never declared; such changes are skipped",
            quoted_length(word, *end), word);
    } else if ((track->taps || file->settings.survey) && !file->blind) {
        return take_value(file, track, word, value_end);
    }
    return STEP_ON;
}

/* ---- Keywords ---- */

static void read_keyword(capture *file, vcd_reader *vcd, size_t length) {
    bool off = vcd_word_is(file, length, "$dumpoff");
    bool on = vcd_word_is(file, length, "$dumpon");
    bool holds_values = length > 5 && memcmp(file->text.at, "$dump", 5) == 0;
    bool stands_alone =
        vcd_word_is(file, length, "$end") || vcd_word_is(file, length, "$enddefinitions");
    file->text.at += length;
    if ((off || on) && file->blind != off) {
        file->blind = off;
        vcd->must_yield = true;
    }
    if (!holds_values && !stands_alone && !vcd_skip_section(file) && !file->why->raised) {
        capture_note_cut_off(file);
    }
}

/* ---- Instants ---- */

static step read_block(capture *file, vcd_reader *vcd) {
    text_stream *text = &file->text;
    for (const char *word; (word = next_word(text, text->at));) {
        const char *end = vcd_word_end(word);
        text->at = word;
        if (*word == '$') {
            read_keyword(file, vcd, (size_t)(end - word));
            continue;
        }
        step result =
            *word == '#' ? read_time(file, vcd, word, end) : read_change(file, vcd, word, &end);
        if (result == STEP_NEEDS_TEXT) {
            return result;
        }
        text->at = end;
        if (result != STEP_ON) {
            return result;
        }
    }
    text->at = text->limit;
    return STEP_NEEDS_TEXT;
}

static void check_ending(capture *file) {
    const text_stream *text = &file->text;
    if (text->at < text->limit || text->cut_off) {
        capture_note_cut_off(file);
    } else if (text->unterminated && text->limit[-2] != 'd') {
        capture_odd(file, ODD_ENDING, text->limit - 1,
                    "the last line has no end, so the file may be cut off");
    }
}

bool vcd_read_instant(capture *file) {
    vcd_reader *vcd = file->reader;
    step result = STEP_NEEDS_TEXT;
    while (!vcd->ended && (result = read_block(file, vcd)) == STEP_NEEDS_TEXT) {
        vcd->ended = !text_refill(&file->text);
        if (vcd->ended && !file->why->raised) {
            check_ending(file);
        }
    }
    bool wanted = result == STEP_INSTANT_DONE;
    if (vcd->ended) {
        file->time = vcd->now;
        wanted = vcd->has_time && (file->touched || vcd->must_yield);
    }
    vcd->must_yield = false;
    return wanted;
}
