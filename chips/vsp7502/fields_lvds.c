/* Addresses 224 to 255: the LVDS block and read-back. */
#include "chips/vsp7502/tables.h"

/* clang-format off */
#define LANE_STANDBY(n, name) {{FIELD_STB_LVDSA + (n)}, {"STB_LVDSA_" name, "1: the channel's lanes float", 224, n, 1, 1}}

#define FINE(id, stem, address, n) \
    {{(id) + LVDS_FINE + 2 * (n)}, {"TR_8" stem #n, "A rise at edge " #n " is 1: a tap late; 3: a tap early", (address) + (n) / 3, (n) % 3 * 4, 2, 0}}, \
    {{(id) + LVDS_FINE + 2 * (n) + 1}, {"TF_8" stem #n, "A fall at edge " #n " is 1: a tap late; 3: a tap early", (address) + (n) / 3, (n) % 3 * 4 + 2, 2, 0}}
#define SERIALIZER(id, stem, lanes, address) \
    {{(id) + LVDS_LOAD}, {"TR_LVLOAD_" stem, "The tap at which " lanes " load a word", address, 0, 6, 48}}, \
    {{(id) + LVDS_EDGE_0}, {"TR_8" stem, "The tap of edge 0 of the bit clock for " lanes, (address) + 1, 0, 6, 52}}, \
    FINE(id, stem, (address) + 2, 0), FINE(id, stem, (address) + 2, 1), FINE(id, stem, (address) + 2, 2), \
    FINE(id, stem, (address) + 2, 3), FINE(id, stem, (address) + 2, 4), FINE(id, stem, (address) + 2, 5), \
    FINE(id, stem, (address) + 2, 6), FINE(id, stem, (address) + 2, 7)

static const field_row rows[] = {
    /*                                                      address, lsb, width, reset */
    LANE_STANDBY(0, "W"), LANE_STANDBY(1, "X"), LANE_STANDBY(2, "Y"), LANE_STANDBY(3, "Z"),
    {{FIELD_STB_CLKOA}, {"STB_CLKOA", "1: CKS0 floats", 224, 8, 1, 1}},
    {{FIELD_STB_CLKOB}, {"STB_CLKOB", "1: CKS1 floats", 224, 9, 1, 1}},
    {{FIELD_LEVL_SEL}, {"LEVL_SEL", "LVDS swing: 100, 150, 200 or 250 mV", 225, 2, 2, 0, .stored_only = true}},
    {{FIELD_EMP_LVDS}, {"EMP_LVDS", "Pre-emphasis: 100, 133, 166 or 200 %", 225, 4, 2, 0, .stored_only = true}},
    {{FIELD_COM_SEL}, {"COM_SEL", "Common mode. 0: 0.9 V; 1: 1.2 V", 225, 6, 1, 1, .stored_only = true}},
    {{FIELD_CKS_PAT}, {"CKS_PAT", "What CKS0 and CKS1 send with each word", 226, 0, 8, 0xF0, AFESIM_ASSUMED}},
    {{FIELD_SYNC_PIX}, {"SYNC_PIX", "The pixel at which the sync code starts", 227, 0, 13, 0}},
    {{FIELD_SYNC_EN}, {"SYNC_EN", "0: insert the sync code, and limit pixels to 1 to 65534; 1: do neither", 227, 13, 1, 0}},
    {{FIELD_SYNC_PAT}, {"SYNC_PAT", "Bit n makes sync word n 0: 0000h; 1: FFFFh", 228, 0, 4, 0}},
    {{FIELD_SYNC_LEN}, {"SYNC_LEN", "The sync code has 0: three words; 1: four", 228, 4, 1, 0}},
    {{FIELD_LVMON_SEL}, {"LVMON_SEL", "The datasheet's second MON_SEL. LVMON is 1: SDO; 2: HR_EVENT; 3: DIGCK; 4, 5: LVLOAD of data, CKS; else low", 228, 8, 3, 0}},
    {{FIELD_TR_DCLK}, {"TR_DCLK", "The tap at which the LVDS block takes a word", 229, 0, 6, 16}},
    SERIALIZER(FIELD_LVDS_CLOCK, "CK", "the clock lanes", 230),
    SERIALIZER(FIELD_LVDS_DATA, "D", "the data lanes", 235),
    {{FIELD_RDADDR}, {"RDADDR", "The address to read back", 255, 0, 8, 0, AFESIM_ASSUMED}},
    {{FIELD_RDBACK}, {"RDBACK", "0 or 1: off; 2: read on SDO; 3: read in place of the pixels", 255, 8, 2, 0, AFESIM_ASSUMED}},
};
/* clang-format on */

const table vsp7502_lvds_fields = TABLE(rows, NULL);
