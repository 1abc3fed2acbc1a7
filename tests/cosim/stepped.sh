#!/bin/sh
# The stepped helper refuses a variable that does not suit its pin.
# shellcheck source=tests/cosim/common.sh
. "$SOURCE/tests/cosim/common.sh"
need g++
enter stepped
# shellcheck disable=SC2046 # afesim-config prints several words
exits 0 g++ -std=c++14 -Wall -Wextra -Werror "$HERE/stepped.cpp" -o stepped \
    $(afesim-config --cflags) $(afesim-config --libs)

refused() {
    exits 2 ./stepped "$1"
    logged "afe: error: $2"
    logged '^stopped'
}
refused real-clock 'ADCCK is a logic pin: tie it to an integer'
refused real-bus 'B is a logic pin'
refused integer-input 'RINP is an analog pin: tie it to a double'
refused integer-output 'TP0 is an analog pin'
refused narrow 'B has 16 bits, but its variable holds 8'
refused bool 'B has 16 bits, but its variable holds 1'
refused read-input 'ADCCK is an input of the vsp3200, and cannot be tied as an output'
refused drive-output 'TP0 is an output of the vsp3200, and cannot be tied as an input'
refused share-input 'SD is an input of the vsp3200, and cannot be tied as an inout'
refused backwards 'time may not go backwards'

# Steps at which nothing changes still count as time.
exits 1 ./stepped none
logged 'CK2 falling to CK1 rising: measured -1000 ns'
