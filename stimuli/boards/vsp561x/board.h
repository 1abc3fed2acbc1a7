/* A copier controller for the VSP5610, VSP5611 and VSP5612. */
#ifndef AFESIM_BOARDS_VSP561X_H
#define AFESIM_BOARDS_VSP561X_H

#include "stimuli/boards/board.h"

extern const board vsp561x_board;

void vsp561x_load_receiver(loader *in, node *map);

#endif
