#include "waveforms/support/problem.h"

#include <stdarg.h>
#include <stdio.h>

bool problem_raise(problem *why, const char *format, ...) {
    if (!why->raised) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(why->text, sizeof why->text, format, arguments);
        va_end(arguments);
        why->raised = true;
    }
    return false;
}
