/* Which column of a CSV is time, what it counts, and how finely the signals were sampled. */
#include "waveforms/capture/csv.h"

#include "waveforms/support/names.h"

#include <math.h>
#include <strings.h>

/* Scopes round their times, some to single precision. */
#define EVEN_SPACING 0.25L

static bool counts_rows(const csv_column *column) {
    const char *const *words = WORDS("Sample", "Samples", "Sample in Buffer", "Sample Number",
                                     "Index", "Sequence", "Ticks");
    return is_among(column->name, words) || is_among(column->unit, words);
}

static bool names_time(const csv_column *column) {
    return femtoseconds_in(column->unit) > 0 ||
           is_among(column->name, WORDS("Time", "Timestamp", "Second", "Seconds"));
}

bool csv_row_time(csv_reader *csv, uint64_t index, long double *femtoseconds) {
    const char *cell = csv_cell(csv, csv->time_column);
    long double value = (long double)index;
    int64_t seconds = 0;
    phrase unit;
    *unit.text = '\0';
    if (csv->has_dates) {
        bool readable = csv_date(cell, &seconds, &value);
        *femtoseconds =
            ((long double)(seconds - csv->first_date) + (value - csv->first_date_fraction)) *
            FEMTOSECONDS_PER_SECOND;
        return readable;
    }
    if (csv->time_column != NO_COLUMN && !csv_number(cell, &value, &unit)) {
        return false;
    }
    long double scale = *unit.text ? femtoseconds_in(unit.text) : csv->time_unit;
    *femtoseconds = csv->stated_start + value * scale;
    return scale > 0;
}

/* The first block's times, in `time_unit`s of 1 fs. */
typedef struct spacing {
    size_t steps;
    long double least; /* of those above zero */
    long double greatest;
    long double mean;
    bool stalls;
    bool falls;
    bool all_whole;
    bool repeats_a_row;
} spacing;

static uint64_t hash_values(const csv_reader *csv) {
    uint64_t hash = 0;
    for (int index = 0; index < csv->column_count; index++) {
        hash = csv->columns[index].track ? csv_hash(csv_cell(csv, index)) + 31 * hash : hash;
    }
    return hash;
}

static spacing measure_spacing(capture *file, csv_reader *csv) {
    spacing found = {.least = INFINITY, .all_whole = true};
    long double first = NAN;
    long double last = NAN;
    uint64_t last_hash = 0;
    for (size_t line = csv->first_data; line < csv->lines.count; line++) {
        long double time = 0;
        csv_load(file, line);
        if (!csv_row_time(csv, line - csv->first_data, &time)) {
            continue;
        }
        long double step = time - last;
        uint64_t hash = hash_values(csv);
        found.all_whole &= time == floorl(time);
        found.stalls |= step == 0;
        found.falls |= step < 0;
        /* A list of changes ends with a row that only marks the end. */
        found.repeats_a_row |= step > 0 && hash == last_hash && line + 1 < csv->lines.count;
        found.steps += isnan(step) ? 0 : 1;
        found.least = step > 0 && step < found.least ? step : found.least;
        found.greatest = step > found.greatest ? step : found.greatest;
        first = isnan(first) ? time : first;
        last = time;
        last_hash = hash;
    }
    found.mean = found.steps ? (last - first) / (long double)found.steps : 0;
    return found;
}

static bool first_column_rises(capture *file, csv_reader *csv) {
    csv->time_column = csv->margin;
    spacing found = measure_spacing(file, csv);
    return csv->column_count > csv->margin + 1 && found.steps >= 2 && !found.falls &&
           (!found.stalls || !found.all_whole) && volts_in(csv->columns[csv->margin].unit) == 0;
}

void csv_find_time_column(capture *file) {
    csv_reader *csv = file->reader;
    const csv_column *first = &csv->columns[csv->margin];
    csv->time_unit = 1;
    csv->window_column = NO_COLUMN;
    bool plain = !*first->name || is_among(first->name, WORDS("X", "x-axis", "t", "Source"));
    int chosen =
        names_time(first) || (plain && first_column_rises(file, csv)) ? csv->margin : NO_COLUMN;
    for (int index = csv->margin; index < csv->column_count; index++) {
        csv_column *column = &csv->columns[index];
        if (is_among(column->name, WORDS("Sample in Window"))) {
            csv->window_column = index;
            column->ignored = true;
        } else if (names_time(column) && !column->ignored) {
            column->repeats_time = chosen != NO_COLUMN && chosen != index && names_time(first) &&
                                   strcmp(column->name, first->name) == 0;
            column->ignored = true;
            chosen = chosen == NO_COLUMN ? index : chosen;
        }
    }
    csv->time_column = chosen == NO_COLUMN && counts_rows(first) ? csv->margin : chosen;
    csv->columns[csv->margin].ignored |= csv->time_column == csv->margin || counts_rows(first);
    csv_load(file, csv->first_data);
    csv->has_dates =
        csv_date(csv_cell(csv, csv->time_column), &csv->first_date, &csv->first_date_fraction);
}

static void count_samples(capture *file, csv_reader *csv, period each, long double step) {
    file->counts_samples = true;
    csv->time_unit = each.whole ? (long double)each.whole + each.fraction : CAPTURE_NOMINAL_STEP;
    csv->time_unit /= isfinite(step) ? step : 1;
    if (!each.whole) {
        file->time_doubt = "its rows count samples, and it gives no rate: give --sample-period";
    }
}

/* For a time column with no unit. */
static void choose_unit(capture *file, csv_reader *csv, period sample, spacing raw) {
    if (!raw.all_whole || csv->has_side_notes) {
        csv->time_unit = FEMTOSECONDS_PER_SECOND;
        if (!csv->stated_period.whole) {
            capture_warn(file, "its times have no unit and are read as seconds; if they are not, "
                               "give --time-unit");
        }
    } else {
        count_samples(file, csv, sample, csv->stated_period.whole ? raw.least : 1);
        file->time_doubt = sample.whole ? NULL
                                        : "its times have no unit: give --time-unit, or "
                                          "--sample-period if they count samples";
    }
}

static void choose_scale(capture *file, csv_reader *csv, period sample) {
    const csv_column *column = &csv->columns[csv->time_column == NO_COLUMN ? 0 : csv->time_column];
    long double start = csv->stated_start;
    csv->stated_start = 0;
    spacing raw = measure_spacing(file, csv);
    long double number = 0;
    csv_load(file, csv->first_data);
    bool cells_have_units = !csv_plain_number(csv_cell(csv, csv->time_column), &number);
    bool signal_tap = is_among(column->name, WORDS("time unit:"));
    period unit = file->settings.time_unit;
    if (csv->time_column != NO_COLUMN && unit.whole) {
        csv->time_unit = (long double)unit.whole + unit.fraction;
    } else if (csv->stated_period.whole && raw.stalls && !isfinite(raw.least)) {
        csv->time_column = NO_COLUMN; /* sigrok writes zeros at some rates */
        count_samples(file, csv, sample, 1);
    } else if (csv->time_column == NO_COLUMN || counts_rows(column)) {
        count_samples(file, csv, sample, 1);
    } else if (signal_tap && (raw.least <= 1 || sample.whole)) {
        count_samples(file, csv, sample, raw.least);
    } else if (femtoseconds_in(column->unit) > 0 || cells_have_units) {
        csv->time_unit = *column->unit ? femtoseconds_in(column->unit) : FEMTOSECONDS_PER_SECOND;
    } else {
        choose_unit(file, csv, sample, raw);
    }
    csv->stated_start = file->counts_samples ? start : 0;
}

void csv_choose_time_base(capture *file) {
    csv_reader *csv = file->reader;
    period given = file->settings.sample_period;
    period sample = given.whole ? given : csv->stated_period;
    choose_scale(file, csv, sample);
    spacing found = measure_spacing(file, csv);
    bool analog = false;
    FOR_EACH(const capture_signal, signal, file->signals) {
        analog |= signal->track->kind == TRACK_ANALOG;
    }
    bool even = found.steps >= 2 && found.greatest - found.least <= EVEN_SPACING * found.greatest;
    file->has_every_sample = even && (analog || found.repeats_a_row || file->counts_samples);
    file->resolution = period_times(sample, 1);
    if (file->time_doubt || given.whole) {
        return;
    }
    /* An export may keep only some of the samples, or round its times until they repeat. */
    if ((file->has_every_sample && found.mean > 1.5L * (long double)file->resolution) ||
        (found.stalls && analog)) {
        file->resolution = capture_time_of(found.stalls ? found.greatest : found.mean);
    }
    if (!file->resolution) {
        capture_warn(file, NO_SAMPLE_RATE);
    }
}
