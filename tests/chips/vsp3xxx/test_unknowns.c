/* What a fault leaves unknown, so that no clean code hides it. */
#include "tests/chips/vsp3xxx/controller.h"
#include "tests/chips/vsp3xxx/script.h"

static const pixel grey = {{0.5, 0.5, 0.5}};

TEST_EACH(x_on_adcck_spoils_the_codes_in_the_pipeline, PART_COUNT) {
    controller host = controller_open(index, 0);
    plan_line(&host, &grey, 1);
    play(host.bench, host.first_edge + host.timing.high, "ADCCK=X@10 ADCCK=0@20");
    rig_run_to(host.bench, host.now);
    ck_assert_int_eq(code_on_pins(&host, RED), UNKNOWN_CODE);
    ck_assert_int_eq(code_on_pins(&host, GREEN), host.part->codes / 4);
    controller_close(&host, "UNKNOWN_INPUT");
}

TEST_EACH(x_on_a_sampling_clock_spoils_what_is_not_yet_converted, 2 * PART_COUNT) {
    controller host = controller_open(index / 2, 0);
    plan_line(&host, &grey, 1);
    play(host.bench, host.first_edge, index % 2 ? "CK1=X@10 CK1=0@20" : "CK2=X@10 CK2=0@20");
    rig_run_to(host.bench, host.now);
    ck_assert_int_eq(code_on_pins(&host, RED), host.part->codes / 4);
    ck_assert_int_eq(code_on_pins(&host, GREEN), UNKNOWN_CODE);
    controller_close(&host, "UNKNOWN_INPUT");
}

TEST_EACH(the_prohibited_port_mode_shows_x_while_it_lasts, PARALLEL_PART_COUNT) {
    controller host = controller_open(index, ONE_CHANNEL);
    convert(&host, signal_for(&host, 0x123));
    play(host.bench, host.now, "PS=1 PS=0@100");
    rig_run_to(host.bench, host.now + USEC(1));
    ck_assert(level_is_x(recorded_level(host.bus, host.now + NSEC(50)), 0xFFF));
    assert_level(recorded_level(host.bus, host.now + NSEC(100)), 0x123);
    controller_close(&host, "PORT_MODE");
}

TEST_EACH(a_write_to_an_unknown_address_spoils_every_register, PARALLEL_PART_COUNT) {
    controller host = controller_open(index, 0);
    enter_parallel(&host);
    play(host.bench, host.now, "B=X WRT=1@100 WRT=0@150");
    rig_run_to(host.bench, host.now + USEC(1));
    for (int address = 0; address < RESERVED; address++) {
        ck_assert(level_is_x(rig_field(host.bench, register_names[address]), 0x1F));
    }
    rig_destroy(host.bench);
}
