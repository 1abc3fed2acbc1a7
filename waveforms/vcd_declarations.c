#include "waveforms/vcd_declarations.h"

enum { FIRST_CODE = '!', CODE_LETTERS = 94 };

phrase vcd_code_of(size_t index) {
    return (phrase){{(char)(FIRST_CODE + index % CODE_LETTERS),
                     (char)(index < CODE_LETTERS ? 0 : FIRST_CODE + index / CODE_LETTERS)}};
}

static void declare(FILE *stream, list pins, bool nodes) {
    bool any = false;
    for (size_t index = 0; index < pins.count; index++) {
        const afesim_pin *pin = ((const afesim_pin **)pins.items)[index];
        if ((pin->direction == AFESIM_NODE) != nodes) {
            continue;
        }
        fputs(nodes && !any ? "$scope module internal $end\n" : "", stream);
        fprintf(stream, "$var %s %d %s %s %s$end\n", pin->width ? "wire" : "real",
                pin->width ? pin->width : 64, vcd_code_of(index).text, pin->name,
                pin->width > 1 ? phrase_of("[%d:0] ", pin->width - 1).text : "");
        any = true;
    }
    fputs(nodes && any ? "$upscope $end\n" : "", stream);
}

void vcd_declare(FILE *stream, const afesim_part *part, const vcd_selection *selection) {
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
    fprintf(stream, "$scope module %s $end\n", part->name);
    declare(stream, selection->pins, false);
    declare(stream, selection->pins, true);
    fputs("$upscope $end\n$enddefinitions $end\n", stream);
}
