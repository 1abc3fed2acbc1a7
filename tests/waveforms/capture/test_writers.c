/* Other tools write a CK1 pulse of 19 ns, which is 1 ns short, and put 0x285 on B for a write. */
#include "tests/support/captures.h"

static const char verilog[] =
    "`timescale 1ns/1ps\n"
    "module pads(input ck1_i); endmodule\n"
    "module bench;\n"
    "  reg afe_ck1_o = 0, WRT = 0, PS = 1, oe_n = 1; reg [15:0] B = 16'h285; real RINP = 2.5;\n"
    "  pads u(afe_ck1_o);\n"
    "  initial begin\n"
    "    $dumpfile(\"capture\"); $dumpvars;\n"
    "    #10 afe_ck1_o = 1; #19 afe_ck1_o = 0; #50 WRT = 1; #50 WRT = 0; #50 B = 0; $finish;\n"
    "  end\n"
    "endmodule\n";

static const char vhdl[] =
    "library ieee; use ieee.std_logic_1164.all;\n"
    "entity bench is end;\n"
    "architecture a of bench is\n"
    "  signal ck1 : std_logic; signal wrt : std_logic := 'L'; signal ps, oe : std_logic := 'H';\n"
    "  signal b : std_logic_vector(15 downto 0) := x\"0285\"; signal rinp : real := 2.5;\n"
    "begin\n"
    "  ck1 <= '0' after 1 ns, '1' after 10 ns, '0' after 29 ns;\n"
    "  wrt <= '1' after 79 ns, '0' after 129 ns;\n"
    "end;\n";

static const char systemc[] =
    "#include <sysc/kernel/sc_externs.h>\n#include <sysc/kernel/sc_simcontext.h>\n#include "
    "<sysc/tracing/sc_trace.h>\n"
    "using namespace sc_core;\n"
    "int sc_main(int, char **) {\n"
    "  bool ck1 = false, wrt = false, high = true; unsigned short b = 0x285; double rinp = 2.5;\n"
    "  sc_trace_file *file = sc_create_vcd_trace_file(\"dump\");\n"
    "  sc_trace(file, ck1, \"CK1\"); sc_trace(file, wrt, \"WRT\"); sc_trace(file, high, \"PS\");\n"
    "  sc_trace(file, high, \"OE\"); sc_trace(file, b, \"B\"); sc_trace(file, rinp, \"RINP\");\n"
    "  sc_start(10, SC_NS); ck1 = true; sc_start(19, SC_NS); ck1 = false; sc_start(50, SC_NS);\n"
    "  wrt = true; sc_start(50, SC_NS); wrt = false; sc_start(50, SC_NS);\n"
    "  sc_close_vcd_trace_file(file);\n"
    "  return 0;\n"
    "}\n";

static const struct {
    const char *program;
    const char *source;
    const char *text;
    const char *command;
} simulators[] = {
    {"iverilog", "bench.v", verilog,
     "iverilog bench.v && vvp a.out && (test -f capture || mv capture.* capture)"},
    {"iverilog", "bench.v", verilog,
     "iverilog bench.v && vvp a.out -fst && (test -f capture || mv capture.* capture)"},
    {"verilator", "bench.v", verilog,
     "verilator --binary --trace -Wno-fatal -MAKEFLAGS 'OPT_FAST= OPT_GLOBAL=' bench.v >log && "
     "obj_dir/Vbench"},
    {"ghdl", "bench.vhd", vhdl, "ghdl -c bench.vhd -r bench --vcd=capture"},
    {"g++", "bench.cpp", systemc,
     "g++ -std=c++17 bench.cpp -lsystemc && ./a.out && mv dump.vcd capture"},
};

TEST_EACH(a_simulator_s_dump_is_checked, LENGTH(simulators)) {
    if (!have_program(simulators[index].program) ||
        (simulators[index].text == systemc && shell("pkg-config systemc").status != 0 &&
         !have_program("libsystemc-dev"))) {
        return;
    }
    write_file(simulators[index].source, simulators[index].text);
    assert_status(shell("%s", simulators[index].command), 0);
    checked result = check_file("capture", "");
    assert_pulse(result, 19);
    assert_status(result.run, 1);
    ck_assert_double_eq(json_number_at(json_first(result.report, "violations"), "time_ps"), 29000);
    ck_assert_double_eq(json_number_at(json_first(result.report, "writes"), "data"), 0x285);
    ck_assert(json_bound(result.report, "RINP"));
}

static const char *const exports[] = {"vcd", "csv", "csv:time=true:label=channel", "csv:time=true"};

TEST_EACH(sigrok_s_export_keeps_its_sample_rate, LENGTH(exports)) {
    if (have_program("sigrok-cli")) {
        assert_status(
            shell("printf '\\0\\0\\1\\1\\1\\1\\0\\0' >samples && sigrok-cli -i samples "
                  "-I binary:numchannels=2:samplerate=200000000 -C 0=CK1,1=spare -O %s >capture",
                  exports[index]),
            0);
        checked result = check_file("capture", "");
        assert_pulse(result, 20);
        ck_assert_str_eq(json_text_at(json_rule(result.report, "tCK1W"), "status"), "uncertain");
    }
}
