/* What must hold for the tables of every part. */
#include "tests/support/rig.h"

#include <glob.h>
#include <stdio.h>
#include <string.h>

static int part_count(void) {
    int count = 0;
    while (afesim_part_at(count)) {
        count++;
    }
    return count;
}

TEST(names_match_in_any_case) {
    const afesim_part *part = afesim_part_find("VsP3200");
    ck_assert_str_eq(part->name, "vsp3200");
    ck_assert_str_eq(afesim_pin_find(part, "adck")->name, "ADCCK");
    ck_assert_str_eq(afesim_rule_find(part, "TCK1W")->name, "tCK1W");
    ck_assert_ptr_null(afesim_part_find("vsp320"));
    ck_assert_ptr_null(afesim_pin_find(afesim_part_find("vsp3210"), "PS"));
}

TEST_EACH(every_row_is_found_by_its_own_name, part_count()) {
    const afesim_part *part = afesim_part_at(index);
    const afesim_pin *pin = NULL;
    const afesim_field *field = NULL;
    const afesim_rule *rule = NULL;
    const afesim_option *option = NULL;
    for (int row = 0; (pin = afesim_pin_at(part, row)); row++) {
        ck_assert_ptr_eq(afesim_pin_find(part, pin->name), pin);
    }
    for (int row = 0; (field = afesim_field_at(part, row)); row++) {
        ck_assert_ptr_eq(afesim_field_find(part, field->name), field);
        ck_assert_uint_eq(field->reset >> field->width, 0);
    }
    for (int row = 0; (rule = afesim_rule_at(part, row)); row++) {
        ck_assert_ptr_eq(afesim_rule_find(part, rule->name), rule);
    }
    for (int row = 0; (option = afesim_option_at(part, row)); row++) {
        ck_assert_ptr_eq(afesim_option_find(part, option->name), option);
    }
}

TEST_EACH(every_option_accepts_its_own_default, part_count()) {
    rig *bench = rig_create(afesim_part_at(index)->name);
    const afesim_option *option = NULL;
    for (int row = 0; (option = afesim_option_at(bench->part, row)); row++) {
        ck_assert_msg(afesim_set_option(bench->chip, option, option->initial) == AFESIM_OK, "%s",
                      afesim_error(bench->chip));
    }
    rig_destroy(bench);
}

TEST_EACH(an_assumed_limit_can_be_corrected_by_an_assumed_option, part_count()) {
    const afesim_part *part = afesim_part_at(index);
    const afesim_rule *rule = NULL;
    for (int row = 0; (rule = afesim_rule_at(part, row)); row++) {
        ck_assert_msg((rule->unit != AFESIM_UNIT_NONE) == (afesim_limit_at(part, rule, 0) != NULL),
                      "%s must have both a unit and limits, or neither", rule->name);
        const afesim_limit *limit = NULL;
        for (int each = 0; (limit = afesim_limit_at(part, rule, each)); each++) {
            const afesim_option *option = afesim_option_find(part, limit->option);
            ck_assert_msg((limit->source == AFESIM_ASSUMED) ==
                              (option && option->source == AFESIM_ASSUMED),
                          "%s and its option disagree on whether it is assumed", rule->name);
        }
    }
}

TEST_EACH(an_idle_part_breaks_no_rule_and_passes_no_timing, part_count()) {
    rig *bench = rig_create_real(afesim_part_at(index)->name, 1);
    rig_finish(bench, USEC(10));
    assert_clean(bench);
    const afesim_rule *rule = NULL;
    for (int row = 0; (rule = afesim_rule_at(bench->part, row)); row++) {
        ck_assert_msg(rule->kind != AFESIM_TIMING || rig_result(bench, rule->name)->checked == 0,
                      "%s was checked without an edge", rule->name);
    }
    rig_destroy(bench);
}

TEST_EACH(every_family_has_rule_cases, part_count()) {
    char pattern[1024];
    snprintf(pattern, sizeof pattern, SOURCE_DIR "/tests/chips/%s/test_*rules.c",
             afesim_part_at(index)->family);
    glob_t found;
    ck_assert_msg(glob(pattern, 0, NULL, &found) == 0, "there is no %s", pattern);
    globfree(&found);
}
