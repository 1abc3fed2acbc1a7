/* A run names the assumptions that shaped it, and no others. */
#include "tests/chips/vsp3xxx/controller.h"
#include "tests/chips/vsp3xxx/script.h"

typedef void activity(controller *host);

static void idle(controller *host) {}

static void scan(controller *host) {
    wrong_codes_in_test_line(host);
}

static void scan_one_channel(controller *host) {
    controller_preset(host, ONE_CHANNEL);
    scan(host);
}

static void scan_cis(controller *host) {
    controller_preset(host, CIS);
    scan(host);
}

static void scan_without_strt(controller *host) {
    host->strt_setup = AFESIM_NEVER;
    scan(host);
}

static void scan_with_offset(controller *host) {
    rig_preset(host->bench, "OFFSET_G", 5);
    scan(host);
}

static void scan_without_demux(controller *host) {
    rig_preset(host->bench, "DEMUX", 0);
    scan(host);
}

static void scan_coupled(controller *host) {
    rig_option(host->bench, "coupling_capacitor", 10e-9);
    play(host->bench, 0, "CLP=1 RINP=2.5 GINP=2.5 BINP=2.5");
    scan(host);
}

static void scan_coupled_external(controller *host) {
    controller_preset(host, EXT_REF);
    play(host->bench, 0, "VREF=1");
    scan_coupled(host);
}

static void scan_watching_tp0(controller *host) {
    rig_record(host->bench, "TP0");
    scan(host);
}

static void write_serially(controller *host) {
    serial_write(host, GAIN_R, 1);
}

static void write_in_parallel(controller *host) {
    enter_parallel(host);
    parallel_write(host, GAIN_R, 1);
}

static void toggle_oe(controller *host) {
    play(host->bench, host->now, "OE=1 OE=0@200");
}

static const struct reliance {
    int part;
    const char *option;
    activity *matters, *does_not;
} reliances[] = {
    {VSP3200, "sampling_delay", scan, write_serially},
    {VSP3200, "latency_start", scan, write_serially},
    {VSP3200, "output_delay", scan, write_serially},
    {VSP3200, "enable_delay", toggle_oe, scan},
    {VSP3200, "disable_delay", toggle_oe, scan},
    {VSP3200, "offset_polarity", scan_with_offset, write_serially},
    {VSP3200, "mux_reset", scan, scan_one_channel},
    {VSP3200, "tSET_edge", scan, scan_one_channel},
    {VSP3200, "tCNV_edges", scan, scan_one_channel},
    {VSP3200, "cis_mode", scan_cis, scan},
    {VSP3200, "serial_order", write_serially, write_in_parallel},
    {VSP3200, "tWD_max", write_serially, write_in_parallel},
    {VSP3200, "strobes", write_in_parallel, scan},
    {VSP3200, "port_edges", write_serially, scan},
    {VSP3200, "sampling_capacitor", scan_coupled, scan},
    {VSP3200, "clamp_error_max", scan_coupled, scan},
    {VSP3200, "external_clamp", scan_coupled_external, scan_coupled},
    {VSP3200, "tp0_gain", scan_watching_tp0, scan},
    {VSP3200, "tp0_offset", scan_watching_tp0, scan},
    {VSP3210, "before_demux", scan_without_demux, scan},
    {VSP3000, "strt_low", scan, scan_without_strt},
    {VSP3000, "tST_edges", scan, scan_without_strt},
    {VSP3000, "tADCCK1_modes", scan_cis, idle},
    {VSP3000, "tCNV_min", scan_one_channel, scan},
};

static bool relies_on(const struct reliance *row, activity *act) {
    controller host = controller_open(row->part, 0);
    act(&host);
    rig_finish(host.bench, host.now + USEC(1));
    bool relied = rig_relied_on(host.bench, row->option);
    rig_destroy(host.bench);
    return relied;
}

TEST_EACH(an_assumption_is_reported_only_where_it_mattered, LENGTH(reliances)) {
    const struct reliance *row = &reliances[index];
    ck_assert_msg(relies_on(row, row->matters), "%s is not reported", row->option);
    ck_assert_msg(!relies_on(row, row->does_not), "%s is reported needlessly", row->option);
}

TEST_EACH(the_power_on_offset_matters_only_until_it_is_written, 2) {
    controller host = controller_attach(rig_create("vsp3000"));
    for (uint32_t colour = 0; index && colour < COLOURS; colour++) {
        serial_write(&host, OFFSET_R + colour, 0);
    }
    scan(&host);
    ck_assert_int_eq(rig_relied_on(host.bench, "offset_power_on"), !index);
    controller_close(&host, "");
}
