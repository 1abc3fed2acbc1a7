#!/bin/sh
# For tools/bench/run: what each row measures. A row is given the factor by which to shrink its work,
# and the number of rounds if the user chose one. Rivals take turns within a round, so that a change
# in the machine's load falls on all of them.
# shellcheck disable=SC2086 # the lists of benches are split into words

peers="verilator stepped systemc icarus"
tracing_peers="verilator-vcd stepped-vcd systemc-vcd icarus-vcd"
hosted="verilator-afesim verilator stepped-afesim stepped systemc-afesim systemc icarus-afesim icarus"

# programs_for ROW...: the Makefile's targets.
programs_for() {
    for row in "$@"; do
        case $row in
        reference) echo $peers ;;
        vcd) echo $tracing_peers ;;
        hosts) echo $hosted ;;
        check) echo verilator-rtl ;;
        esac
    done
}

row_reference() {
    prove $peers
    lines=$(($(lines_in vsp3200.yaml) / $1))
    resize vsp3200.yaml $lines
    for _ in $(seq "${2:-5}"); do
        time_afesim reference afesim
        for peer in $peers; do
            time_bench reference $peer $lines
        done
    done
}

# Each file is removed outside the timing, and before it can burden the next run.
row_vcd() {
    prove $tracing_peers
    lines=$(($(lines_in vsp3200.yaml) / $1))
    resize vsp3200.yaml $lines
    for _ in $(seq "${2:-3}"); do
        time_afesim vcd afesim --vcd trace.vcd
        rm trace.vcd
        for peer in $tracing_peers; do
            time_bench vcd $peer $lines +vcd=trace.vcd
            rm trace.vcd
        done
    done
}

row_parts() {
    for part in vsp3000 vsp3200 vsp3210 vsp10t21 vsp5610 vsp5611 vsp5612 vsp7502; do
        resize $part.yaml 100 # enough for a black-level loop to settle
        echo 'expect: [{picture: matches}]' >>scenario.yaml
        afesim run scenario.yaml >log 2>&1 || fail "$part.yaml does not give its picture back"
        resize $part.yaml $(($(lines_in $part.yaml) / $1))
        for _ in $(seq "${2:-3}"); do
            time_afesim parts $part
        done
    done
}

row_hosts() {
    prove $hosted
    for _ in $(seq "${2:-3}"); do
        for guest in $hosted; do
            time_bench hosts $guest $((500 / $1))
        done
    done
}

# time_readers ROW ROUNDS [FLAG...]: reads trace.vcd. It must pass, with every conversion replayed.
time_readers() {
    readers_row=$1 rounds=$2
    shift 2
    bytes=$(wc -c <trace.vcd)
    for _ in $(seq "$rounds"); do
        timed afesim check trace.vcd --chip vsp3200 "$@"
        replayed=$(sed -n 's/.*: \([0-9]*\) conversions .*/\1/p' log)
        [ "${replayed:-0}" -ge $((lines * 3000)) ] || fail "afesim check missed conversions"
        record $readers_row afesim "$bytes"
        timed vcd2fst trace.vcd trace.fst
        record $readers_row vcd2fst "$bytes"
        rm trace.fst
    done
    rm trace.vcd
}

row_check() {
    lines=$((500 / $1))
    resize vsp3200.yaml $lines
    afesim run scenario.yaml --vcd trace.vcd --trace logic,RINP,GINP,BINP >log 2>&1 ||
        fail "afesim wrote no trace"
    time_readers check-own "${2:-3}"

    # The codes in this dump are the hand-written model's, with its own noise and INL.
    lines=$((100 / $1))
    benches/verilator-rtl +pixels=$((lines * 1000)) +vcd=trace.vcd >log 2>&1 ||
        fail "Verilator wrote no dump"
    time_readers check-rtl "${2:-3}" --scope TOP.bench --ideal --code-tolerance 64
}

row_start() {
    resize vsp3200.yaml 1
    sed -i '/^scan:/s/active: [0-9]*/active: 100/' scenario.yaml
    for _ in $(seq "${2:-5}"); do
        time_afesim start afesim
    done
}

# Peak memory hardly varies, so one run of each is enough.
row_memory() {
    for times in 1 10; do
        lines=$(($(lines_in vsp3200.yaml) * times / $1))
        resize vsp3200.yaml $lines
        time_afesim memory plain-$times
        resize vsp3200.yaml $((lines / 10))
        time_afesim memory vcd-$times --vcd /dev/null
    done
}
