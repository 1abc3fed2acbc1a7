/* Check tests that register themselves, in the suite named after their file. */
#ifndef AFESIM_TESTS_TEST_H
#define AFESIM_TESTS_TEST_H

#include <check.h>

#define LENGTH(array) ((int)(sizeof(array) / sizeof((array)[0])))

void register_test(const char *suite, const TTest *test, int repeats);

/* Runs the body once for each `index` from 0 up to `repeats`, each time in its own process. */
#define TEST_EACH(name, repeats)                                                                   \
    static void name(int index);                                                                   \
    __attribute__((constructor)) static void register_##name(void) {                               \
        static const TTest test = {#name, name, __FILE__, __LINE__};                               \
        register_test(SUITE_NAME, &test, repeats);                                                 \
    }                                                                                              \
    static void name(int index)

#define TEST(name) TEST_EACH(name, 1)

#endif
