/* Splitting a line, and the ways in which instruments and spreadsheets write a value. */
#include "waveforms/capture/csv.h"

#include "waveforms/support/names.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

/* ---- Lines ---- */

static size_t blank_length(const char *at) {
    if (*at == ' ' || *at == '\t' || *at == '\r' || *at == '\xA0') {
        return 1;
    }
    return at[0] == '\xC2' && at[1] == '\xA0' ? 2 : 0;
}

static const char *skip_blanks(const char *at, const char *end, char separator) {
    while (at < end && (*at != separator || separator == ' ') && blank_length(at)) {
        at += blank_length(at);
    }
    return at;
}

static char *trim_end(const char *start, char *end) {
    while (end > start && (end[-1] == ' ' || end[-1] == '\t' || end[-1] == '\r' ||
                           (end - start >= 2 && blank_length(end - 2) == 2))) {
        end -= end[-1] == '\xA0' ? 2 : 1;
    }
    return end;
}

static bool make_room(capture *file, csv_row *row, size_t length) {
    if (length >= row->room) {
        size_t room = 2 * length + 1;
        row->text = arena_allocate(&file->pool, room, 1);
        row->cells = arena_allocate(&file->pool, room < CSV_MAX_COLUMNS ? room : CSV_MAX_COLUMNS,
                                    sizeof *row->cells);
        row->room = row->text && row->cells ? room : 0;
    }
    return row->room > 0;
}

bool csv_split(capture *file, const char *line) {
    csv_reader *csv = file->reader;
    csv_row *row = &csv->row;
    const char *end = memchr(line, '\n', (size_t)(file->text.limit - line));
    row->count = row->written = 0;
    if (end - line > CSV_MAX_LINE) {
        return capture_fail(file, line, "this row is past the limit of 1 MiB");
    }
    if (!make_room(file, row, (size_t)(end - line))) {
        return false;
    }
    char *out = row->text;
    for (const char *at = line; at <= end; at++) {
        if (row->written == CSV_MAX_COLUMNS) {
            row->count = row->written = 0;
            return capture_fail(file, line, "this row is past the limit of %d columns",
                                CSV_MAX_COLUMNS);
        }
        char *cell = out;
        at = skip_blanks(at, end, csv->separator);
        at += at[0] == '=' && at[1] == '"'; /* a spreadsheet's way to keep leading zeros */
        for (bool quoted = false; at < end && (quoted || *at != csv->separator); at++) {
            if (*at == '"') {
                quoted = !quoted;
            } else if (out > cell || *at != ' ') {
                *out++ = *at;
            }
        }
        out = trim_end(cell, out);
        *out++ = '\0';
        row->cells[row->written++] = cell;
        row->count = *cell ? row->written : row->count;
    }
    csv->widest_row = row->written > csv->widest_row ? row->written : csv->widest_row;
    return true;
}

const char *csv_load(capture *file, size_t line) {
    csv_reader *csv = file->reader;
    const char *text = ((const char *const *)csv->lines.items)[line];
    csv_split(file, text);
    return text;
}

bool is_among(const char *word, const char *const *words) {
    while (*words && strcasecmp(word, *words) != 0) {
        words++;
    }
    return *words != NULL;
}

/* ---- Numbers ---- */

/* Of a comma and a point, the later is the decimal mark and the earlier groups thousands. */
static const char *read_number(const char *cell, char plain[static 64], long double *value) {
    const char *comma = strrchr(cell, ',');
    if (!comma) {
        return parse_number(cell, value);
    }
    const char *point = strrchr(cell, '.');
    const char *mark = point && point > comma ? point : comma;
    mark = mark == comma && strchr(cell, ',') != comma ? NULL : mark;
    size_t size = 0;
    for (; *cell && size < 63; cell++) {
        if (cell == mark || (*cell != ',' && *cell != '.')) {
            plain[size++] = (char)(cell == mark ? '.' : *cell);
        }
    }
    plain[size] = '\0';
    return parse_number(plain, value);
}

bool csv_number(const char *cell, long double *value, phrase *unit) {
    char plain[64];
    const char *rest = read_number(cell, plain, value);
    size_t length = rest ? strlen(rest) : 0;
    if (!rest || length >= sizeof unit->text) {
        return false;
    }
    memcpy(unit->text, rest, length + 1);
    return true;
}

bool csv_plain_number(const char *cell, long double *value) {
    phrase unit;
    return csv_number(cell, value, &unit) && !*unit.text;
}

static bool read_date_part(const char **at, const char *separators, long *value) {
    char *end = NULL;
    *value = isdigit((unsigned char)**at) ? strtol(*at, &end, 10) : 0;
    if (!end || end - *at > 4 || (*separators && (!*end || !strchr(separators, *end)))) {
        return false;
    }
    *at = end + (*separators != '\0');
    return true;
}

bool csv_date(const char *cell, int64_t *seconds, long double *fraction) {
    static const char *const separators[] = {"-", "-", "T ", ":", ":", ""};
    long parts[6] = {0};
    for (int index = 0; index < 6; index++) {
        if (!read_date_part(&cell, separators[index], &parts[index])) {
            return false;
        }
    }
    phrase zone;
    if ((*cell != '.' && *cell != ',') || !csv_number(cell, fraction, &zone)) {
        *fraction = 0;
    }
    /* With the year starting in March, a leap day comes last. */
    long year = parts[0] - (parts[1] < 3);
    long days = 365 * year + year / 4 - year / 100 + year / 400 +
                (153 * ((parts[1] + 9) % 12) + 2) / 5 + parts[2];
    *seconds = (((int64_t)days * 24 + parts[3]) * 60 + parts[4]) * 60 + parts[5];
    return true;
}

/* ---- Buses ---- */

int csv_stated_radix(const char *cell, const char **digits, size_t *length) {
    *digits = cell;
    *length = strlen(cell);
    /* 0b1 is a hexadecimal number too, so only a longer run of bits counts. */
    bool binary =
        *length > 5 && strncmp(cell, "0b", 2) == 0 && !cell[2 + strspn(cell + 2, "01xzXZ_ ")];
    if (binary || (*length > 2 && strncmp(cell, "0x", 2) == 0)) {
        *digits += 2;
        *length -= 2;
        return binary ? 2 : 16;
    }
    if (*length > 1 && cell[*length - 1] == 'h') {
        --*length;
        return 16;
    }
    return 0;
}

static bool decimal_bits(const char *cell, int from, afesim_logic *bits) {
    long double value = 0;
    if (!csv_plain_number(cell, &value) || !(value > -0x1p63L && value < 0x1p64L)) {
        return false;
    }
    uint64_t word = value < 0 ? (uint64_t)(int64_t)value : (uint64_t)value;
    *bits = (afesim_logic){from < 64 ? (uint32_t)(word >> from) : 0, 0};
    return (value < 0 ? (long double)(int64_t)value : (long double)word) == value;
}

bool csv_bits(const char *cell, int radix, int from, afesim_logic *bits) {
    const char *digits = NULL;
    size_t length = 0;
    int stated =
        radix == 2 && cell[0] && cell[1] == 'x' ? 0 : csv_stated_radix(cell, &digits, &length);
    if (!cell[strspn(cell, "xXuU")] || !cell[strspn(cell, "zZ")]) {
        *bits = (afesim_logic){(*cell | 0x20) == 'z' ? 0 : UINT32_MAX, UINT32_MAX};
        return true;
    }
    if (!stated || (stated == 2 && radix == 16)) {
        digits = cell;
        length = strlen(cell);
    } else {
        radix = stated;
    }
    if (radix == 10 || radix == 0) {
        return decimal_bits(cell, from, bits);
    }
    *bits = (afesim_logic){0};
    int place = -from;
    for (const char *at = digits + length; at-- > digits;) {
        int letter = tolower((unsigned char)*at);
        bool unknown = letter == 'x' || letter == 'z';
        int value = isdigit(letter) ? letter - '0' : letter - 'a' + 10;
        if (letter == ' ' || letter == '_') {
            continue;
        }
        if (!unknown && (!isxdigit(letter) || value >= radix)) {
            return false;
        }
        for (int weight = 1; weight < radix; weight *= 2, place++) {
            uint32_t bit = place >= 0 && place < 32 ? UINT32_C(1) << place : 0;
            bits->value |= (unknown ? letter == 'x' : value & weight) ? bit : 0;
            bits->unknown |= unknown ? bit : 0;
        }
    }
    return true;
}

/* ---- Units ---- */

long double femtoseconds_in(const char *unit) {
    static const char *const words[] = {"picosecond", "nanosecond", "microsecond", "millisecond",
                                        "second"};
    long double scale = 1;
    for (size_t index = 0; index < sizeof words / sizeof *words; index++) {
        size_t length = strlen(words[index]);
        scale *= 1000;
        if (strncasecmp(unit, words[index], length) == 0 &&
            is_among(unit + length, WORDS("", "s"))) {
            return scale;
        }
    }
    afesim_time time = 0;
    problem ignored;
    ignored.raised = true; /* spares it the wording */
    const char *text = strcmp(unit, "\xB5s") == 0 ? "us" : unit;
    bool is_word = isalpha((unsigned char)*text) || (unsigned char)*text > 0x7F;
    return is_word && parse_time(phrase_of("1%s", text).text, &time, &ignored) ? (long double)time
                                                                               : 0;
}

double volts_in(const char *unit) {
    if (is_among(unit, WORDS("V", "Volt", "Volts", "V DC"))) {
        return 1;
    }
    if (is_among(unit, WORDS("uV", "\xC2\xB5V", "\xCE\xBCV", "\xB5V"))) {
        return 1e-6;
    }
    return strcasecmp(unit, "mV") == 0 ? 1e-3 : 0;
}
