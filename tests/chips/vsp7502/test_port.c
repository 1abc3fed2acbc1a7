/* The register map and the serial port. */
#include "tests/chips/vsp7502/camera.h"

#include <stdio.h>
#include <stdlib.h>

/* Table 19 by address: the bits that are not reserved, their defaults, and the update timing. */
typedef struct words {
    int first, last, stride;
    uint32_t bits, reset;
    bool at_vd;
} words;

/* clang-format off */
static const words map[] = {
    {0, 0, 1, 0x01F3}, {1, 1, 1, 0x000F, 0x000C}, {2, 2, 1, 0x001F, 0x0009}, {3, 3, 1, 0x01F0},
    {4, 4, 1, 0x005F, 0x000F, true}, {5, 5, 1, 0x00FF, 0x0044, true}, {6, 6, 1, 0x00FF, 0x00B8, true},
    {7, 7, 1, 0x0FFF, 0, true}, {8, 8, 1, 0x3000, 0x1000, true}, {9, 9, 1, 0x0077},
    {32, 35, 1, 0x0007}, {36, 39, 1, 0x003F, 0, true}, {40, 43, 1, 0x03FF, 0, true},
    {44, 47, 1, 0x3FFF, 0x0900, true},
    {64, 64, 1, 0x0FFF}, {65, 65, 1, 0x0FF7}, {66, 66, 1, 0x1F3F, 0x1F3F},
    {67, 67, 1, 0x3F3F, 0x010D, true}, {68, 68, 1, 0x3F3F, 0x001F, true}, {69, 69, 1, 0x3F3F, 0x1F00, true},
    {70, 72, 1, 0x3F3F, 0, true}, {73, 73, 1, 0x3F3F, 0x3D21, true}, {75, 75, 1, 0x3F3F, 0x3130, true},
    {76, 76, 1, 0x1FF3, 0, true}, {77, 77, 1, 0x0FFF, 0, true}, {78, 105, 1, 0x3FFF, 0, true},
    {106, 144, 2, 0x3FFF, 0, true}, {107, 129, 2, 0x003F, 0, true}, {131, 145, 2, 0x00FF, 0, true},
    {146, 147, 1, 0x1FFF, 0x1FFF, true},
    {224, 224, 1, 0x030F, 0x030F}, {225, 225, 1, 0x007C, 0x0040}, {226, 226, 1, 0x00FF, 0x00F0},
    {227, 227, 1, 0x3FFF}, {228, 228, 1, 0x071F}, {229, 229, 1, 0x003F, 16},
    {230, 235, 5, 0x003F, 48}, {231, 236, 5, 0x003F, 52}, {232, 237, 5, 0x0FFF}, {233, 238, 5, 0x0FFF},
    {234, 239, 5, 0x00FF}, {255, 255, 1, 0x03FF},
};
/* clang-format on */

static words listed_at(int address) {
    for (const words *row = map; row < map + LENGTH(map); row++) {
        if (address >= row->first && address <= row->last &&
            (address - row->first) % row->stride == 0) {
            return *row;
        }
    }
    return (words){0};
}

TEST(the_fields_make_up_table_19) {
    const afesim_part *part = afesim_part_find("vsp7502");
    words found[256] = {{0}};
    const afesim_field *field = NULL;
    for (int row = 0; (field = afesim_field_at(part, row)); row++) {
        uint32_t bits = ((1U << field->width) - 1) << field->lsb;
        ck_assert_msg(!(found[field->address].bits & bits), "%s overlaps", field->name);
        ck_assert_msg((field->update != NULL) == listed_at(field->address).at_vd, "%s",
                      field->name);
        ck_assert(field->stored_only ==
                  list_has("PT_SHAMP PT_RBIAS LEVL_SEL EMP_LVDS COM_SEL", field->name));
        found[field->address].bits |= bits;
        found[field->address].reset |= field->reset << field->lsb;
    }
    for (int address = 0; address < 256; address++) {
        ck_assert_msg(found[address].bits == listed_at(address).bits &&
                          found[address].reset == listed_at(address).reset,
                      "address %d", address);
    }
}

TEST(fields_in_runs_sit_where_the_table_puts_them) {
    static const struct {
        const char *name;
        int address, lsb;
    } places[] = {
        {"STB_CH_Y", 0, 6},      {"MSKBOUT_Z", 3, 7},  {"DGAIN_X", 41, 0},     {"EXT_HBLK", 64, 10},
        {"OUTPOL_PBLK", 65, 11}, {"STBY_LH", 66, 10},  {"OUTEN_UH2", 66, 5},   {"TR_UH1", 71, 8},
        {"INV_M0", 76, 6},       {"INV_UH2", 76, 12},  {"SEL_HBLK", 77, 6},    {"C_POL11", 89, 13},
        {"M_TP15", 105, 0},      {"C1_GEN0", 118, 13}, {"C1_SEL5", 129, 0},    {"M1_LIN3", 144, 0},
        {"TF_8CK5", 233, 10},    {"TR_8D7", 239, 4},   {"TR_LVLOAD_D", 235, 0}};
    for (int row = 0; row < LENGTH(places); row++) {
        const afesim_field *field =
            afesim_field_find(afesim_part_find("vsp7502"), places[row].name);
        ck_assert_msg(field->address == places[row].address && field->lsb == places[row].lsb, "%s",
                      places[row].name);
    }
}

/* Two fields of one width could change places without changing the map above. */
static const char *const lowest_bit_first[] = {
    "STB STB_CH_W STB_CH_X STB_CH_Y STB_CH_Z STB_HTG REG_RST RST_DLL INPMOD MCKSTPEN PT_SHAMP "
    "PT_RBIAS MSKBOUT_W MSKBOUT_X MSKBOUT_Y MSKBOUT_Z MASK_DATA HPIX_LEVEL HPIX_ENABLE OB_MODECTRL "
    "OB_TC1 OB_TC2 OB_TC3 OB_TC4 OB_LNTC2 OB_LNTC3 STUCK_DACLEV DAC_THL DAC_THU DLY_SHD_W "
    "DLY_SHD_Z AGAIN_W AGAIN_Z DGAIN_W DGAIN_Z OBLEV_W OBLEV_Z",
    "MON_SEL MON_CLPDM MON_CLPOB MON_HBLK MON_PBLK EXT_CLPDM EXT_CLPOB EXT_HBLK EXT_PBLK POL_SYNCK "
    "POL_HD POL_VD POL_CLPDM POL_CLPOB POL_HBLK POL_PBLK OUTPOL_CLPDM OUTPOL_CLPOB OUTPOL_HBLK "
    "OUTPOL_PBLK OUTEN_RG OUTEN_H1 OUTEN_H2 OUTEN_LH OUTEN_UH1 OUTEN_UH2 STBY_H1 STBY_H2 STBY_LH "
    "STBY_UH1 STBY_UH2 TF_RG TR_RG TF_H1 TR_H1 TF_H2 TR_H2 TF_LH TR_LH TF_UH1 TR_UH1 TF_UH2 TR_UH2 "
    "TF_SHD TR_SHD TR_MASK TR_DIGCK OBSKIP SEL_OBSKIP INV_C0 INV_C1 INV_M0 INV_M1 INV_H1 INV_H2 "
    "INV_LH INV_UH1 INV_UH2 SEL_DM SEL_OB SEL_HBLK SEL_PBLK C_TP0 C_POL0 M_TP0 C0_LIN0 C0_GEN0 "
    "C0_SEL0 C1_LIN0 M0_LIN0 M1_LIN0 HCNT_STOP VCNT_STOP",
    "STB_LVDSA_W STB_LVDSA_X STB_LVDSA_Y STB_LVDSA_Z STB_CLKOA STB_CLKOB LEVL_SEL EMP_LVDS COM_SEL "
    "CKS_PAT SYNC_PIX SYNC_EN SYNC_PAT SYNC_LEN LVMON_SEL TR_DCLK TR_LVLOAD_CK TR_8CK TR_8CK0 "
    "TF_8CK0 TR_8CK1 TR_LVLOAD_D TR_8D TR_8D0 TF_8D0 TR_8D1 RDADDR RDBACK",
};

TEST_EACH(fields_come_in_the_order_of_table_19, LENGTH(lowest_bit_first)) {
    int before = -1;
    char name[32];
    int length = 0;
    for (const char *names = lowest_bit_first[index]; sscanf(names, "%31s%n", name, &length) == 1;
         names += length) {
        const afesim_field *field = afesim_field_find(afesim_part_find("vsp7502"), name);
        ck_assert_msg(field && field->address * 16 + field->lsb > before, "%s", name);
        before = field->address * 16 + field->lsb;
    }
}

/* Two frames: one asks, and the word comes during the next. */
static uint32_t read_back(rig *bench, const recording *sdo, uint32_t address) {
    afesim_time time = camera_write(bench, afesim_now(bench->chip) + USEC(1), 255, 0x200 | address);
    rig_run_to(bench, camera_write(bench, time, 255, 0));
    /* From the last data bit back to the first, which is the lowest. */
    return (uint32_t)strtoul(camera_levels(sdo, BIT_TIME(time, 21), -NSEC(40), 14), NULL, 2);
}

TEST(every_register_reads_back_its_default_and_what_is_written) {
    rig *bench = rig_create("vsp7502");
    const recording *sdo = rig_record(bench, "LVMON");
    rig_run_to(bench, camera_write(bench, USEC(1), 228, 0x100));
    for (int address = 2; address < 255; address++) {
        words listed = listed_at(address);
        if (listed.bits && address != 228) {
            ck_assert_uint_eq(read_back(bench, sdo, (uint32_t)address), listed.reset);
            uint32_t word = ~listed.reset & 0x2DB7;
            rig_run_to(bench,
                       camera_write(bench, afesim_now(bench->chip), (uint32_t)address, word));
            ck_assert_uint_eq(read_back(bench, sdo, (uint32_t)address), word & listed.bits);
        }
    }
    ck_assert(rig_relied_on(bench, "read_back"));
    rig_destroy(bench);
}

TEST(read_back_needs_sdo_on_lvmon) {
    rig *bench = rig_create("vsp7502");
    ck_assert_uint_eq(read_back(bench, rig_record(bench, "LVMON"), 44), 0);
    rig_destroy(bench);
}

TEST(parallel_read_back_replaces_the_pixels) {
    rig *bench = camera_create("RDADDR=73 RDBACK=3");
    const recording *word = rig_record(bench, "WORD_Y");
    camera_run(bench, 20);
    assert_level(recorded_level(word, RISE(19)), 0x3D21);
    ck_assert_int_eq(bench->sample_count, 0);
    rig_destroy(bench);
}

TEST(a_continuous_write_fills_the_next_addresses) {
    rig *bench = rig_create("vsp7502");
    /* The dummy bits of the first word are set, and mean nothing. */
    camera_send(bench, USEC(1), 33 | 0xC001 << 8 | UINT64_C(2) << 24 | UINT64_C(7) << 40, 56);
    rig_finish(bench, 0);
    assert_clean(bench);
    assert_level(rig_field(bench, "DLY_SHD_W"), 0);
    assert_level(rig_field(bench, "DLY_SHD_X"), 1);
    assert_level(rig_field(bench, "DLY_SHD_Y"), 2);
    assert_level(rig_field(bench, "DLY_SHD_Z"), 7);
    rig_destroy(bench);
}

TEST(bad_frames_store_only_their_whole_legal_words) {
    rig *bench = rig_create("vsp7502");
    afesim_time time = camera_send(bench, USEC(1), 0x100 << 8 | UINT64_C(0) << 24, 40);
    camera_send(bench, time, 32 | 5 << 8, 22);
    rig_finish(bench, 0);
    assert_violated(bench, "CONTINUOUS_WRITE SERIAL_FRAME");
    assert_level(rig_field(bench, "STB_HTG"), 1);
    assert_level(rig_field(bench, "INPMOD"), 1);
    assert_level(rig_field(bench, "DLY_SHD_W"), 0);
    rig_destroy(bench);
}

TEST_EACH(a_gain_waits_for_the_vd_edge_that_pol_vd_selects, 2) {
    rig *bench = camera_create(index ? "POL_VD=1" : "");
    rig_volts(bench, 0, "IP_W", CODE_VOLTS(2304 + 1000));
    camera_write(bench, RISE(0), 40, 640); /* 20 dB */
    camera_sync(bench, "VD", 60);
    camera_run(bench, 80);
    int first = index ? 62 : 60;
    ck_assert_int_eq(camera_code(bench, W, first - 1), 2304 + 1000);
    ck_assert_int_eq(camera_code(bench, W, first), 2304 + 10000);
    assert_clean(bench);
    rig_destroy(bench);
}

TEST(an_unknown_data_bit_makes_the_codes_unknown) {
    rig *bench = camera_create("");
    camera_write(bench, RISE(0), 32, 0);
    rig_level(bench, BIT_TIME(RISE(0), 8) - NSEC(5), "SDI", LEVEL_X);
    camera_run(bench, 80);
    assert_violated(bench, "UNKNOWN_INPUT");
    ck_assert_int_eq(camera_code(bench, W, 20), 0);
    ck_assert_int_eq(camera_code(bench, W, 60), X_CODE);
    rig_destroy(bench);
}
