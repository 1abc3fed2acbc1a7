/* The numbers of the timing tables, with the edges they run between and the modes they apply in. */
#include "chips/rows.h"
#include "chips/vsp7502/tables.h"

#define PORT_EDGES .assumption = "port_edges"

/* Another device may use SCLK and SDI while SCS is high, so most port limits need "selected". */
const char *const vsp7502_modes[] = {"rising-latch", "falling-latch", "selected", NULL};

/* clang-format off */
#define LATCHED(pin) \
    {{RULE_TSMCK_##pin}, {#pin " changing", "MCLK rising", MIN(NS(6)), "rising-latch"}}, \
    {{RULE_TSMCK_##pin}, {#pin " changing", "MCLK falling", MIN(NS(6)), "falling-latch"}}, \
    {{RULE_THMCK_##pin}, {"MCLK rising", #pin " changing", MIN(NS(1)), "rising-latch"}}, \
    {{RULE_THMCK_##pin}, {"MCLK falling", #pin " changing", MIN(NS(1)), "falling-latch"}}

static const limit_row rows[] = {
    {{RULE_TMCKP}, {"MCLK rising", "MCLK rising", MIN(NS(20))}},
    {{RULE_TWMCK}, {"MCLK's high share", NULL, MIN(0.4)}, BY_WIRING},
    {{RULE_TWMCK}, {"MCLK's high share", NULL, MAX(0.6)}, BY_WIRING},
    LATCHED(HD),
    LATCHED(VD),
    {{RULE_TINHIBIT_ADCK}, {"half a period before TF_SHD", "DIGCK rising", MIN(NS(7)), .assumption = "inhibit_times"}, BY_WIRING},
    {{RULE_TINHIBIT_MCLK}, {"DIGCK rising", "MCLK rising", MIN(NS(3)), .assumption = "inhibit_times"}, BY_WIRING},

    {{RULE_TCKP}, {"SCLK rising", "SCLK rising", MIN(NS(40)), "selected"}},
    {{RULE_TCKH}, {"SCLK rising", "SCLK falling", MIN(NS(20)), "selected"}},
    {{RULE_TCKL}, {"SCLK falling", "SCLK rising", MIN(NS(20)), "selected"}},
    {{RULE_TDS}, {"SDI changing", "SCLK rising", MIN(NS(2.5)), "selected", PORT_EDGES}},
    {{RULE_TDH}, {"SCLK rising", "SDI changing", MIN(NS(2)), "selected", PORT_EDGES}},
    {{RULE_TXS}, {"SCS falling", "SCLK rising", MIN(NS(2.5)), "selected", PORT_EDGES}},
    {{RULE_TXH}, {"SCLK rising", "SCS rising", MIN(NS(2)), PORT_EDGES}},
    {{RULE_TXHS}, {"SCS rising", "SCS falling", MIN(NS(40)), PORT_EDGES}},

    {{RULE_OBLEV_RANGE}, {"OBLEV", NULL, MIN(1024)}, BY_WIRING},
    {{RULE_INPUT_RANGE}, {"pin voltage", NULL, MIN(-0.3)}, BY_WIRING},
    {{RULE_INPUT_RANGE}, {"pin voltage", NULL, MAX(0), .option = "input_max"}, BY_WIRING},
    {{RULE_TSMCK_MN}, {"an MN_ input changing", "the latching MCLK edge", AFESIM_MIN, 0, AFESIM_ASSUMED, .option = "tSMCK_MN_min"}, BY_WIRING},
    {{RULE_THMCK_MN}, {"the latching MCLK edge", "an MN_ input changing", AFESIM_MIN, 0, AFESIM_ASSUMED, .option = "tHMCK_MN_min"}, BY_WIRING},
    {{RULE_CLPOB_WIDTH}, {"pixels in CLPOB", NULL, AFESIM_MIN, 20, AFESIM_DERIVED}, BY_WIRING},
    {{RULE_SENSOR_OFFSET}, {"mean input during CLPOB", NULL, MIN(-0.2)}, BY_WIRING},
    {{RULE_SENSOR_OFFSET}, {"mean input during CLPOB", NULL, MAX(0.2)}, BY_WIRING},
};
/* clang-format on */

const table vsp7502_limits = TABLE(rows, NULL);
