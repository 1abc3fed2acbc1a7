#include "tools/report/writes.h"

#include "tools/report/table.h"
#include "waveforms/support/phrase.h"

enum { WRITES_SHOWN = 24 };

bool next_written_field(const scenario *run, const logged_write *write, written_field *each) {
    while (!write->address.unknown &&
           (each->field = afesim_field_at(run->part, each->next_index++))) {
        afesim_placement kept = {0};
        if (afesim_get_placement(run->chip, each->field, &kept) == AFESIM_OK &&
            kept.address == (int64_t)write->address.value) {
            int64_t range = INT64_C(1) << kept.width;
            each->known = (write->data.unknown >> kept.lsb) % range == 0;
            each->value = (write->data.value >> kept.lsb) % range;
            each->value -= each->field->is_signed && each->value >= range / 2 ? range : 0;
            return true;
        }
    }
    return false;
}

phrase written_field_text(const written_field *each) {
    return each->known ? phrase_of("%s=%lld", each->field->name, (long long)each->value)
                       : phrase_of("%s=x", each->field->name);
}

phrase hexadecimal(afesim_logic level, int digits) {
    return level.unknown ? phrase_of("%*s", digits + 2, "x")
                         : phrase_of("0x%0*X", digits, (unsigned)level.value);
}

static void print_write(const scenario *run, const logged_write *write, FILE *stream) {
    phrase label =
        phrase_of("  %12s  %s = %s ",
                  phrase_quantity((double)shown_time(run, write->time), AFESIM_UNIT_TIME).text,
                  hexadecimal(write->address, 2).text, hexadecimal(write->data, 4).text);
    word_flow flow = {stream, label.text};
    written_field each = {0};
    bool named = false;
    for (; next_written_field(run, write, &each); named = true) {
        flow_add(&flow, written_field_text(&each).text);
    }
    if (!named) {
        flow_add(&flow, "no field");
    }
    flow_end(&flow);
}

void print_writes(const scenario *run, FILE *stream) {
    const logged_write *writes = run->tally.writes.items;
    size_t shown = run->tally.writes.count < WRITES_SHOWN ? run->tally.writes.count : WRITES_SHOWN;
    fputs(shown ? "\nRegister writes\n" : "", stream);
    for (size_t index = 0; index < shown; index++) {
        print_write(run, &writes[index], stream);
    }
    if (run->tally.register_writes > shown) {
        fprintf(stream, "  and %llu more; --json lists the first %d\n",
                (unsigned long long)(run->tally.register_writes - shown), WRITES_KEPT);
    }
}
