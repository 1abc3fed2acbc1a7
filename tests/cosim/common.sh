#!/bin/sh
# Sourced by the other scripts, which CTest starts with SOURCE and BUILD set.
set -eu
PATH=$BUILD/bin:$PATH
export HERE="$SOURCE/tests/cosim"
WORK=$BUILD/tests/cosim/work
export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

enter() {
    rm -rf "${WORK:?}/$1"
    mkdir -p "$WORK/$1"
    cd "$WORK/$1"
}

missing() {
    [ -z "${CI:-}" ] || fail "$1 is not installed"
    echo "SKIPPED: $1 is not installed"
    exit 77
}

need() {
    for program; do
        case $program in
        core) ;;
        systemc) pkg-config --exists systemc || missing SystemC ;;
        icarus) command -v iverilog >/dev/null || missing iverilog ;;
        *) command -v "$program" >/dev/null || missing "$program" ;;
        esac
    done
}

# exits STATUS COMMAND...: runs it with its output in the file `log`. "failure" is any but 0.
exits() {
    wanted=$1
    shift
    status=0
    "$@" >log 2>&1 || status=$?
    if [ "$status" != "$wanted" ] && { [ "$wanted" != failure ] || [ "$status" = 0 ]; }; then
        tail -n 60 log
        fail "$*: exit status $status, not $wanted"
    fi
}

logged() {
    grep -q -- "$1" log || {
        tail -n 60 log
        fail "the log lacks: $1"
    }
}

not_logged() {
    if grep -- "$1" log; then
        fail "the log has: $1"
    fi
}

# build HOST TOP FILE-OR-FLAG...: leaves ./TOP, which runs the bench. These are the manual's commands.
# shellcheck disable=SC2046 # afesim-config prints several words
build() {
    builder=$1 top=$2
    shift 2
    case $builder in
    icarus) exits 0 iverilog $(afesim-config --icarus) -s "$top" -o "$top" "$@" ;;
    systemc)
        exits 0 g++ -std=c++17 "$@" -o "$top" $(afesim-config --cflags) $(afesim-config --libs) -lsystemc
        ;;
    ghdl)
        exits 0 ghdl -a --std=08 $(afesim-config --vhdl) "$@"
        # shellcheck disable=SC2016 # for the script that is being written
        printf '#!/bin/sh\nLD_LIBRARY_PATH=%s exec ghdl -r --std=08 ${OPTIONS:-} %s "$@"\n' \
            "$(afesim-config --libdir)" "$top" >"$top"
        chmod +x "$top"
        ;;
    verilator) verilate "$top" --main --timing "$@" ;;
    esac
}

# Verilator's runtime is compiled once, by the first bench that needs it.
# shellcheck disable=SC2046,SC2016 # several words, and a variable of make
verilate() {
    top=$1
    shift
    exits 0 verilator --cc --exe $(afesim-config --verilator) --top "$top" -o "../$top" "$@"
    runtime=$WORK/runtime-$(verilator --version | cksum | cut -d ' ' -f 1)
    mkdir -p "$runtime"
    for object in $(make -s -C obj_dir -f "V$top.mk" --eval 'list: ; @echo $(VK_GLOBAL_OBJS)' list); do
        flock "$runtime" sh -c "test -e $runtime/$object ||
            { make -s -C obj_dir -f V$top.mk OPT_GLOBAL=-O0 $object && cp obj_dir/$object $runtime; }"
        cp "$runtime/$object" obj_dir
    done
    exits 0 make -C obj_dir -f "V$top.mk" OPT_FAST=-O0 VM_PARALLEL_BUILDS=0
}
