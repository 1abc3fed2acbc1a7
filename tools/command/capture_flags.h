/* The flags that say how to read a capture. */
#ifndef AFESIM_COMMAND_CAPTURE_FLAGS_H
#define AFESIM_COMMAND_CAPTURE_FLAGS_H

#include "stimuli/capture/plan.h"
#include "tools/command/arguments.h"

extern const flag reading_flags[];

/* The capture is the first operand. Flags that the command lacks are simply absent. */
bool read_capture_flags(arguments *given, capture_plan *plan);

#endif
