/* A well-behaved controller and sensor for the VSP3000, VSP3200 and VSP3210. Its figures are worked
 * from the datasheets, so that the tests share nothing with the model's tables. */
#ifndef AFESIM_TESTS_VSP3XXX_CONTROLLER_H
#define AFESIM_TESTS_VSP3XXX_CONTROLLER_H

#include "tests/support/rig.h"

enum { VSP3000, VSP3200, VSP3210, PART_COUNT, PARALLEL_PART_COUNT = VSP3210 };
#define ALL_PARTS "vsp3000 vsp3200 vsp3210"
#define PARALLEL_PARTS "vsp3000 vsp3200"
#define VSP32X0 "vsp3200 vsp3210"

enum { RED, GREEN, BLUE, COLOURS };
enum { CONFIG, OFFSET_R, OFFSET_G, OFFSET_B, GAIN_R, GAIN_G, GAIN_B, RESERVED };
enum {
    CIS = 0x01,
    VREF_1V5 = 0x02,
    EXT_REF = 0x04,
    ONE_CHANNEL = 0x08,
    SEL_BLUE = 0x10,
    SEL_GREEN = 0x20,
    MUX_BGR = 0x40,
    DEMUX = 0x80,
};
enum { CCD_3, CCD_1, CIS_3, CIS_1, MODE_COUNT };
enum { UNKNOWN_CODE = -1 };

typedef struct part_facts {
    const char *name;
    int codes;
    int latency;
    int data_bits;
    uint32_t zero_offset;
    double offset_step;  /* volts */
    uint32_t gain_pole;  /* gain = pole / (pole - code) */
    uint32_t gain_top;   /* the highest code */
    uint32_t config_set; /* the bits that the part cannot work without */
} part_facts;

/* The pulses are placed from the ADCCK rising edge that starts the pixel's first conversion. */
typedef struct pixel_timing {
    afesim_time period, high; /* of ADCCK */
    afesim_time ck1_rise, ck1_fall, ck2_rise, ck2_fall;
} pixel_timing;

typedef struct pixel {
    double signal[COLOURS];
    double shift; /* moves the reference and the video level together */
} pixel;

typedef struct controller {
    rig *bench;
    const part_facts *part;
    uint32_t config;
    pixel_timing timing;
    double dark_level;      /* light lowers a CCD's output from here, and raises a CIS's */
    afesim_time strt_setup; /* before a line's first conversion */
    const char *stuck_pin;  /* a clock that lines leave alone, or null */
    afesim_time now;        /* where the next operation starts */
    afesim_time first_edge; /* the latest line's first conversion */
    const recording *bus;
} controller;

extern const part_facts part_table[PART_COUNT];
extern const uint32_t mode_configs[MODE_COUNT];
extern const char *const register_names[RESERVED];
extern const char *const signal_pins[COLOURS];

/* Leaves the registers as they power on. */
controller controller_attach(rig *bench);
/* These preset the mode, with no offset. The first is ideal, the second a real device. */
controller controller_open(int part, uint32_t config);
controller controller_open_real(int part, uint32_t config, uint64_t seed);
void controller_preset(controller *host, uint32_t config);
/* Ends the run, and fails unless exactly these rules were violated. */
#define controller_close(host, rules) controller_close_at(host, rules, __FILE__, __LINE__)
void controller_close_at(controller *host, const char *rules, const char *file, int line);
/* The warnings that the mode itself must raise. */
const char *mode_warnings(const controller *host);
bool is_part(const controller *host, int part);

/* ---- Pixels: lines.c ---- */

/* The shortest ADCCK period that meets every limit, and the shortest that raises no warning. */
pixel_timing fastest_timing(const controller *host);
pixel_timing rated_timing(const controller *host);
int conversions_per_pixel(const controller *host);
afesim_time pixel_period(const controller *host);
/* Plans a line, with enough ADCCK cycles after it to empty the pipeline. */
void plan_line(controller *host, const pixel *pixels, int count);
void scan_line(controller *host, const pixel *pixels, int count);
/* The ADCCK rising edge after which a conversion of the latest line is due on the pins. */
afesim_time output_edge(const controller *host, int conversion);
/* That conversion's code as the pins showed it, or UNKNOWN_CODE. */
int code_on_pins(const controller *host, int conversion);
/* Scans one grey pixel and returns its first code. */
int convert(controller *host, double signal);
/* The signal in the middle of a code, with a 1 V reference and no gain or offset. */
double signal_for(const controller *host, int code);
/* Scans a line in which no two codes are alike, and returns how many came out wrong. */
int wrong_codes_in_test_line(controller *host);

/* ---- Registers, at the fastest legal timing: access.c ---- */

/* Address above data, as both ports carry them. */
uint32_t port_word(const controller *host, uint32_t address, uint32_t data);
void shift_in(controller *host, uint32_t word, int bits);
void strobe_write(controller *host);
void serial_write(controller *host, uint32_t address, uint32_t data);
void enter_parallel(controller *host);
void leave_parallel(controller *host);
/* The drive that selects a register and leaves the rest of B free. */
afesim_logic address_drive(const controller *host, uint32_t address);
void parallel_write(controller *host, uint32_t address, uint32_t data);
/* Returns the data bits alone. */
afesim_logic parallel_read(controller *host, uint32_t address);

#endif
