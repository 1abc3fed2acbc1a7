#include "tests/chips/vsp3xxx/controller.h"

#include <string.h>

const part_facts part_table[PART_COUNT] = {
    {"vsp3000", 4096, 6, 8, 0xC0, 0.2 / 256, 40, 31, 0},
    {"vsp3200", 65536, 8, 10, 0x200, 0.5 / 512, 80, 63, 0},
    {"vsp3210", 65536, 8, 10, 0x200, 0.5 / 512, 80, 63, DEMUX},
};
const uint32_t mode_configs[MODE_COUNT] = {0, ONE_CHANNEL, CIS, CIS | ONE_CHANNEL};
const char *const register_names[RESERVED] = {"CONFIG", "OFFSET_R", "OFFSET_G", "OFFSET_B",
                                              "GAIN_R", "GAIN_G",   "GAIN_B"};
const char *const signal_pins[COLOURS] = {"RINP", "GINP", "BINP"};

controller controller_attach(rig *bench) {
    controller host = {bench, part_table, .dark_level = 2.5, .strt_setup = NSEC(20),
                       .now = USEC(1)};
    while (strcmp(host.part->name, bench->part->name) != 0) {
        host.part++;
    }
    host.timing = rated_timing(&host);
    host.bus = rig_record(bench, "B");
    return host;
}

void controller_preset(controller *host, uint32_t config) {
    host->config = config | host->part->config_set;
    host->timing = rated_timing(host);
    host->dark_level = config & CIS ? 0 : 2.5;
    rig_preset(host->bench, "CONFIG", host->config);
    for (int colour = 0; colour < COLOURS; colour++) {
        rig_preset(host->bench, register_names[OFFSET_R + colour], host->part->zero_offset);
    }
}

controller controller_open(int part, uint32_t config) {
    controller host = controller_attach(rig_create(part_table[part].name));
    controller_preset(&host, config);
    return host;
}

controller controller_open_real(int part, uint32_t config, uint64_t seed) {
    controller host = controller_attach(rig_create_real(part_table[part].name, seed));
    controller_preset(&host, config);
    return host;
}

void controller_close_at(controller *host, const char *rules, const char *file, int line) {
    rig_finish(host->bench, host->now + USEC(1));
    rig_assert_violated(host->bench, rules, file, line);
    rig_destroy(host->bench);
}

bool is_part(const controller *host, int part) {
    return host->part == &part_table[part];
}

const char *mode_warnings(const controller *host) {
    return host->config & CIS && !is_part(host, VSP3000) ? "CIS_UNDOCUMENTED" : "";
}
