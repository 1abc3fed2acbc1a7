#include "tools/characterize/report.h"
#include "tools/report/wording.h"

#include <jansson.h>
#include <math.h>

enum { CHARACTERIZATION_FORMAT = 1 };

static json_t *number(double value) {
    return isfinite(value) ? json_real(value) : json_null();
}

static json_t *value_of(figure_id id, double value) {
    return figure_kinds[id].decimals == 0 ? json_integer(llround(value)) : number(value);
}

/* These return null if memory runs out, and so does whatever was to hold that null. */
static json_t *append(json_t *array, json_t *item) {
    if (json_array_append_new(array, item) != 0) {
        json_decref(array);
        return NULL;
    }
    return array;
}

static json_t *put(json_t *object, const char *key, json_t *value) {
    if (json_object_set_new(object, key, value) != 0) {
        json_decref(object);
        return NULL;
    }
    return object;
}

static json_t *numbers(const double *values, size_t count) {
    json_t *array = json_array();
    for (size_t index = 0; index < count; index++) {
        array = append(array, number(values[index]));
    }
    return array;
}

static json_t *texts(list items) {
    json_t *array = json_array();
    FOR_EACH(const char *, each, items) {
        array = append(array, json_string(*each));
    }
    return array;
}

static json_t *figure_as_json(const lab *session, figure_id id) {
    const afesim_part *part = session->request.part;
    const figure *found = &session->figures[id];
    const stated_figure *stated = datasheet_figure(part, id);
    json_t *channels = json_object();
    FOR_EACH_CHANNEL(channel, session) {
        channels = put(channels, part->channels[channel], value_of(id, found->channels[channel]));
    }
    return json_pack("{so so so so}", "value", value_of(id, found->value), "uncertainty",
                     number(found->uncertainty), "channels", channels, "datasheet",
                     stated ? json_pack("{so so ss ss?}", "typical", number(stated->typical),
                                        "limit", number(stated->limit), "source",
                                        source_name(stated->source), "remark", stated->remark)
                            : json_null());
}

static json_t *curve_as_json(const lab *session, const measured_curve *curve) {
    const plot_data *points = &curve->points;
    json_t *codes = json_array();
    json_t *channels = json_object();
    for (size_t index = 0; index < points->count; index++) {
        codes = append(codes, json_integer(llround(points->x[index])));
    }
    FOR_EACH_CHANNEL(channel, session) {
        channels = put(channels, session->request.part->channels[channel],
                       numbers(points->y[channel], points->count));
    }
    return json_pack("{so so ss so}", "codes", codes, "law", numbers(curve->law, points->count),
                     "law_source", source_name(curve->plan->source), "channels", channels);
}

void write_characterization_json(const lab *session, FILE *stream) {
    const scenario *device = &session->device;
    json_t *root = json_pack("{si ss ss sb sI si si}", "format", CHARACTERIZATION_FORMAT, "chip",
                             device->part->name, "measures", "model", "ideal", device->ideal,
                             "seed", (json_int_t)device->seed, "bits", device->part->bits,
                             "hits_per_code", session->request.hits);
    json_t *figures = json_object();
    json_t *curves = json_object();
    for (figure_id id = 0; id < FIGURE_COUNT; id++) {
        if (session->figures[id].taken) {
            root = put(root, figure_kinds[id].key, value_of(id, session->figures[id].value));
            figures = put(figures, figure_kinds[id].key, figure_as_json(session, id));
        }
    }
    for (int index = 0; index < MAX_CURVES && session->curves[index].plan; index++) {
        const measured_curve *curve = &session->curves[index];
        curves = put(curves, curve_kind_of(curve)->key, curve_as_json(session, curve));
    }
    root = put(put(root, "figures", figures), "curves", curves);
    root = put(root, "assumptions", texts(assumptions_used(session)));
    root = put(root, "notes", texts(method_notes(session)));
    if (root) {
        json_dumpf(root, stream, JSON_INDENT(2) | JSON_REAL_PRECISION(8));
        fputc('\n', stream);
    } else {
        problem_raise(session->why, "out of memory");
    }
    json_decref(root);
}
