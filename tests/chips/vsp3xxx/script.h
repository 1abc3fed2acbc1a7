/* Pin changes written as text, for waveforms that no well-behaved controller would make. */
#ifndef AFESIM_TESTS_VSP3XXX_SCRIPT_H
#define AFESIM_TESTS_VSP3XXX_SCRIPT_H

#include "tests/support/rig.h"

/* Plans "CK1=1@-20 CK1=0 B=Z@5 RINP=2.5@7.5". Times are in ns from `origin`, and default to it.
 * Levels are hexadecimal, X or Z. A null script is empty. */
void play(rig *bench, afesim_time origin, const char *script);

#endif
