#include "tests/chips/vsp3xxx/script.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static afesim_logic parse_level(const char *text) {
    return *text == 'X' ? LEVEL_X : *text == 'Z' ? LEVEL_Z : LEVEL(strtoul(text, NULL, 16));
}

void play(rig *bench, afesim_time origin, const char *script) {
    while (script && script[strspn(script, " ")]) {
        char pin[16];
        char value[16];
        int used = 0;
        if (sscanf(script, " %15[^=]=%15[^@ ]%n", pin, value, &used) != 2) {
            ck_abort_msg("cannot read \"%s\"", script);
        }
        script += used;
        double nanoseconds = 0;
        if (*script == '@') {
            char *end = NULL;
            nanoseconds = strtod(script + 1, &end);
            script = end;
        }
        if (rig_pin(bench, pin)->width == 0) {
            rig_volts(bench, origin + NSEC(nanoseconds), pin, strtod(value, NULL));
        } else {
            rig_level(bench, origin + NSEC(nanoseconds), pin, parse_level(value));
        }
    }
}
