/* A camera controller for the VSP10T21. */
#ifndef AFESIM_BOARDS_VSP10T21_H
#define AFESIM_BOARDS_VSP10T21_H

#include "stimuli/boards/board.h"

extern const board vsp10t21_board;

void vsp10t21_load_receiver(loader *in, node *map);

#endif
