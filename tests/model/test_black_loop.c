#include "model/blocks/black_loop.h"
#include "tests/support/test.h"

TEST(an_error_shrinks_by_the_fraction_in_the_pixels_given) {
    black_loop loop = {0, black_loop_rate(1.0 / 1024, 1000), -2, 2};
    for (int pixel = 0; pixel < 1000; pixel++) {
        ck_assert(black_loop_integrate(&loop, 1 - loop.level));
    }
    ck_assert_double_eq_tol(loop.level, 1 - 1.0 / 1024, 1e-9);
}

TEST(the_limits_hold_and_nothing_winds_up_behind_them) {
    black_loop loop = {0, 0.5, -1, 2};
    ck_assert(!black_loop_integrate(&loop, 100));
    ck_assert_double_eq(loop.level, 2);
    ck_assert(black_loop_integrate(&loop, -1));
    ck_assert_double_eq(loop.level, 1.5);
    ck_assert(!black_loop_move(&loop, -3));
    ck_assert_double_eq(loop.level, -1);
}

TEST(an_unknown_error_makes_the_level_unknown) {
    black_loop loop = {0, 0.5, -1, 1};
    black_loop_integrate(&loop, NAN);
    black_loop_integrate(&loop, 0.25);
    ck_assert_double_nan(loop.level);
}
