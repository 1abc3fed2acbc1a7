/* A scanner controller for the VSP3000, VSP3200 and VSP3210. */
#ifndef AFESIM_BOARDS_VSP3XXX_H
#define AFESIM_BOARDS_VSP3XXX_H

#include "stimuli/boards/board.h"

extern const board vsp3xxx_board;

void vsp3xxx_load_receiver(loader *in, node *map);

#endif
