/* The pattern generator's ties and boundaries, which a part's tests do not reach. */
#include "model/blocks/pattern_generator.h"
#include "tests/support/test.h"

enum { PIXELS = 8 };

static void assert_line(pattern_generator *generator, int line, const char *expected) {
    char levels[PIXELS + 1] = "";
    pattern_seek(generator, line, 0);
    for (int pixel = 0; pixel < PIXELS; pixel++) {
        pattern_step(generator, pixel);
        levels[pixel] = generator->level ? '1' : '0';
    }
    ck_assert_str_eq(levels, expected);
}

TEST(of_two_points_at_one_pixel_the_later_wins) {
    pattern_generator generator = {
        {{2, false}, {4, true}, {4, false}, {6, true}}, {{0, 3}}, 1, .level = true};
    assert_line(&generator, 0, "11000011");
}

TEST(regions_apply_by_their_lines_and_of_two_at_one_line_the_later_wins) {
    pattern_generator generator = {
        {{0, false}, {1, true}, {3, false}, {5, true}}, {{4, 1}, {2, 1}, {2, 2}}, 3};
    assert_line(&generator, 1, "11111111");
    assert_line(&generator, 2, "11100111");
    assert_line(&generator, 4, "01111111");
}

TEST(a_point_past_the_end_of_the_line_never_comes) {
    pattern_generator generator = {{{5, false}, {PIXELS, true}}, {{0, 1}}, 1, .level = true};
    assert_line(&generator, 0, "11111000");
    assert_line(&generator, 1, "00000000");
}
