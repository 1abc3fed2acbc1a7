#include "stimuli/yaml/document.h"

#include "waveforms/support/input_file.h"

#include <stdarg.h>
#include <strings.h>

enum { MAX_MEBIBYTES = 16, MAX_DEPTH = 32, MAX_MAP_KEYS = 4096, MAX_ANCHORS = 4096 };
enum { MAX_VALUES = 2000000 };

#define TOO_DEEP "nesting is past the limit of 32 levels"
#define TOO_MANY_VALUES "values are past the limit of 2000000, with aliases expanded"

static bool fail_at(document *file, yaml_mark_t mark, const char *text) {
    return problem_raise(file->why, "%s:%zu:%zu: error: %s", file->path, mark.line + 1,
                         mark.column + 1, text);
}

bool document_fail(document *file, node *at, const char *format, ...) {
    char text[PROBLEM_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    return fail_at(file, at ? at->start_mark : (yaml_mark_t){0}, text);
}

bool document_blame(document *file, node *at) {
    if (file->cause.raised) {
        document_fail(file, at, "%s", file->cause.text);
    }
    return document_ok(file);
}

/* ---- Parsing ---- */

static yaml_mark_t mark_at_offset(file_contents text, size_t offset) {
    yaml_mark_t mark = {0};
    for (size_t index = 0; index < offset && index < text.size; index++) {
        mark.line += text.bytes[index] == '\n';
        mark.column = text.bytes[index] == '\n' ? 0 : mark.column + 1;
    }
    return mark;
}

static bool line_has_tab(file_contents text, size_t line) {
    for (size_t index = 0; index < text.size; index++) {
        if (line == 0 && (text.bytes[index] == '\t' || text.bytes[index] == '\n')) {
            return text.bytes[index] == '\t';
        }
        line -= text.bytes[index] == '\n';
    }
    return false;
}

static bool fail_syntax(document *file, const yaml_parser_t *parser, file_contents text) {
    yaml_mark_t mark = parser->error == YAML_READER_ERROR
                           ? mark_at_offset(text, parser->problem_offset)
                           : parser->problem_mark;
    char context[200] = "";
    if (parser->context) {
        snprintf(context, sizeof context, ", %s from line %zu", parser->context,
                 parser->context_mark.line + 1);
    }
    char message[600];
    snprintf(message, sizeof message, "bad YAML%s: %s%s",
             line_has_tab(text, mark.line) ? " (indent with spaces, not tabs)" : "",
             parser->problem ? parser->problem : "out of memory", context);
    return fail_at(file, mark, message);
}

typedef struct shape {
    int depth;
    int anchors;
    int roots;
    int values;
} shape;

static void check_event(document *file, const yaml_event_t *event, shape *seen) {
    bool scalar = event->type == YAML_SCALAR_EVENT;
    bool opens =
        event->type == YAML_MAPPING_START_EVENT || event->type == YAML_SEQUENCE_START_EVENT;
    seen->roots += seen->depth == 0 && (opens || (scalar && event->data.scalar.length > 0));
    seen->depth += opens;
    seen->depth -= event->type == YAML_MAPPING_END_EVENT || event->type == YAML_SEQUENCE_END_EVENT;
    /* These three kinds of event all open with their anchor. */
    seen->anchors += (opens || scalar) && event->data.scalar.anchor;
    seen->values += opens || scalar;
    if (seen->depth > MAX_DEPTH || seen->values > MAX_VALUES) {
        fail_at(file, event->start_mark, seen->depth > MAX_DEPTH ? TOO_DEEP : TOO_MANY_VALUES);
    } else if (seen->anchors > MAX_ANCHORS) {
        fail_at(file, event->start_mark, "anchors are past the limit of 4096");
    } else if (seen->roots > 1) {
        fail_at(file, event->start_mark, "a second YAML document starts here; a file holds one");
    }
}

/* libyaml slows down badly on deep nesting and many anchors, so these are refused first. */
static void check_shape(document *file, yaml_parser_t *parser, file_contents text) {
    shape seen = {0};
    for (bool more = true; more && document_ok(file);) {
        yaml_event_t event;
        if (!yaml_parser_parse(parser, &event)) {
            fail_syntax(file, parser, text);
            return;
        }
        check_event(file, &event, &seen);
        more = event.type != YAML_STREAM_END_EVENT;
        yaml_event_delete(&event);
    }
}

static void build_tree(document *file, yaml_parser_t *parser, file_contents text) {
    if (!yaml_parser_load(parser, &file->tree)) {
        fail_syntax(file, parser, text);
    }
}

static node *node_at(document *file, int index) {
    return yaml_document_get_node(&file->tree, index);
}

/* Aliases can make a small file stand for a vast tree, or for one that holds itself. */
static bool check_expansion(document *file, node *at, int depth, int *values) {
    if (++*values > MAX_VALUES || depth > MAX_DEPTH) {
        return fail_at(file, at->start_mark, depth > MAX_DEPTH ? TOO_DEEP : TOO_MANY_VALUES);
    }
    bool fits = true;
    if (is_map(at)) {
        for (const yaml_node_pair_t *pair = at->data.mapping.pairs.start;
             fits && pair < at->data.mapping.pairs.top; pair++) {
            fits = check_expansion(file, node_at(file, pair->key), depth + 1, values) &&
                   check_expansion(file, node_at(file, pair->value), depth + 1, values);
        }
    }
    for (int index = 0; fits && is_list(at) && index < list_count(file, at); index++) {
        fits = check_expansion(file, list_item(file, at, index), depth + 1, values);
    }
    return fits;
}

static void parse(document *file, file_contents text,
                  void (*pass)(document *, yaml_parser_t *, file_contents)) {
    yaml_parser_t parser;
    if (!document_ok(file) || !yaml_parser_initialize(&parser)) {
        problem_raise(file->why, "out of memory");
        return;
    }
    yaml_parser_set_input_string(&parser, text.bytes, text.size);
    pass(file, &parser, text);
    yaml_parser_delete(&parser);
}

/* Text copied from a web page has no-break spaces, and old DOS editors end a file with Ctrl-Z. */
static void tidy(file_contents *text) {
    size_t kept = 0;
    for (size_t index = 0; index < text->size; index++) {
        bool no_break = text->bytes[index] == 0xC2 && text->bytes[index + 1] == 0xA0;
        text->bytes[kept++] = no_break ? ' ' : text->bytes[index];
        index += no_break;
    }
    text->size = kept - (kept > 0 && text->bytes[kept - 1] == 0x1A);
}

node *document_open(document *file, const char *path, problem *why) {
    *file = (document){.path = path, .why = why};
    file_contents text = read_text_file(path, MAX_MEBIBYTES, why);
    tidy(&text);
    parse(file, text, check_shape);
    parse(file, text, build_tree);
    free(text.bytes);
    node *root = document_ok(file) ? yaml_document_get_root_node(&file->tree) : NULL;
    if (!root) {
        document_fail(file, NULL, "the file is empty");
    }
    int values = 0;
    return root && check_expansion(file, root, 0, &values) ? root : NULL;
}

void document_close(document *file) {
    yaml_document_delete(&file->tree);
}

/* ---- Walking ---- */

/* What a key with nothing after it gives, as when all its entries are commented out. */
static bool is_empty(node *at) {
    return !at || (at->type == YAML_SCALAR_NODE && at->data.scalar.length == 0);
}

static int pair_count(node *map) {
    return is_map(map) ? (int)(map->data.mapping.pairs.top - map->data.mapping.pairs.start) : 0;
}

node *map_key(document *file, node *map, int index) {
    return node_at(file, map->data.mapping.pairs.start[index].key);
}

node *map_value(document *file, node *map, int index) {
    return node_at(file, map->data.mapping.pairs.start[index].value);
}

static int key_index(document *file, node *map, const char *key) {
    for (int index = 0; index < pair_count(map); index++) {
        if (strcasecmp(node_text(file, map_key(file, map, index)), key) == 0) {
            return index;
        }
    }
    return -1;
}

int map_count(document *file, node *map) {
    if (!is_map(map) && !is_empty(map)) {
        document_fail(file, map,
                      "expected \"key: value\" entries here, with a space after each colon");
    } else if (pair_count(map) > MAX_MAP_KEYS) {
        document_fail(file, map, "keys are past the limit of %d in one map", MAX_MAP_KEYS);
    }
    for (int index = 0; document_ok(file) && index < pair_count(map); index++) {
        node *key = map_key(file, map, index);
        int first = key_index(file, map, node_text(file, key));
        if (first >= 0 && first < index) {
            document_fail(file, key, "\"%s\" is given twice; the first is on line %d",
                          node_text(file, key), node_line(map_key(file, map, first)));
        }
    }
    return document_ok(file) ? pair_count(map) : 0;
}

bool map_check(document *file, node *map, const char *const *keys) {
    int count = map_count(file, map);
    for (int index = 0; index < count && document_ok(file); index++) {
        node *key = map_key(file, map, index);
        const char *name = node_text(file, key);
        if (name[0] >= '0' && name[0] <= '9' && is_empty(map_value(file, map, index))) {
            document_fail(file, key, "\"%.60s\" follows a comma: write decimals with a point",
                          name);
        }
        find_word(keys, name, "key", &file->cause);
        document_blame(file, key);
    }
    return map && document_ok(file);
}

node *map_get(document *file, node *map, const char *key) {
    int index = document_ok(file) ? key_index(file, map, key) : -1;
    return index < 0 ? NULL : map_value(file, map, index);
}

node *map_need(document *file, node *map, const char *key) {
    node *value = map_get(file, map, key);
    if (!value) {
        document_fail(file, map, "\"%s\" is missing", key);
    }
    return value;
}

node *map_either(document *file, node *map, const char *key, const char *other) {
    node *first = map_get(file, map, key);
    node *second = map_get(file, map, other);
    if (first && second) {
        document_fail(file, second, "give \"%s\" or \"%s\", not both", key, other);
    }
    return first ? first : second;
}

int list_count(document *file, node *items) {
    if (!document_ok(file) || is_empty(items)) {
        return 0;
    }
    return is_list(items) ? (int)(items->data.sequence.items.top - items->data.sequence.items.start)
                          : 1;
}

node *list_item(document *file, node *items, int index) {
    return is_list(items) ? node_at(file, items->data.sequence.items.start[index]) : items;
}

const char *node_text(document *file, node *at) {
    if (at && at->type != YAML_SCALAR_NODE) {
        document_fail(file, at, "expected a single value, not a %s", is_map(at) ? "map" : "list");
    }
    return at && document_ok(file) ? (const char *)at->data.scalar.value : "";
}
