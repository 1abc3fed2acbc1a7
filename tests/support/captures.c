#include "tests/support/captures.h"

checked check_file(const char *name, const char *flags) {
    outcome run = shell("afesim check %s --chip vsp3200 --json check.json %s", name, flags);
    return (checked){run, run.status < 2 ? read_json("check.json") : NULL};
}

checked check_text(const char *text, const char *flags) {
    write_file("capture", text);
    return check_file("capture", flags);
}

json_t *json_first(json_t *object, const char *key) {
    return json_array_get(json_object_get(object, key), 0);
}

json_t *json_bound(json_t *report, const char *pin) {
    json_t *bound = json_object_get(json_first(report, "captures"), "bound");
    for (size_t index = 0; index < json_array_size(bound); index++) {
        if (strcmp(json_text_at(json_array_get(bound, index), "pin"), pin) == 0) {
            return json_array_get(bound, index);
        }
    }
    return NULL;
}

void assert_pulse_at(checked result, double width_ns, const char *file, int line) {
    ck_assert_msg(result.report, "%s:%d: refused: %s", file, line, result.run.err);
    json_t *rule = json_rule(result.report, "tCK1W");
    ck_assert_msg(json_number_at(rule, "checked") == 1 &&
                      json_number_at(rule, "worst_measured_ps") == 1000 * width_ns,
                  "%s:%d: expected one pulse of %g ns in\n%.1500s", file, line, width_ns,
                  result.run.out);
}
