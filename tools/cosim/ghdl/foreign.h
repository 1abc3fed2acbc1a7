/* What the VHDL package calls through GHDL's VHPIDIRECT. A time is a count of ticks, and a
 * std_ulogic is its position in "UX01ZWLH-". */
#ifndef AFESIM_COSIM_FOREIGN_H
#define AFESIM_COSIM_FOREIGN_H

#include <afesim/cosim.h>

/* An unconstrained string. */
typedef struct vhdl_text {
    char *letters;
    const struct vhdl_bounds {
        int32_t left;
        int32_t right;
        uint8_t descending;
        int32_t length;
    } * bounds;
} vhdl_text;

AFESIM_API afesim_cosim *afesim_ghdl_open(const vhdl_text *part, const vhdl_text *path,
                                          const vhdl_text *config, const vhdl_text *connected,
                                          int64_t ticks_per_ms);
AFESIM_API void afesim_ghdl_connect(afesim_cosim *host, const vhdl_text *pin);
AFESIM_API afesim_cosim *afesim_ghdl_find(const vhdl_text *path);
/* Both arrays hold 64 wires, the highest first. */
AFESIM_API void afesim_ghdl_step(afesim_cosim *host, int64_t now, const uint8_t *seen,
                                 uint8_t *drive, int64_t *delay, int32_t *flags);
/* Copies the next message into `text`; a length of 0 says that there is none. */
AFESIM_API void afesim_ghdl_message(afesim_cosim *host, const vhdl_text *text, int32_t *length,
                                    int32_t *severity);
AFESIM_API int32_t afesim_ghdl_violations(afesim_cosim *host, const vhdl_text *rule);
AFESIM_API int32_t afesim_ghdl_code(afesim_cosim *host, int32_t channel, int32_t x, int32_t y);

#endif
