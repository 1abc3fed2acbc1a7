/* Every shipped example does what it says, and writes files that other tools can read. */
#include "tests/support/command.h"

#include <afesim/afesim.h>

#include <glob.h>

static glob_t examples;

static int example_count(void) {
    if (examples.gl_pathc == 0) {
        glob(EXAMPLES "/*.yaml", 0, NULL, &examples);
    }
    return (int)examples.gl_pathc;
}

TEST_EACH(an_example_meets_its_expectations_and_gtkwave_reads_its_trace, example_count()) {
    assert_status(shell("afesim run '%s' --json report.json --vcd trace.vcd --png picture.png",
                        examples.gl_pathv[index]),
                  0);
    json_t *report = read_json("report.json");
    ck_assert_uint_gt(json_array_size(json_object_get(report, "expectations")), 0);
    ck_assert_double_gt(json_number_at(report, "conversions"), 0);
    if (have_program("vcd2fst")) {
        /* vcd2fst exits 0 on a file it cannot read, so the way back must give every instant. */
        assert_status(shell("vcd2fst trace.vcd trace.fst && fst2vcd trace.fst | grep '^#' >back && "
                            "grep '^#' trace.vcd | cmp - back && test $(wc -l <back) -gt 10"),
                      0);
    }
}

TEST(every_part_has_an_example) {
    const afesim_part *part = NULL;
    for (int row = 0; (part = afesim_part_at(row)); row++) {
        assert_status(shell("grep -q '^chip: %s' '" EXAMPLES "'/*.yaml", part->name), 0);
    }
}
