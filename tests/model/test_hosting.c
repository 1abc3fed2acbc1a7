/* What the kernel offers a host simulator: board resistors, and when to wake. */
#include "tests/support/rig.h"

#include "model/support/noise.h"

TEST_EACH(a_pull_gives_a_level_but_only_a_drive_contends, 2) {
    rig *bench = rig_create("vsp3200");
    const afesim_pin *bus = rig_pin(bench, "B");
    rig_logic(bench, 0, "OE", 1);
    (index ? afesim_set_logic : afesim_set_pull)(bench->chip, bus, LEVEL(0x1234));
    rig_run_to(bench, NSEC(100));
    assert_level(rig_level_now(bench, "B"), 0x1234);
    rig_logic(bench, NSEC(500), "OE", 0);
    rig_finish(bench, NSEC(900));
    assert_violated(bench, index ? "BUS_CONTENTION" : "");
    rig_destroy(bench);
}

TEST(a_release_to_a_pull_is_an_edge) {
    rig *bench = rig_create("vsp3200");
    afesim_set_pull(bench->chip, rig_pin(bench, "CK1"), LEVEL(0));
    rig_level(bench, 0, "CK1", LEVEL_Z);
    rig_logic(bench, NSEC(100), "CK1", 1);
    rig_level(bench, NSEC(119), "CK1", LEVEL_Z);
    rig_finish(bench, NSEC(200));
    ck_assert_double_eq(rig_result(bench, "tCK1W")->worst_measured, NSEC(19));
    ck_assert_uint_eq(rig_result(bench, "UNKNOWN_INPUT")->violations, 0);
    rig_destroy(bench);
}

TEST(a_host_sleeps_through_the_output_delay) {
    rig *bench = rig_create("vsp3000");
    rig_logic(bench, NSEC(100), "CK1", 1);
    rig_run_to(bench, NSEC(100));
    ck_assert_int_eq(afesim_next_drive(bench->chip), AFESIM_NEVER);
    rig_logic(bench, NSEC(200), "ADCCK", 1);
    rig_run_to(bench, NSEC(200));
    ck_assert_int_eq(afesim_next_drive(bench->chip), NSEC(212));
    rig_destroy(bench);
}

typedef struct promise {
    afesim_time made_at;
    afesim_time quiet_until;
    afesim_logic drives[64];
    int changes;
    const afesim_part *part;
} promise;

static void hold_to_promise(void *user, const afesim_change *change) {
    promise *given = user;
    int slot = 0;
    while (afesim_pin_at(given->part, slot) != change->pin) {
        slot++;
    }
    afesim_logic *drive = &given->drives[slot % LENGTH(given->drives)];
    if (drive->value != change->drive.value || drive->unknown != change->drive.unknown) {
        /* A change without delay shows as soon as time moves. */
        ck_assert_int_ge(change->time + (change->time == given->made_at), given->quiet_until);
        *drive = change->drive;
        given->changes++;
    }
}

static void shake_inputs(const afesim_part *part, double corner) {
    rig *bench = rig_create(part->name);
    promise given = {.part = part};
    const afesim_pin *inputs[64];
    uint64_t count = 0;
    const afesim_pin *pin = NULL;
    rig_option(bench, "corner", corner);
    for (int index = 0; (pin = afesim_pin_at(part, index)); index++) {
        if (pin->width && (pin->direction == AFESIM_INPUT || pin->direction == AFESIM_INOUT)) {
            inputs[count++] = pin;
        }
        if (pin->width && (pin->direction == AFESIM_OUTPUT || pin->direction == AFESIM_INOUT)) {
            afesim_watch(bench->chip, pin, hold_to_promise, &given);
        }
    }
    for (uint64_t turn = 0; count && turn < 20000; turn++) {
        uint64_t dice = noise_stream(turn, "shake", 0);
        afesim_logic level = {dice >> 8 & 1, (dice >> 9 & 63) == 0};
        afesim_set_logic(bench->chip, inputs[(dice >> 16) % count], level);
        given.made_at = afesim_now(bench->chip);
        given.quiet_until = afesim_next_drive(bench->chip);
        afesim_advance(bench->chip, given.made_at + (afesim_time)(1 + dice % 32) * AFESIM_NS);
    }
    ck_assert_int_gt(given.changes, 0);
    rig_destroy(bench);
}

TEST_EACH(no_output_moves_before_the_next_drive, 3) {
    for (int part = 0; afesim_part_at(part); part++) {
        shake_inputs(afesim_part_at(part), index);
    }
}
