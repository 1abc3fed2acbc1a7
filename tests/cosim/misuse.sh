#!/bin/sh
# A wrong call is told and fails the run, though the host goes on and returns 0.
# shellcheck source=tests/cosim/common.sh
. "$SOURCE/tests/cosim/common.sh"
enter misuse

refused() {
    exits 2 afesim_misuse "$1"
    logged "$2"
    logged 'the host went on'
    not_logged 'WRONG\|PASSED\|UNTESTED'
}
refused null-instance 'afesim: error: afesim_cosim_finish was given no instance'
refused null-part 'afesim: error: .*""'
refused null-pin 'afe: error: .*""'
refused long-tick 'afe: error: .*precision must be from 1 fs to one hour'
refused set-port 'afe: error: there is no analog port -1'
refused get-port 'afe: error: there is no analog port 0'
refused twice 'afe: error: ADCCK is connected twice'
refused late 'afe: error: CK1 must be connected before the first step'
refused backwards 'afe: error: time may not go backwards'
refused too-long 'afe: error: simulated time is limited to one hour'

exits 0 afesim_misuse finished
not_logged WRONG
[ "$(grep -c UNTESTED log)" = 1 ] || fail "not one verdict"
