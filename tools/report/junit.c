#include "tools/report/junit.h"

#include <string.h>

/* The length of the UTF-8 character here, or 0 if XML may not hold it. */
static size_t character_length(const unsigned char *at) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    if (*at < 0x80) {
        return *at >= ' ' || *at == '\n' || *at == '\t';
    }
    size_t length = *at >= 0xF0 ? 4 : *at >= 0xE0 ? 3 : 2;
    uint32_t code = *at & (0x7FU >> length);
    for (size_t index = 1; index < length; index++) {
        if ((at[index] & 0xC0) != 0x80) {
            return 0;
        }
        code = code << 6 | (at[index] & 0x3FU);
    }
    bool allowed = *at >= 0xC0 && *at < 0xF8 && code >= least[length] && code <= 0x10FFFF &&
                   (code < 0xD800 || code > 0xDFFF) && (code | 1) != 0xFFFF;
    return allowed ? length : 0;
}

static void put_text(FILE *stream, const char *text) {
    while (*text) {
        size_t length = character_length((const unsigned char *)text);
        if (length == 0) {
            fputc('?', stream);
        } else if (strchr("<>&\"", *text)) {
            fprintf(stream, "&#%d;", *text);
        } else {
            fwrite(text, 1, length, stream);
        }
        text += length ? length : 1;
    }
}

static void put_attribute(FILE *stream, const char *name, const char *value) {
    fprintf(stream, " %s=\"", name);
    put_text(stream, value);
    fputc('"', stream);
}

/* Servers split a class name at its dots, so folders become packages. */
static phrase class_name(const char *path) {
    phrase name = phrase_of("%s", path + strspn(path, "./"));
    char *dot = strrchr(name.text, '.');
    if (dot && !strchr(dot, '/')) {
        *dot = '\0';
    }
    for (char *slash = name.text; (slash = strchr(slash, '/'));) {
        *slash = '.';
    }
    return name;
}

static void put_case(FILE *stream, junit_case test) {
    static const char *const elements[JUNIT_OUTCOMES] = {NULL, "failure", "error", "skipped"};
    fputs("    <testcase", stream);
    put_attribute(stream, "classname", class_name(test.file).text);
    put_attribute(stream, "name", test.name);
    fprintf(stream, " time=\"%.3f\"", test.seconds);
    if (test.outcome == JUNIT_PASSED) {
        fputs("/>\n", stream);
        return;
    }
    fprintf(stream, ">\n      <%s", elements[test.outcome]);
    put_attribute(stream, "message", test.message);
    fputc('>', stream);
    put_text(stream, test.detail);
    put_text(stream, test.command);
    fprintf(stream, "</%s>\n    </testcase>\n", elements[test.outcome]);
}

void write_junit(FILE *stream, const char *suite, size_t count, junit_case_fn *case_at,
                 void *user) {
    size_t totals[JUNIT_OUTCOMES] = {0};
    double seconds = 0;
    for (size_t index = 0; index < count; index++) {
        junit_case test = case_at(user, index);
        totals[test.outcome]++;
        seconds += test.seconds;
    }
    phrase sums = phrase_of(" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" time=\"%.3f\"", count,
                            totals[JUNIT_FAILURE], totals[JUNIT_ERROR], seconds);
    fprintf(stream, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites%s>\n  <testsuite",
            sums.text);
    put_attribute(stream, "name", suite);
    fprintf(stream, "%s skipped=\"%zu\">\n", sums.text, totals[JUNIT_SKIPPED]);
    for (size_t index = 0; index < count; index++) {
        put_case(stream, case_at(user, index));
    }
    fputs("  </testsuite>\n</testsuites>\n", stream);
}
