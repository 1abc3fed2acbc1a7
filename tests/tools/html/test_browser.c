/* Every family's report in headless Chromium: at a laptop's width, at a phone's, and as printed. */
#include "tests/stimuli/scenarios.h"

#define INSPECTOR "'" SOURCE_DIR "/tests/tools/html/inspector.html'"

/* Nearly every rule is broken, with long numbers, and each text of the user's tries to be markup.
 */
static const char crowded[] =
    CHIP "title: <blink>\"one\" & 'two'</title></h1>\n"
         "clocks: {ADCCK: 23.3333MHz}\nscan: {pixel: 3 ADCCK, active: 8, lines: 2}\n"
         "pulses: {CK1: {start: 3.333ns, end: 14.777ns}, CK2: {start: 11.111ns, end: 24.321ns}}\n"
         "registers: {GAIN_R: 21}\nsensor: {type: ccd, pattern: bars, swing: 4V}\n"
         "waive: {tADCP: </small><blink>on_purpose_and_for_a_reason_too_long_to_fit_on_a_phone}\n";

static const char *const examples =
    "colour-scan mistake-ck2-early vsp3000-one-channel-ccd vsp3210-bytes vsp10t21-camera-frame "
    "vsp5610-cis vsp5612-copier vsp7502-black-level";

/* One line for each *.html of the folder at each width. */
static const char *inspect_pages(void) {
    outcome browser = shell(
        "echo '<pre></pre><script>onmessage = (event) => "
        "document.querySelector(\"pre\").append(event.data + \"\\\\n\")</script>' >frames.htm\n"
        "for page in *.html; do cat " INSPECTOR " >>$page; for view in 1280: 375: 688:print; do "
        "echo \"<iframe src='$page#${view#*:}' width=${view%%:*} height=600></iframe>\"; "
        "done; done >>frames.htm\n"
        "test $(id -u) != 0 || as_root=--no-sandbox\n"
        "chromium --headless $as_root --disable-gpu --disable-quic --no-first-run --disable-sync "
        "--disable-background-networking --disable-component-update --user-data-dir=profile "
        "--virtual-time-budget=20000 --dump-dom \"file://$PWD/frames.htm\" >dom && "
        "sed -n '1s/.*<pre>//; /<\\/pre>/q; p' dom");
    assert_status(browser, 0);
    return browser.out;
}

static int count_of(const char *text, const char *part) {
    int count = 0;
    for (; (text = strstr(text, part)); text++) {
        count++;
    }
    return count;
}

TEST(nothing_overlaps_is_clipped_or_fails_to_load) {
    if (!have_program("chromium")) {
        return;
    }
    write_file("<blink>.yaml", crowded);
    assert_status(shell("afesim run '<blink>.yaml' --html crowded.html"), 1);
    assert_status(shell("for name in %s; do afesim run '" EXAMPLES
                        "'/$name.yaml --html $name.html || exit; done",
                        examples),
                  0);
    /* A page with a planted fault shows that the inspector can see one. */
    assert_status(shell("sed 's/<text x=\"[0-9.]*\"/<text x=\"1060\"/' vsp3210-bytes.html "
                        ">planted.html"),
                  0);
    write_file("findings", inspect_pages());
    const char *planted = shell("grep ^planted findings | cut -c 1-4000").out;
    assert_contains(planted, "is clipped");
    assert_contains(planted, "overlaps \"");
    ck_assert_str_eq(shell("grep -v '^planted\\|: sound$' findings | cut -c 1-400").out, "");
    ck_assert_int_eq(count_of(read_file("findings"), ": sound\n"),
                     3 * (count_of(examples, " ") + 2));
}
