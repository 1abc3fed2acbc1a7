#include "model/blocks/pattern_generator.h"

#include <stddef.h>

static void find_next_point(pattern_generator *generator, int from_pixel) {
    generator->next.pixel = PATTERN_NO_PIXEL;
    for (int index = 0; index < 2 * PATTERN_MAX_WAVES; index++) {
        toggle_point point = generator->points[index];
        if ((generator->waves >> index / 2 & 1) && point.pixel >= from_pixel &&
            point.pixel <= generator->next.pixel) {
            generator->next = point;
        }
    }
}

void pattern_seek(pattern_generator *generator, int line, int pixel) {
    const pattern_region *in_force = NULL;
    for (int index = 0; index < generator->region_count; index++) {
        const pattern_region *region = &generator->regions[index];
        if (region->first_line <= line &&
            (!in_force || region->first_line >= in_force->first_line)) {
            in_force = region;
        }
    }
    generator->waves = in_force ? in_force->waves : 0;
    generator->level |= !in_force;
    find_next_point(generator, pixel);
}

void pattern_toggle(pattern_generator *generator) {
    generator->level = generator->next.level;
    find_next_point(generator, generator->next.pixel + 1);
}
