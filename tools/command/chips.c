/* afesim chips */
#include "tools/command/commands.h"
#include "tools/report/table.h"
#include "waveforms/support/phrase.h"

static int list_chips(arguments *given) {
    text_table table = {&given->pool, "lrrl"};
    table_add(&table, "Part", "Bits", "Channels", "What it is");
    const afesim_part *part = NULL;
    for (int index = 0; (part = afesim_part_at(index)); index++) {
        table_add(&table, part->name, phrase_of("%d", part->bits).text,
                  phrase_of("%d", part->channel_count).text, part->meaning);
    }
    table_print(&table, stdout);
    return EXIT_HELD;
}

const command chips_command = {"chips", "", "List the parts", .run = list_chips};
