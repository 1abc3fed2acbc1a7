/* What the VHDL package calls through GHDL's VHPIDIRECT. A time is a count of ticks, and a
 * std_ulogic is its position in "UX01ZWLH-". Results come back in records, as GHDL documents
 * no portable way to pass a scalar out. */
#ifndef AFESIM_COSIM_FOREIGN_H
#define AFESIM_COSIM_FOREIGN_H

#include <afesim/detail/cosim.h>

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

enum { VHDL_WIRES = 64, VHDL_MESSAGE_SIZE = 32768 };

typedef struct vhdl_exchange {
    uint8_t seen[VHDL_WIRES]; /* the highest first */
    uint8_t drive[VHDL_WIRES];
    int64_t delay; /* to the next step, or 0 for never */
    int32_t flags;
} vhdl_exchange;

typedef struct vhdl_message {
    char text[VHDL_MESSAGE_SIZE];
    int32_t length; /* 0 if there is no message */
    int32_t severity;
} vhdl_message;

/* end_time.c: has the run end when GHDL's does, if the bench does not finish it. */
void ghdl_follow_time(afesim_cosim *host);

AFESIM_API afesim_cosim *afesim_ghdl_open(const vhdl_text *part, const vhdl_text *path,
                                          const vhdl_text *config, const vhdl_text *connected,
                                          int64_t ticks_per_ms);
AFESIM_API void afesim_ghdl_connect(afesim_cosim *host, const vhdl_text *pin);
AFESIM_API afesim_cosim *afesim_ghdl_find(const vhdl_text *path);
AFESIM_API void afesim_ghdl_step(afesim_cosim *host, int64_t now, vhdl_exchange *exchange);
AFESIM_API void afesim_ghdl_message(afesim_cosim *host, vhdl_message *copy);
AFESIM_API int32_t afesim_ghdl_violations(afesim_cosim *host, const vhdl_text *rule);
AFESIM_API int32_t afesim_ghdl_code(afesim_cosim *host, int32_t channel, int32_t x, int32_t y);

#endif
