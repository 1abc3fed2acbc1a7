/* What each rule means. Their numbers are in limits.c. */
#include "chips/vsp3xxx/tables.h"

#define TIMING AFESIM_TIMING, AFESIM_UNIT_TIME
#define DELAY AFESIM_PART_DELAY, AFESIM_UNIT_TIME
#define CONDITION AFESIM_CONDITION, AFESIM_UNIT_NONE
#define WARNING AFESIM_WARNING, AFESIM_UNIT_NONE

/* clang-format off */
static const rule_row rows[] = {
    {{RULE_TCK1W, VSP32X0}, {"tCK1W", "CK1 pulse width", TIMING}},
    {{RULE_TCK1W, VSP3000}, {"tCK1", "CK1 pulse width", TIMING}},
    {{RULE_TCK1P}, {"tCK1P", "Pixel period", TIMING}},
    {{RULE_TCK2W, VSP32X0}, {"tCK2W", "CK2 pulse width", TIMING}},
    {{RULE_TCK2W, VSP3000}, {"tCK2", "CK2 pulse width", TIMING}},
    {{RULE_TCK1CK2, VSP32X0}, {"tCK1CK2", "Gap from CK1 to CK2", TIMING}},
    {{RULE_TCK1CK2, VSP3000}, {"tCK12", "Gap from CK1 to CK2", TIMING}},
    {{RULE_TCK2CK1, VSP32X0}, {"tCK2CK1", "Gap from CK2 to the next CK1", TIMING}},
    {{RULE_TCK2CK1, VSP3000}, {"tCK21", "Gap from CK2 to the next CK1", TIMING}},
    {{RULE_TCK1ADC, VSP32X0}, {"tCK1ADC", "CK1 rises before ADCCK falls", TIMING}},
    {{RULE_TADCCK1, VSP3000}, {"tADCCK1", "CK1 falls after ADCCK has", TIMING}},
    {{RULE_TADCCK2}, {"tADCCK2", "CK2 falls after ADCCK has", TIMING}},
    {{RULE_TADCW, VSP32X0}, {"tADCW", "ADCCK high and low time", TIMING}},
    {{RULE_TADCW, VSP3000}, {"tCCK", "ADCCK high and low time", TIMING}},
    {{RULE_TADCP, VSP32X0}, {"tADCP", "ADCCK period", TIMING}},
    {{RULE_TADCP, VSP3000}, {"tCKP", "ADCCK period", TIMING}},
    {{RULE_TSET}, {"tSET", "Wait from ADCCK to the next CK1", TIMING}},
    {{RULE_TCNV}, {"tCNV", "Wait from sampling to conversion", TIMING}},
    {{RULE_TST, VSP3000}, {"tST", "STRT set-up before ADCCK", TIMING}},

    {{RULE_TW}, {"tW", "WRT pulse width", TIMING}},
    {{RULE_TSD}, {"tSD", "SD set-up before SCLK", TIMING}},
    {{RULE_TSCK}, {"tSCK", "SCLK high and low time", TIMING}},
    {{RULE_TSCKP}, {"tSCKP", "SCLK period", TIMING}},
    {{RULE_TSW}, {"tSW", "Wait from the last SCLK to WRT", TIMING}},
    {{RULE_TSS, WITH_PARALLEL_PORT}, {"tSS", "Wait after selecting the serial port", TIMING}},
    {{RULE_TPR, WITH_PARALLEL_PORT}, {"tPR", "Wait after selecting the parallel port", TIMING}},
    {{RULE_TRW, WITH_PARALLEL_PORT}, {"tRW", "Address set-up before a strobe", TIMING}},
    {{RULE_TDA, WITH_PARALLEL_PORT}, {"tDA", "Data set-up before a strobe", TIMING}},
    {{RULE_TOES, WITH_PARALLEL_PORT}, {"tOES", "PS is low before OE falls", TIMING}},
    {{RULE_TOEP, WITH_PARALLEL_PORT}, {"tOEP", "OE is high before PS rises", TIMING}},
    {{RULE_TOEW}, {"tOEW", "OE pulse width", TIMING}},

    {{RULE_TS}, {"tS", "Sampling delay", DELAY}},
    {{RULE_DL}, {"DL", "Latency in ADCCK cycles", AFESIM_PART_DELAY, AFESIM_UNIT_COUNT}},
    {{RULE_TACKD}, {"tACKD", "Output delay", DELAY}},
    {{RULE_TOER}, {"tOER", "Time to drive the bus", DELAY}},
    {{RULE_T3E}, {"t3E", "Time to release the bus", DELAY}},
    {{RULE_TWD}, {"tWD", "Time for a write to take effect", DELAY}},
    {{RULE_TRD, WITH_PARALLEL_PORT}, {"tRD", "Time to drive read data", DELAY}},
    {{RULE_TRH, WITH_PARALLEL_PORT}, {"tRH", "Time to release read data", DELAY}},

    {{RULE_CK1_PHASE, VSP32X0}, {"CK1_PHASE", "In 1-channel CCD mode, CK1 rises while ADCCK is high", CONDITION}},
    {{RULE_CK1_PHASE, VSP3000}, {"CK1_PHASE",
        "ADCCK is low for all of CK1 in 1-channel modes, and as CK1 falls in 3-channel CIS mode", CONDITION}},
    {{RULE_CK2_PHASE, VSP32X0}, {"CK2_PHASE", "CK2 falls while ADCCK is low", CONDITION}},
    {{RULE_CK2_PHASE, VSP3000}, {"CK2_PHASE",
        "ADCCK stays low from CK1 to the end of CK2 in 1-channel CCD mode, and as CK2 falls in 3-channel CCD mode", CONDITION}},
    {{RULE_PORT_MODE, WITH_PARALLEL_PORT}, {"PORT_MODE", "PS is never high while OE is low", CONDITION}},
    {{RULE_SERIAL_READ, VSP3200}, {"SERIAL_READ", "RD is used only with the parallel port", CONDITION}},
    {{RULE_SERIAL_READ, VSP3000}, {"SERIAL_READ", "RD is used only with the parallel port", CONDITION, AFESIM_ASSUMED}},
    {{RULE_PARALLEL_DEMUX, VSP3200}, {"PARALLEL_DEMUX", "The parallel port is not used while DEMUX is 1", CONDITION}},
    {{RULE_CHANNEL_SELECT}, {"CHANNEL_SELECT", "1-channel mode selects one channel", CONDITION, AFESIM_DERIVED}},
    {{RULE_DEMUX_REQUIRED, VSP3210}, {"DEMUX_REQUIRED", "DEMUX is set, and stays set", CONDITION}},
    {{RULE_RESERVED_ADDRESS}, {"RESERVED_ADDRESS", "Address 7 is not used", CONDITION}},
    {{RULE_BUS_CONTENTION, WITH_PARALLEL_PORT}, {"BUS_CONTENTION", "The part and the controller never drive B together", CONDITION, AFESIM_DERIVED}},
    {{RULE_UNKNOWN_INPUT}, {"UNKNOWN_INPUT", "Clocks, strobes and sampled inputs are 0 or 1", CONDITION, AFESIM_DERIVED}},
    {{RULE_INPUT_RANGE}, {"INPUT_RANGE", "Analog pins stay near the supply range", AFESIM_CONDITION, AFESIM_UNIT_VOLTS}},
    {{RULE_VREF_RANGE}, {"VREF_RANGE", "The external reference is in range", AFESIM_CONDITION, AFESIM_UNIT_VOLTS}},

    {{RULE_GUARANTEED_RATE, VSP3000}, {"GUARANTEED_RATE", "ADCCK is within the rate that performance is specified at", AFESIM_WARNING, AFESIM_UNIT_TIME, AFESIM_DERIVED}},
    {{RULE_LISTED_TCNV, VSP3000}, {"LISTED_TCNV", "tCNV meets the listed figure, which may apply to 1-channel CCD mode too", AFESIM_WARNING, AFESIM_UNIT_TIME, AFESIM_ASSUMED}},
    {{RULE_MUX_SLIP}, {"MUX_SLIP", "A pixel's conversions start with the first channel", WARNING, AFESIM_DERIVED}},
    {{RULE_PIXEL_LOST}, {"PIXEL_LOST", "A pixel is converted before the next one replaces it", WARNING, AFESIM_DERIVED}},
    {{RULE_STALE_REFERENCE}, {"STALE_REFERENCE", "Each CK2 has a CK1 of its own", WARNING, AFESIM_DERIVED}},
    {{RULE_MISSING_VIDEO}, {"MISSING_VIDEO", "In CCD mode, each CK1 is followed by a CK2", WARNING, AFESIM_DERIVED}},
    {{RULE_UNUSED_INPUT, VSP3000}, {"UNUSED_INPUT", "CK2 is grounded in CIS modes, and the reference inputs in CCD modes", WARNING}},
    {{RULE_CLAMP_LEVEL}, {"CLAMP_LEVEL", "An AC-coupled reference level is near the clamp voltage", AFESIM_WARNING, AFESIM_UNIT_VOLTS}},
    {{RULE_CIS_UNDOCUMENTED, VSP32X0}, {"CIS_UNDOCUMENTED", "CIS mode, which the datasheet does not describe, is not used", WARNING, AFESIM_DERIVED}},
    {{RULE_DEMUX_UNSET, VSP3210}, {"DEMUX_UNSET", "No pixel comes out before DEMUX is set", WARNING, AFESIM_ASSUMED}},
    {{RULE_SHORT_FRAME}, {"SHORT_FRAME", "A serial write has all of its bits", WARNING, AFESIM_ASSUMED}},
    {{RULE_WRITE_HOLD}, {"WRITE_HOLD", "WRT is a pulse and the port is still during it, as either edge may be the one that stores", WARNING, AFESIM_ASSUMED}},
    {{RULE_READ_HOLD, WITH_PARALLEL_PORT}, {"READ_HOLD", "RD is a pulse and the address is still during it", WARNING, AFESIM_ASSUMED}},
    {{RULE_RESERVED_BITS}, {"RESERVED_BITS", "A written value fits its register", WARNING, AFESIM_DERIVED}},
    {{RULE_VREF_DRIVEN}, {"VREF_DRIVEN", "VREF is not forced while the reference is internal", WARNING, AFESIM_DERIVED}},
};
/* clang-format on */

const table vsp3xxx_rules = TABLE(rows, NULL);
