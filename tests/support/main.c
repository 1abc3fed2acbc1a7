/* afesim_tests [SUITE]: runs one suite, or all. CK_RUN_CASE=NAME picks one test. */
#include "tests/support/test.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_TESTS = 4096, HANG_SECONDS = 300 };

static struct {
    const char *suite;
    const TTest *test;
    int repeats;
} tests[MAX_TESTS];
static int test_count;

void register_test(const char *suite, const TTest *test, int repeats) {
    if (test_count == MAX_TESTS) {
        abort();
    }
    tests[test_count].suite = suite;
    tests[test_count].test = test;
    tests[test_count++].repeats = repeats;
}

int main(int argc, char **argv) {
    Suite *suite = suite_create(argc > 1 ? argv[1] : "all");
    for (int index = 0; index < test_count; index++) {
        if (argc < 2 || strcmp(argv[1], tests[index].suite) == 0) {
            TCase *test_case = tcase_create(tests[index].test->name);
            tcase_set_timeout(test_case, HANG_SECONDS);
            tcase_add_loop_test(test_case, tests[index].test, 0, tests[index].repeats);
            suite_add_tcase(suite, test_case);
        }
    }
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int ran = srunner_ntests_run(runner);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    if (ran == 0) {
        fputs("no test has that name\n", stderr);
    }
    return ran > 0 && failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
