#!/bin/sh
# For tools/bench/run: timing a command, and making sure that it did its work. All of it runs in a
# scratch folder, where `log` is the last command's output and `results` has a line for each run.

core=$(awk '/^Cpus_allowed_list/ { sub(/.*[-,\t]/, ""); print }' /proc/self/status)

fail() {
    tail -n 20 log >&2
    echo "tools/bench/run: $1" >&2
    exit 1
}

describe_conditions() {
    processor=$(sed -n 's/^model name[^:]*: //p' /proc/cpuinfo | head -n 1)
    echo "One core of $(nproc), ${processor:-$(uname -m)}," \
        "$(awk '/^MemTotal/ { printf "%.0f", $2 / 2^20 }' /proc/meminfo) GiB, $(uname -s)," \
        "load average $(cut -d ' ' -f 1 /proc/loadavg) at the start."
    echo "$(afesim --version), GCC $(g++ -dumpfullversion)," \
        "$(verilator --version | cut -d ' ' -f 1,2)," \
        "SystemC $(pkg-config --modversion systemc)," \
        "Icarus $(iverilog -V 2>/dev/null | awk 'NR == 1 { print $4 }')."
}

# timed COMMAND...
timed() {
    cost=$(taskset -c "$core" benches/measure log "$@") || fail "this failed: $*"
}

# record ROW NAME WORK: keeps the cost of the last timed command. WORK is conversions, or bytes.
record() {
    printf '%s\t%s\t%s\t%s\n' "$1" "$2" "$3" "$cost" >>results
}

# resize FILE LINES: writes the scenario with so many lines as scenario.yaml.
resize() {
    sed "/^scan:/s/ lines: [0-9]*/ lines: $2/" "$1" >scenario.yaml
}

lines_in() {
    sed -n '/^scan:/s/.* lines: \([0-9]*\).*/\1/p' "$1"
}

# time_afesim ROW NAME [FLAG...]: runs scenario.yaml, which must pass.
time_afesim() {
    of_row=$1 called=$2
    shift 2
    timed afesim run scenario.yaml "$@"
    conversions=$(sed -n 's/.*: \([1-9][0-9]*\) conversions .*/\1/p' log)
    [ -n "$conversions" ] || fail "afesim converted nothing in $called"
    record "$of_row" "$called" "$conversions"
}

# mean_codes [FLAG...]: the three channels' means in the reference workload, whose lines are alike.
mean_codes() {
    resize vsp3200.yaml 2
    afesim run scenario.yaml "$@" >log || fail "the reference workload failed"
    awk '/^[RGB] +[0-9]/ { printf "%s ", $4 }' log
}

# result_is PIXELS MEANS LEAST MOST: whether a bench clocked so many pixels, latched codes within
# 2 LSB of these means, and counted from LEAST to MOST violations.
result_is() {
    awk -v pixels="$1" -v means="$2" -v least="$3" -v most="$4" '
        $1 == "result" {
            good = split(means, mean, " ") == 3 && $2 == pixels && $6 >= least && $6 <= most
            for (i = 1; i <= 3; i++) if (!(($(i + 2) - mean[i]) ^ 2 <= 4)) good = 0
        }
        END { exit !good }' log
}

# The hand-written models have no gain or zero error, so they are held to the ideal transfer.
# afesim in a host is held to afesim on its own.
means_for() {
    case $1 in
    *-afesim) echo "$real_means" ;;
    *) echo "$ideal_means" ;;
    esac
}

# value_changes FILE: how many a VCD holds.
value_changes() {
    grep -c '^[01xzbr]' "$1"
}

# prove BENCH...: each must catch a late CK2 in every pixel. One that traces must write as many
# changes as afesim does, to 2 %.
prove() {
    ideal_means=$(mean_codes --ideal)
    real_means=$(mean_codes --vcd trace.vcd)
    wanted=$(value_changes trace.vcd)
    for bench in "$@"; do
        rm -f trace.vcd
        case $bench in *-vcd) trace=+vcd=trace.vcd ;; *) trace= ;; esac
        # afesim fails the simulation, as it should.
        "benches/$bench" +pixels=2000 +late=1 ${trace:+"$trace"} >log 2>&1 || true
        if ! grep -q 'violates tCNV' log || ! result_is 2000 "$(means_for "$bench")" 2000 2004; then
            fail "$bench should give the means $(means_for "$bench")and break tCNV in each pixel"
        fi
        [ -n "$trace" ] || continue
        found=$(value_changes trace.vcd) || true
        if [ $((${found:-0} * 50)) -lt $((wanted * 49)) ] || [ $((found * 50)) -gt $((wanted * 51)) ]; then
            fail "$bench traced ${found:-no} changes where afesim traced $wanted"
        fi
    done
}

# time_bench ROW BENCH LINES [ARGUMENT...], after `prove`. Icarus gets a twenty-fifth of the lines.
time_bench() {
    of_row=$1 bench=$2 bench_lines=$3
    case $bench in icarus*) bench_lines=$(((bench_lines + 24) / 25)) ;; esac
    pixels=$((bench_lines * 1000))
    shift 3
    timed "benches/$bench" "+pixels=$pixels" "$@"
    result_is "$pixels" "$(means_for "$bench")" 0 0 ||
        fail "$bench should give the means $(means_for "$bench")and no violation"
    record "$of_row" "$bench" $((3 * pixels))
}
