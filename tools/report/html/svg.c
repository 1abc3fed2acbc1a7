#include "tools/report/html/svg.h"

#include <math.h>

enum { FONT_SIZE = 12 };

void svg_begin(FILE *stream, double width, double height, const char *title) {
    markup(stream,
           "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%f\" height=\"%f\" "
           "viewBox=\"0 0 %f %f\" role=\"img\" aria-label=\"%s\" font-size=\"%d\" "
           "font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\" "
           "stroke-linejoin=\"round\">\n",
           width, height, width, height, title, FONT_SIZE);
    svg_box(stream, "#fff", 0, 0, width, height);
}

void svg_end(FILE *stream) {
    fputs("</svg>\n", stream);
}

double svg_text_width(const char *text) {
    /* Helvetica's advances from space to tilde, in hundredths of the font size. */
    static const unsigned char advances[] = {
        28, 28, 36, 56, 56, 89, 67, 19, 33, 33, 39, 58, 28, 33,  28, 28, 56, 56, 56,
        56, 56, 56, 56, 56, 56, 56, 28, 28, 58, 58, 58, 56, 102, 67, 67, 72, 72, 67,
        61, 78, 72, 28, 50, 67, 56, 83, 72, 78, 67, 78, 72, 67,  61, 72, 67, 94, 67,
        67, 61, 28, 28, 28, 47, 56, 33, 56, 56, 50, 56, 56, 28,  56, 56, 22, 22, 50,
        22, 83, 56, 56, 56, 56, 33, 50, 28, 56, 50, 72, 50, 50,  50, 33, 26, 33, 58};
    int total = 0;
    for (const unsigned char *byte = (const unsigned char *)text; *byte; byte++) {
        if (*byte >= ' ' && *byte <= '~') {
            total += advances[*byte - ' '];
        } else if ((*byte & 0xC0) != 0x80) {
            total += 60;
        }
    }
    return total * FONT_SIZE / 100.0;
}

void svg_text(FILE *stream, double x, double y, text_anchor anchor, const char *colour,
              const char *text) {
    double width = svg_text_width(text);
    if (*text) {
        markup(stream,
               "<text x=\"%f\" y=\"%f\" fill=\"%s\" textLength=\"%f\" "
               "lengthAdjust=\"spacingAndGlyphs\">%s</text>\n",
               x - width * (int)anchor / 2, y + FONT_SIZE * 0.35, colour, width, text);
    }
}

void svg_path_begin(FILE *stream, pen style, const char *fill) {
    markup(stream, "<path fill=\"%s\" stroke=\"%s\" stroke-width=\"%f\" ", fill, style.colour,
           style.width);
    fputs(style.dashed ? "stroke-dasharray=\"4 3\" d=\"" : "d=\"", stream);
}

void svg_path_end(FILE *stream) {
    fputs("\"/>\n", stream);
}

void svg_line(FILE *stream, pen style, double x1, double y1, double x2, double y2) {
    svg_path_begin(stream, style, "none");
    markup(stream, "M%f %fL%f %f", x1, y1, x2, y2);
    svg_path_end(stream);
}

void svg_box(FILE *stream, const char *fill, double x, double y, double width, double height) {
    markup(stream, "<rect x=\"%f\" y=\"%f\" width=\"%f\" height=\"%f\" fill=\"%s\"/>\n", x, y,
           width, height, fill);
}

void svg_dot(FILE *stream, const char *fill, double x, double y) {
    markup(stream, "<circle cx=\"%f\" cy=\"%f\" r=\"3.5\" fill=\"%s\"/>\n", x, y, fill);
}

void figure_begin(FILE *stream, const char *name, bool wide) {
    markup(stream, "<figure id=\"%s\" class=\"%s\"><div class=\"scroll\">\n", name,
           wide ? "wide" : "");
}

void figure_end(FILE *stream, const char *caption) {
    markup(stream, "</div><figcaption>%s</figcaption></figure>\n", caption);
}

double round_step(double step) {
    double decade = pow(10, floor(log10(step)));
    double leading = step / decade;
    if (leading <= 2) {
        return decade * (leading <= 1 ? 1 : 2);
    }
    return decade * (leading <= 5 ? 5 : 10);
}
