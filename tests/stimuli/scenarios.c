#include "tests/stimuli/scenarios.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>

void write_scanner(const char *scan, const char *rest, ...) {
    char yaml[2048];
    int used = snprintf(yaml, sizeof yaml, CHIP CLOCK PULSES "scan: {pixel: 375ns, %s}\n", scan);
    va_list arguments;
    va_start(arguments, rest);
    vsnprintf(yaml + used, sizeof yaml - (size_t)used, rest, arguments);
    va_end(arguments);
    write_file("test.yaml", yaml);
}

statistics statistics_of(const char *command) {
    const char *text = shell("%s", command).out;
    double count = 0;
    double sum = 0;
    double squares = 0;
    for (char *end = NULL;; text = end) {
        double value = strtod(text, &end);
        if (end == text) {
            break;
        }
        count++;
        sum += value;
        squares += value * value;
    }
    ck_assert_double_gt(count, 0);
    return (statistics){count, sum / count, sqrt(fmax(squares / count - pow(sum / count, 2), 0))};
}

const char *changes_of(const char *signal) {
    return shell(
               "awk -v name=%s '$1 == \"$var\" && $5 == name { id = $4 } "
               "/^#/ { ps = substr($0, 2) / 1000 } "
               "/^[br]/ && $2 == id { printf \"%%.12g:%%s \", ps, substr($1, 2) } "
               "/^[01xz]/ && substr($0, 2) == id { printf \"%%.12g:%%s \", ps, substr($0, 1, 1) }' "
               "out.vcd",
               signal)
        .out;
}
