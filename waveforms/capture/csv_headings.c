/* What the lines above a CSV's values say: names, units, radices, a start and a sample rate. */
#include "waveforms/capture/csv.h"

#include "waveforms/support/names.h"

#include <strings.h>

enum { SIDE_NOTE_PITCH = 6, SIDE_NOTE_VOLTS = 4, SIDE_NOTE_LINES = 32 };

/* The ASCII letter for one that a Chinese or Japanese keyboard types at full width, or 0. */
static char narrow_letter(const char *at) {
    const unsigned char *bytes = (const unsigned char *)at;
    if ((bytes[0] & 0xF0) != 0xE0 || (bytes[1] & 0xC0) != 0x80 || (bytes[2] & 0xC0) != 0x80) {
        return 0;
    }
    int code = (bytes[0] & 0x0F) << 12 | (bytes[1] & 0x3F) << 6 | (bytes[2] & 0x3F);
    if (code == 0x3010 || code == 0x3011) {
        return code == 0x3010 ? '[' : ']';
    }
    return (char)(code == 0x3000 ? ' ' : code > 0xFF00 && code < 0xFF5F ? code - 0xFF00 + ' ' : 0);
}

static const char *find_bracket(const char *name) {
    while (*name && !strchr("([", narrow_letter(name) ? narrow_letter(name) : *name)) {
        name++;
    }
    return *name ? name : NULL;
}

/* At normal width, and without its brackets. */
static phrase bare_unit(const char *cell) {
    phrase unit;
    size_t length = 0;
    while (*cell && length + 1 < sizeof unit.text) {
        char narrow = narrow_letter(cell);
        unit.text[length++] = (char)(narrow ? narrow : *cell);
        cell += narrow ? 3 : 1;
    }
    bool bracketed = length > 2 && strchr("([", *unit.text) && strchr(")]", unit.text[length - 1]);
    return phrase_of("%.*s", (int)length - 2 * bracketed, unit.text + bracketed);
}

static void trim_name(char *name) {
    for (size_t length = strlen(name); length > 0; name[length] = '\0') {
        if (length >= 3 && narrow_letter(name + length - 3) == ' ') {
            length -= 3;
        } else if (name[length - 1] == ' ') {
            length--;
        } else {
            break;
        }
    }
}

static bool is_unit(const char *word) {
    return femtoseconds_in(word) > 0 || volts_in(word) > 0;
}

/* "Time [s]", "CH 1 (V)", "C1 in V", "time_ns" and "time unit: ns". */
static void take_name(capture *file, csv_column *column, const char *cell) {
    phrase name = phrase_of("%s", cell + strspn(cell, "# "));
    const char *bracket = find_bracket(name.text);
    const char *word = name.text + strlen(name.text);
    while (word > name.text && word[-1] != ' ' && word[-1] != '_') {
        word--;
    }
    size_t length = (size_t)(word - name.text);
    bool after_in =
        length >= 3 && strncmp(word - 3, "in ", 3) == 0 && (length == 3 || word[-4] == ' ');
    if (bracket && is_unit(bare_unit(bracket).text)) {
        column->unit = arena_text(&file->pool, bare_unit(bracket).text);
        name.text[bracket - name.text] = '\0';
    } else if ((after_in && is_unit(word)) ||
               (strncasecmp(name.text, "time", 4) == 0 && femtoseconds_in(word) > 0)) {
        column->unit = arena_text(&file->pool, word);
        name.text[length - (after_in ? 3 : 1)] = '\0';
    }
    trim_name(name.text);
    column->name = arena_text(&file->pool, name.text);
}

/* ---- The rows next to the values ---- */

/* "Radix - HEX", in which a spreadsheet may have changed the space or the dash. */
static bool marks_radices(const char *cell) {
    if (strncasecmp(cell, "Radix", 5) != 0) {
        return false;
    }
    unsigned char next = (unsigned char)cell[cell[5] == ' ' ? 6 : 5];
    return next == '-' || next >= 0x80;
}

static bool take_radices(csv_reader *csv) {
    int marked = 0;
    while (marked < csv->row.count && !marks_radices(csv_cell(csv, marked))) {
        marked++;
    }
    if (marked == csv->row.count) {
        return false;
    }
    static const char *const names[] = {"BINARY", "OCTAL", "HEX", "UNSIGNED", "SIGNED"};
    static const int radices[] = {2, 8, 16, 10, 10};
    for (int column = 0; column < csv->row.count; column++) {
        for (size_t index = 0; index < sizeof radices / sizeof *radices; index++) {
            if (strcasecmp(csv_cell(csv, column), names[index]) == 0) {
                csv->columns[column].radix = radices[index];
            }
        }
    }
    return true;
}

static bool take_units(capture *file, csv_reader *csv) {
    /* Other columns may be in any unit, if the first two show what kind of row this is. */
    bool evident = volts_in(bare_unit(csv_cell(csv, csv->margin + 1)).text) > 0;
    for (int column = csv->margin; column < (evident ? csv->margin + 1 : csv->column_count);
         column++) {
        phrase unit = bare_unit(csv_cell(csv, column));
        if (!is_unit(unit.text) &&
            !is_among(unit.text, WORDS("", "-", "n/a", "Sequence", "Value", "logic", "samples")) &&
            !(column > csv->margin &&
              is_among(unit.text, WORDS("A", "Ampere", "W", "Watt", "U")))) {
            return false;
        }
    }
    for (int column = csv->margin; column < csv->row.count; column++) {
        csv->columns[column].unit = arena_text(&file->pool, bare_unit(csv_cell(csv, column)).text);
    }
    return true;
}

/* A note such as "Record Length,1400" has too few cells, or a number in second place. */
static bool row_has_names(const csv_reader *csv, const char *line, bool above_units) {
    const char *first = csv_cell(csv, csv->margin);
    long double number = 0;
    bool timelike = strncasecmp(first + strspn(first, "# "), "time", 4) == 0 ||
                    is_among(first, WORDS("", "X", "x-axis", "t", "Source", "Sample", "Second"));
    if (csv->row.written < csv->column_count || csv->row.count <= csv->margin) {
        return false;
    }
    return timelike || (*line != '#' && *line != ';' && !(above_units && csv->column_count <= 2) &&
                        !csv_plain_number(csv_cell(csv, csv->margin + 1), &number));
}

/* Values but for its first cell: it must be refused as that, and not be taken for the names. */
static bool is_damaged_data(const csv_reader *csv) {
    long double number = 0;
    return csv->row.count == csv->column_count && csv->column_count > csv->margin + 2 &&
           !csv->has_side_notes && csv_plain_number(csv_cell(csv, csv->margin + 1), &number) &&
           csv_plain_number(csv_cell(csv, csv->margin + 2), &number) &&
           strncasecmp(csv_cell(csv, csv->margin), "time", 4) != 0 &&
           strncasecmp(csv_cell(csv, csv->margin), "sample", 6) != 0 &&
           !strpbrk(csv_cell(csv, csv->margin), " xX") &&
           !is_among(csv_cell(csv, csv->margin),
                     WORDS("t", "Source", "yOffset", "yPosition", "Label", "Labels"));
}

static void take_names(capture *file, csv_reader *csv) {
    csv->column_count = csv->row.count > csv->column_count ? csv->row.count : csv->column_count;
    for (int column = csv->margin; column < csv->column_count; column++) {
        take_name(file, &csv->columns[column], csv_cell(csv, column));
    }
}

/* Rigol puts the time base under two headings of its own, in the row of units. */
static void take_start_and_increment(csv_reader *csv) {
    for (int index = 0; index + 1 < csv->column_count; index++) {
        csv_column *column = &csv->columns[index];
        long double start = 0;
        long double step = 0;
        if (is_among(column[0].name, WORDS("Start")) && csv_plain_number(column[0].unit, &start) &&
            csv_plain_number(column[1].unit, &step) && step > 0 && step < 1000) {
            csv->stated_start = start * FEMTOSECONDS_PER_SECOND;
            csv->stated_period = period_of(step * FEMTOSECONDS_PER_SECOND);
            column[0].ignored = column[1].ignored = true;
        }
    }
}

/* ---- Notes ---- */

/* What follows a key at the start of a cell, in that cell or the next. Null if it is not there. */
static const char *note_value(const csv_reader *csv, int column, const char *key) {
    const char *cell = csv_cell(csv, column);
    cell += strspn(cell, "#; ");
    if (strncasecmp(cell, key, strlen(key)) != 0 || !strchr(" :=", cell[strlen(key)])) {
        return NULL;
    }
    cell += strlen(key) + strspn(cell + strlen(key), " :=");
    return *cell ? cell : csv_cell(csv, column + 1);
}

static void take_time_notes(csv_reader *csv, int column) {
    const char *rate = note_value(csv, column, "Samplerate");
    rate = rate ? rate : note_value(csv, column, "Sample rate");
    const char *hertz = note_value(csv, column, "META samplerate");
    const char *step = note_value(csv, column, "tInc");
    const char *start = note_value(csv, column, "t0");
    const char *interval = step ? step : note_value(csv, column, "Sample Interval");
    long double seconds = 0;
    phrase unit;
    if (hertz) {
        csv->stated_period = leading_period(phrase_of("%sHz", hertz).text);
    } else if (rate && leading_period(rate).whole) {
        csv->stated_period = leading_period(rate);
    } else if (interval && csv_number(interval, &seconds, &unit) && seconds > 0 && seconds < 1000 &&
               is_among(unit.text, WORDS("", "s"))) {
        csv->stated_period = period_of(seconds * FEMTOSECONDS_PER_SECOND);
        csv->columns[column].ignored |= step != NULL;
    } else if (start && strchr(csv_cell(csv, column), '=') && csv_number(start, &seconds, &unit)) {
        csv->stated_start = seconds * FEMTOSECONDS_PER_SECOND;
        csv->columns[column].ignored = true;
    }
}

/* sigrok lists the names in a comment, after any time column. */
static void take_channel_list(capture *file, csv_reader *csv, const char *line) {
    const char *end = line + strcspn(line, "\r\n");
    const char *at = line + strspn(line, "\"; ,\t");
    if (strncmp(at, "Channels (", 10) != 0 || !(at = memchr(at, ':', (size_t)(end - at)))) {
        return;
    }
    int index = csv->margin;
    index += femtoseconds_in(csv->columns[index].unit) > 0 ||
             is_among(csv->columns[index].unit, WORDS("samples"));
    for (at++; (at += strspn(at, "\",;\t ")) < end && index < csv->column_count; index++) {
        size_t length = strcspn(at, "\",;\t\r\n");
        if (!*csv->columns[index].name) {
            take_name(file, &csv->columns[index], phrase_of("%.*s", (int)length, at).text);
        }
        at += length;
    }
}

static void take_notes(capture *file, csv_reader *csv, const char *line) {
    for (int column = 0; column < csv->row.count; column++) {
        take_time_notes(csv, column);
    }
    take_channel_list(file, csv, line);
    bool labels = is_among(csv_cell(csv, 0), WORDS("Label", "Labels"));
    bool sources = is_among(csv_cell(csv, 0), WORDS("Source"));
    bool units = is_among(csv_cell(csv, 0), WORDS("Vertical Units"));
    for (int cell = 1; cell < csv->row.count; cell++) {
        int index = csv->has_side_notes ? cell - 1 + SIDE_NOTE_VOLTS : csv->margin + cell;
        if (index >= csv->column_count || (csv->has_side_notes && cell % SIDE_NOTE_PITCH != 1)) {
            continue;
        }
        csv_column *column = &csv->columns[index];
        const char *text = csv_cell(csv, cell);
        if (labels && *text) {
            column->label = arena_text(&file->pool, text);
        } else if (sources && !*column->name) {
            take_name(file, column, text);
        } else if (units && volts_in(column->unit) == 0 && strrchr(text, 'V')) {
            column->unit = volts_in(text) > 0 ? arena_text(&file->pool, text) : "V";
        }
    }
}

bool csv_read_headings(capture *file) {
    csv_reader *csv = file->reader;
    csv->columns = arena_allocate(&file->pool, (size_t)csv->widest_row, sizeof *csv->columns);
    for (int index = 0; csv->columns && index < csv->widest_row; index++) {
        bool beside = csv->has_side_notes && index > csv->margin &&
                      index % SIDE_NOTE_PITCH != SIDE_NOTE_VOLTS;
        csv->columns[index] =
            (csv_column){"", .unit = "", .ignored = index < csv->margin || beside};
    }
    if (!csv->columns) {
        return false;
    }
    bool above_units = false;
    for (size_t line = csv->first_data; line-- > 0;) {
        const char *text = csv_load(file, line);
        if (!above_units && (take_radices(csv) || take_units(file, csv))) {
            above_units = true;
            continue;
        }
        if (!above_units && line > 0 && is_damaged_data(csv)) {
            csv->first_data = line;
            continue;
        }
        if (row_has_names(csv, text, above_units && *csv->columns[csv->margin].unit)) {
            take_names(file, csv);
        }
        break;
    }
    take_start_and_increment(csv);
    size_t note_lines = csv->first_data + (csv->has_side_notes ? SIDE_NOTE_LINES : 0);
    for (size_t line = 0; line < note_lines && line < csv->lines.count; line++) {
        take_notes(file, csv, csv_load(file, line));
    }
    return !file->why->raised;
}
