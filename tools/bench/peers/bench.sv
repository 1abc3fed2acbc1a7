// The stimulus of vsp3200.yaml for Verilator and Icarus, around the hand-written model or, with
// AFESIM, around afesim's. bench.hpp is its twin.
//   +pixels=N   +late=1 (CK2 falls 15 ns late, against tCNV)   +vcd=FILE
`timescale 1ps / 1ps

module bench;
  reg CK1 = 0, CK2 = 0, ADCCK = 0;
  real RINP = 2.5, GINP = 2.5, BINP = 2.5;
  wire [15:0] B;
`ifndef WITH_RTL
  /* verilator tracing_off */
`endif
  reg SCLK = 0, SD = 0, WRT = 0;  // traced only in the dump that afesim check reads
`ifdef WITH_RTL
  image_pipeline rtl (.clock(ADCCK), .code(B));
  /* verilator tracing_off */
`endif

`ifdef AFESIM
  real unused_vref, unused_tp0;
  vsp3200 afe (
      .CK1, .CK2, .ADCCK, .RINP, .GINP, .BINP, .B, .SCLK, .SD, .WRT, .CLP(1'b0), .OE(1'b0),
      .PS(1'b0), .RD(1'b0), .VREF(0.0), .VREF_OUT(unused_vref), .TP0(unused_tp0));
  `define VIOLATIONS afe.violations()
`else
  wire [31:0] violations;
  vsp3200_by_hand afe (.*);
  `define VIOLATIONS violations
`endif

  localparam WIDTH = 1000;
  localparam LAG = 4;  // pixels from a sample to its codes being latched

  int pixels = WIDTH, late = 0, ck2_tail;
  reg [63:0] red = 0, green = 0, blue = 0;
  reg [8*256-1:0] vcd;
  real light;

  task write_register(input [12:0] word);
    for (int i = 12; i >= 0; i--) begin
      SD = word[i];
      #50000 SCLK = 1;
      #50000 SCLK = 0;
    end
    #50000 WRT = 1;
    #50000 WRT = 0;
    #100000;
  endtask

  // One process makes every edge, which is the fastest way in both simulators.
  initial begin
    if ($value$plusargs("pixels=%d", pixels)) ;
    if ($value$plusargs("late=%d", late)) ;
    if ($value$plusargs("vcd=%s", vcd)) begin
      $dumpfile(vcd);
      $dumpvars(0, CK1, CK2, ADCCK, RINP, GINP, BINP, B);
    end
    ck2_tail = late != 0 ? 27500 : 12500;
    write_register({3'd1, 10'h220});
    write_register({3'd2, 10'h220});
    write_register({3'd3, 10'h220});
    #(437500 + ck2_tail);

    for (int pixel = 0; pixel < pixels + LAG; pixel++) begin
      // At the loop's end, this delay would hide the next changes from Verilator 5.006's trace.
      #(62500 - ck2_tail);
      if (pixel == LAG) {red, green, blue} = 0;
      light = (pixel % WIDTH) / (WIDTH - 1.0);
      red = red + B;
      ADCCK = 1;
      RINP = 2.8;
      GINP = 2.8;
      BINP = 2.8;
      #37500 RINP = 2.5;
      GINP = 2.5;
      BINP = 2.5;
      #25000 ADCCK = 0;
      #17500 CK1 = 1;
      #45000 green = green + B;
      ADCCK = 1;
      #5000 CK1 = 0;
      #57500 ADCCK = 0;
      RINP = 2.5 - 1.8 * light;
      GINP = 2.5 - 1.6 * light;
      BINP = 2.5 - 1.4 * light;
      #62500 blue = blue + B;
      ADCCK = 1;
      CK2 = 1;
      #62500 ADCCK = 0;
      #(ck2_tail) CK2 = 0;
    end
    $display("result %0d %f %f %f %0d", pixels, 1.0 * red / pixels, 1.0 * green / pixels,
             1.0 * blue / pixels, `VIOLATIONS);
    $finish;
  end
endmodule
