#include "tests/chips/vsp3xxx/statistics.h"

#include <math.h>
#include <stdlib.h>

line_statistics measure_line(const controller *host, int count) {
    line_statistics result = {0};
    int each = conversions_per_pixel(host);
    for (int slot = 0; slot < each; slot++) {
        double sum = 0;
        double squares = 0;
        for (int index = 0; index < count; index++) {
            int code = code_on_pins(host, index * each + slot);
            if (code == UNKNOWN_CODE) {
                ck_abort_msg("pixel %d is unknown", index);
            }
            sum += code;
            squares += (double)code * code;
        }
        result.mean[slot] = sum / count;
        result.rms[slot] = sqrt(fmax(0, squares / count - sum / count * sum / count));
    }
    return result;
}

line_statistics scan_flat(controller *host, pixel light, int count) {
    pixel *line = malloc((size_t)count * sizeof *line);
    if (!line) {
        abort();
    }
    for (int index = 0; index < count; index++) {
        line[index] = light;
    }
    scan_line(host, line, count);
    free(line);
    return measure_line(host, count);
}
