/* A camera controller for the VSP7502. */
#ifndef AFESIM_BOARDS_VSP7502_H
#define AFESIM_BOARDS_VSP7502_H

#include "stimuli/boards/board.h"

extern const board vsp7502_board;

void vsp7502_load_receiver(loader *in, node *map);

#endif
