/* Real files from many tools, in ../shared/captures or the folder that AFESIM_CAPTURES names. Its
 * INDEX.tsv has each one's path first, and in the seventh column "yes" if it is broken on purpose.
 */
#include "tests/support/command.h"

#include <stdio.h>
#include <stdlib.h>

TEST(a_sound_file_lists_and_a_broken_one_gets_a_message_with_its_line) {
    setenv("AFESIM_CAPTURES", SOURCE_DIR "/../shared/captures", false);
    if (shell("test -f \"$AFESIM_CAPTURES/INDEX.tsv\"").status != 0) {
        printf("SKIPPED: AFESIM_CAPTURES names no folder of public captures\n");
        return;
    }
    outcome listing = shell(
        "cd \"$AFESIM_CAPTURES\" && tail -n +2 INDEX.tsv | while IFS='\t' read -r file _ _ _ _ _ "
        "broken notes; do\n"
        "  case $broken:$notes in\n"
        "  yes:* | *must-reject*) afesim signals \"$file\" 2>&1 | grep -q \"^$file:[0-9]*: \" ;;\n"
        "  *) afesim signals \"$file\" >/dev/null ;;\n"
        "  esac && echo \"right $file\" || echo \"WRONG $file\"\n"
        "done");
    assert_contains(listing.out, "right ");
    ck_assert_msg(!strstr(listing.out, "WRONG"), "%.200s", strstr(listing.out, "WRONG"));
}
