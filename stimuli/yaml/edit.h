/* Changes to a document's tree. Adding a node may move all the others, so these take ids. */
#ifndef AFESIM_YAML_EDIT_H
#define AFESIM_YAML_EDIT_H

#include "stimuli/yaml/document.h"

typedef int node_id; /* 0 for none */

enum { ROOT_ID = 1 };

static inline node_id id_of(const document *file, node *at) {
    return at ? (node_id)(at - file->tree.nodes.start) + 1 : 0;
}

static inline node *node_of(document *file, node_id id) {
    return yaml_document_get_node(&file->tree, id);
}

/* A new value. An error in it is reported at the place of `origin`. */
node_id document_add_text(document *file, const char *text, node_id origin);

/* Puts a value at a path of keys and list positions, such as "events.0.at", and adds the keys
 * that are absent. Every alias of the old value gets the new one too. */
void document_set(document *file, const char *path, node_id value, node_id origin);

#endif
