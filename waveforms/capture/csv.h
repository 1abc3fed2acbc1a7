/* The CSV reader's state, shared by its files. It learns a file's layout from its first block. */
#ifndef AFESIM_CAPTURE_CSV_H
#define AFESIM_CAPTURE_CSV_H

#include "waveforms/capture/reader.h"

enum { CSV_MAX_COLUMNS = 1 << 14, CSV_MAX_LINE = 1 << 20, NO_COLUMN = -1 };

/* One line, split and trimmed. Empty cells at its end are not counted. */
typedef struct csv_row {
    int count;
    int written; /* cells, those at the end included */
    const char **cells;
    char *text;
    size_t room; /* in `text` */
} csv_row;

typedef struct csv_column {
    const char *name; /* empty if the file gives none */
    const char *label;
    const char *unit;
    int radix;         /* 0 if unknown */
    bool ignored;      /* metadata, or what the instrument adds to the signals */
    bool repeats_time; /* another channel's copy of the time column */
    double volts_per_unit;
    capture_track *track; /* null unless it is a signal */
    uint64_t last_hash;   /* of its latest cell */
} csv_column;

typedef struct csv_reader {
    long double time_unit;    /* femtoseconds; for a file with no time column, those in a row */
    long double stated_start; /* femtoseconds */
    long double first_date_fraction;
    long double place_in_window;
    int64_t first_date; /* seconds */
    period stated_period;

    list lines;        /* of const char *: while it opens, the first block's that are not blank */
    size_t first_data; /* among them */

    csv_column *columns;
    int column_count;
    int widest_row; /* in cells, of those split so far */
    int margin;     /* columns before the data */
    int time_column;
    int window_column; /* an ILA's, which restarts after each gap */
    char separator;
    bool has_side_notes;
    bool has_dates;

    int cells_in_last_row;
    size_t last_exponent_length; /* of the last row's last cell, if that had an exponent */
    uint64_t rows_read;
    csv_row row;
} csv_reader;

/* ---- Cells ---- */

/* Leaves the row empty if the line is past a limit. */
bool csv_split(capture *file, const char *line);
/* Splits one of `lines`. */
const char *csv_load(capture *file, size_t line);

static inline const char *csv_cell(const csv_reader *csv, int column) {
    return column >= 0 && column < csv->row.count ? csv->row.cells[column] : "";
}

static inline uint64_t csv_hash(const char *cell) {
    uint64_t hash = 0xCBF29CE484222325U;
    for (; *cell; cell++) {
        hash = (hash ^ (unsigned char)*cell) * 0x100000001B3U;
    }
    return hash;
}

/* Takes a decimal comma too. `unit` gets what follows the number. */
bool csv_number(const char *cell, long double *value, phrase *unit);
bool csv_plain_number(const char *cell, long double *value);
/* An ISO 8601 date and time, as seconds from some fixed day, and their fraction. */
bool csv_date(const char *cell, int64_t *seconds, long double *fraction);
/* The radix that a prefix or suffix states, or 0, and the digits within. */
int csv_stated_radix(const char *cell, const char **digits, size_t *length);
/* The bits from `from` up. */
bool csv_bits(const char *cell, int radix, int from, afesim_logic *bits);
/* Each is 0 for a word that is not such a unit. */
long double femtoseconds_in(const char *unit);
double volts_in(const char *unit);
bool is_among(const char *word, const char *const *words);

/* ---- The steps of opening, in order ---- */

bool csv_find_data(capture *file);
bool csv_read_headings(capture *file);
void csv_find_time_column(capture *file);
bool csv_describe_signals(capture *file);
void csv_choose_time_base(capture *file);

/* Whether the row in hand holds values. */
bool csv_is_data(const csv_reader *csv);
/* The time of the row in hand, which is the file's `index`th. */
bool csv_row_time(csv_reader *csv, uint64_t index, long double *femtoseconds);
bool csv_read_instant(capture *file);

#endif
