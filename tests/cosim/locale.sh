#!/bin/sh
# The host's locale changes nothing. Turkish has a decimal comma, and its "I" is no capital "i".
# shellcheck source=tests/cosim/common.sh
. "$SOURCE/tests/cosim/common.sh"
[ -e /usr/share/i18n/locales/tr_TR ] || missing locales
enter locale
localedef -i tr_TR -f ISO-8859-9 "$PWD/tr_TR"
locales=$PWD
[ "$(LOCPATH=$locales LC_ALL=tr_TR locale decimal_point)" = , ] || fail "no decimal comma"

for name in C tr_TR; do
    enter "locale/in-$name"
    sed '/^outputs/d; s/rising/RISING/' ../../alone/vsp3200.yaml >afe.yaml
    cat >>afe.yaml <<END
trace: {signals: [logic, ginp, TP0]}
outputs: {json: a.json, junit: a.xml, html: a.html, samples: a.csv, vcd: a.vcd, png: a.png}
END
    exits 1 env LOCPATH="$locales" LC_ALL=$name \
        afesim_replay play vsp3200 afe.yaml 1 ../../alone/vsp3200.given seen
    grep -q '^r[0-9]*\.[0-9]' a.vcd || fail "the VCD has no fractions"
done
diff -r ../in-C ../in-tr_TR
