/* Jobs and shards change nothing, and a merge accepts only a whole suite. */
#include "tests/tools/regress/suites.h"

#define WITHOUT_TIMES "sed 's/\"seconds\": [^,]*//' "
#define SLURM_SCRIPT "'" SOURCE_DIR "/tools/regress/afesim-slurm'"

TEST_EACH(one_job_many_jobs_and_merged_shards_agree, 2) {
    write_suite(index ? PASSING_SWEEP : FAILING_SWEEP);
    outcome alone = shell("afesim regress suite --jobs 1 --json - 2>&1 >one.json");
    outcome many = shell("afesim regress suite --jobs 5 --json - 2>&1 >many.json");
    /* More shards than cases, each from a copy in another place. */
    shell("for k in 7 6 5 4 3 2 1; do mkdir copy$k && cp -r suite copy$k && "
          "(cd copy$k && afesim regress suite --shard $k/7 -o ../out); done");
    outcome merged = shell("afesim merge $(ls -r out/shard-*.json) --json - 2>&1 >merged.json");
    assert_status(alone, !index);
    assert_status(many, !index);
    assert_status(merged, !index);
    ck_assert_str_eq(many.out, alone.out);
    ck_assert_str_eq(merged.out, alone.out);
    ck_assert_uint_eq(json_array_size(json_object_get(read_json("merged.json"), "cases")), 6);
    assert_status(shell(WITHOUT_TIMES "one.json >one && " WITHOUT_TIMES
                                      "many.json | cmp - one && " WITHOUT_TIMES
                                      "merged.json | cmp - one"),
                  0);
}

#define SECOND "afesim regress suite --shard 2/2 --json 2.json"

static const struct {
    const char *makes_the_second;
    const char *says;
} mistakes[] = {
    {"cp 1.json 2.json", "shard 1/2 is given twice"},
    {"true", "cannot read 2.json"},
    {"afesim regress suite --shard 2/3 --json 2.json", "is one of 3"},
    {SECOND " --seed 2", "different suites"},
    {SECOND " --filter timing", "different suites"},
    {"sed -i s/32768/32767/ suite/plain.yaml; " SECOND, "different suites"},
    {"echo P2 1 1 9 8 >suite/timing/flat.pgm; " SECOND, "different suites"},
    {SECOND " && sed -i '/\"index\": 3,/d' 2.json", "not the 3 cases of shard 2/2"},
    {SECOND " && sed -i 's/\"point\": 2/\"point\": 9/' 2.json", "entry 2 of \"cases\" is damaged"},
    {SECOND " && sed -i 's/\"format\": 1/\"format\": 2/' 2.json", "needs a newer afesim"},
    {SECOND " && truncate -s 900 2.json", "bad JSON"},
    {"afesim run suite/plain.yaml --json 2.json", "not written by `afesim regress"},
};

TEST_EACH(shards_that_are_not_one_whole_suite_are_refused, LENGTH(mistakes)) {
    write_suite(CHIP CLOCK PULSES "scan: {pixel: 375ns}\nsensor: {type: ccd, picture: flat.pgm}\n"
                                  "sweep: {sensor.light: {from: 1%, to: 5%, step: 1%}}\n");
    write_file("suite/timing/flat.pgm", "P2 1 1 9 9\n");
    assert_status(shell("afesim regress suite --shard 1/2 --json 1.json"), 0);
    shell("%s", mistakes[index].makes_the_second);
    outcome result = shell("afesim merge 1.json 2.json --junit out.xml");
    assert_status(result, 2);
    assert_contains(result.err, mistakes[index].says);
    assert_status(shell("test -e out.xml"), 1);
}

TEST(missing_shards_are_named) {
    write_suite(PASSING_SWEEP);
    outcome result = shell("afesim regress suite --shard 2/3 --json 2.json && afesim merge 2.json");
    assert_status(result, 2);
    assert_contains(result.err, "shards 1, 3 of 3 are missing");
}

/* As the first release wrote it. Never update this. */
TEST(results_of_format_1_still_open) {
    write_file(
        "old.json",
        "{\"format\": 1, \"kind\": \"suite results\", \"afesim\": \"0.1.0\", \"suite\": "
        "\"00000000000000ab\", \"suite_cases\": 1, \"shard\": 1, \"shards\": 1,\n"
        "\"files\": [{\"name\": \"a.yaml\", \"left_out\": null, \"sweep\": [{\"name\": "
        "\"seed\", \"values\": [\"4\"], \"must_pass\": [0, 0]}]}],\n"
        "\"cases\": [{\"name\": \"a.yaml[seed=4]\", \"status\": \"failed\", \"seconds\": 0.5, "
        "\"summary\": \"1 rule violated\", \"cause\": \"tW\", \"detail\": \"\", \"repeat\": "
        "\"afesim run a.yaml\", \"index\": 0, \"file\": \"a.yaml\", \"point\": 0}],\n"
        "\"coverage\": [{\"chip\": \"vsp3200\", \"cases\": 1, \"rules\": {\"tW\": 1, "
        "\"tRD\": 0}, \"modes\": {}, \"fields\": {}, \"assumptions\": {}}]}\n");
    outcome result = shell("afesim merge old.json");
    assert_status(result, 1);
    assert_contains(result.out, "a.yaml[seed=4]: failed: 1 rule violated");
    assert_contains(result.out, "1 of 2 rules: tRD");
}

static outcome submit(const char *tasks, const char *words) {
    return shell("chmod +x sbatch && PATH=\"$PWD:$PATH\" TASKS='%s' " SLURM_SCRIPT " %s", tasks,
                 words);
}

/* This stand-in for sbatch runs the tasks that TASKS lists, as a cluster may lose some. */
TEST(the_slurm_script_gives_the_merges_verdict) {
    write_suite(PASSING_SWEEP);
    write_file("sbatch", "#!/bin/sh\nwhile [ \"${1#--}\" != \"$1\" ]; do shift; done\n"
                         "for task in $TASKS; do SLURM_ARRAY_TASK_ID=$task \"$@\"; done\n");
    assert_status(submit("1 2 3", "3 out suite --set GAIN_R=1"), 1);
    assert_status(submit("1 2 3", "3 out suite"), 0);
    ck_assert(json_is_true(json_object_get(read_json("out/results.json"), "passed")));
    outcome lost = submit("1 3", "3 out suite");
    assert_status(lost, 2);
    assert_contains(lost.err, "shard 2 of 3 is missing");
    assert_status(shell("test -e out/junit.xml"), 1);
    assert_status(submit("", "3 out suite"), 2);
    assert_status(submit("1", "out suite"), 2);
}

TEST(the_cmake_function_registers_shards_and_their_merge) {
    write_suite(PASSING_SWEEP);
    write_file("CMakeLists.txt",
               "cmake_minimum_required(VERSION 3.18)\nproject(user NONE)\n"
               "enable_testing()\n"
               "include(\"" SOURCE_DIR "/tools/cmake/afesimSuite.cmake\")\n"
               "afesim_add_suite(NAME afe PATHS suite SHARDS 2 FLAGS --seed 3)\n");
    assert_status(shell("cmake -B build && cd build && ctest -j 2"), 0);
    ck_assert_double_eq(json_number_at(read_json("build/afe/results.json"), "suite_cases"), 6);
    outcome partial = shell("cd build && ctest -E shard-2 --output-on-failure");
    assert_contains(partial.out, "afe-merge (Failed)");
    write_suite(FAILING_SWEEP);
    assert_contains(shell("cd build && ctest").out, "afe-merge (Failed)");
    ck_assert(json_is_false(json_object_get(read_json("build/afe/results.json"), "passed")));
}
