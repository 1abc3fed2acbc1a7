/* The style sheet and the script that every page carries, as null-terminated lists of lines. */
#ifndef AFESIM_HTML_STYLE_H
#define AFESIM_HTML_STYLE_H

extern const char *const page_style[];
/* Adds the contents, the buttons that save figures, and labels for tables on a narrow screen.
 * A page is complete without it. */
extern const char *const page_script[];

#endif
