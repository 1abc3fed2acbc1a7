#include "tools/report/html/diagram/track.h"

#include <math.h>

void track_add(track *past, track_entry entry) {
    past->entries[past->count++ % TRACK_LENGTH] = entry;
    past->first += past->count - past->first > TRACK_LENGTH;
}

void track_add_level(track *past, afesim_time time, afesim_logic level) {
    if (past->count > past->first && track_at(past, past->count - 1)->time == time) {
        past->count--;
    }
    const track_entry *last = past->count > past->first ? track_at(past, past->count - 1) : NULL;
    if (!last || last->level.value != level.value || last->level.unknown != level.unknown) {
        track_add(past, (track_entry){time, .level = level});
    }
}

uint64_t track_after(const track *past, afesim_time time) {
    uint64_t low = past->first;
    for (uint64_t high = past->count; low < high;) {
        uint64_t middle = low + (high - low) / 2;
        if (track_at(past, middle)->time > time) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

double entry_volts(const track_entry *entry, afesim_time time) {
    const afesim_curve *curve = &entry->curve;
    double elapsed = (double)(time - entry->time);
    return curve->volts + curve->volts_per_second * elapsed * 1e-15 +
           curve->transients[0] * exp(-elapsed / curve->time_constants[0]) +
           curve->transients[1] * exp(-elapsed / curve->time_constants[1]);
}
