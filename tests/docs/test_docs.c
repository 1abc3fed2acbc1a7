/* The manual stays true. */
#include "tests/support/command.h"

TEST(generated_tables_and_output_are_current) {
    assert_status(shell("'" SOURCE_DIR "/tools/update-docs' --check"), 0);
}

TEST(the_c_example_prints_the_worked_value) {
    outcome result = shell("'" BUILD_DIR "/bin/afesim_example'");
    assert_status(result, 0);
    ck_assert_str_eq(result.out, "code 21760\n");
}

TEST(every_link_leads_to_a_file) {
    outcome result = shell(
        "cd '" SOURCE_DIR "' && for page in README.md docs/*.md docs/*/*.md; do "
        "grep -o '](\\([^)#:]\\+\\)[)#]' $page | sed 's/^..//; s/.$//' | while read link; do "
        "test -e $(dirname $page)/$link && echo ok || echo $page: $link; done; done | sort -u");
    ck_assert_str_eq(result.out, "ok\n");
}

TEST(every_link_to_a_heading_finds_it) {
    outcome result = shell(
        "cd '" SOURCE_DIR "' && for page in README.md docs/*.md docs/*/*.md; do "
        "grep -o '](\\([^):]*#[^)]*\\))' $page | sed 's/^..//; s/.$//' | while read link; do "
        "file=${link%%%%#*}; sed -n 's/^#\\+ //p' $(dirname $page)/${file:-$(basename $page)} | "
        "tr 'A-Z ' a-z- | tr -cd 'a-z0-9_\\n-' | grep -qx ${link#*#} && echo ok || echo $page: "
        "$link; "
        "done; done | sort -u");
    ck_assert_str_eq(result.out, "ok\n");
}

TEST(the_readme_lists_every_page) {
    outcome result = shell("cd '" SOURCE_DIR "' && for page in docs/*.md docs/*/*.md; do "
                           "grep -q \"($page)\" README.md || echo $page; done");
    ck_assert_str_eq(result.out, "");
}
