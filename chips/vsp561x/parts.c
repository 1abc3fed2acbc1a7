#include "chips/vsp561x/parts.h"

#include "chips/vsp561x/wiring.h"

static const char *const channels[CHANNELS] = {"AIN1", "AIN2", "AIN3", "AIN4"};

#define GRADE(name, rate, variant)                                                                 \
    {                                                                                              \
        {name,      rate " MSPS line-sensor front end with a timing generator",                    \
         "vsp561x", 16,                                                                            \
         CHANNELS,  channels},                                                                     \
            &vsp561x_family, (variant)                                                             \
    }

const part_model vsp5610_model = GRADE("vsp5610", "35", VSP5610);
const part_model vsp5611_model = GRADE("vsp5611", "50", VSP5611);
const part_model vsp5612_model = GRADE("vsp5612", "70", VSP5612);
