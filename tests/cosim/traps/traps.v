// What goes wrong at the seam between a model and its host. For Icarus and Verilator.
`timescale 1ns / `PRECISION

// A VSP3200 whose unused pins rest.
module rested #(parameter CONFIG = "", parameter CONNECTED = "logic") (
    input wire CK1, CK2, ADCCK, OE, PS, RD, WRT, SD, SCLK,
    inout wire [15:0] B, input real GINP, output real TP0);
  vsp3200 #(.CONFIG(CONFIG), .CONNECTED(CONNECTED)) afe (
      .CLP(1'b0), .RINP(0.0), .BINP(0.0), .VREF(0.0), .VREF_OUT(), .*);
endmodule

module traps;
  localparam real TICK = `TICK;
  integer checks = 0;
  reg x_probe = 1'bx;
  wire four_state = $isunknown(x_probe);

  task check(input holds, input [8*48-1:0] what);
    begin
      checks = checks + 1;
      if (holds !== 1) $display("TRAP: %0s", what);
    end
  endtask

  function near(input real a, input real b);
    near = a - b < TICK / 4 && b - a < TICK / 4;
  endfunction

  // ---- Real ports, and when outputs land. One green CCD channel, at 126 ns ----

  reg CK1 = 0, CK2 = 0, ADCCK = 0;
  real green = 2.5, monitor, rose = 0, landed = 0, landed_at_once = 0, landed_off_grid = 0;
  wire [15:0] B, B_off_grid;
  wire [11:0] B_at_once;
  reg [11:0] latched = 0;
  integer asked = 0;

  // The bus feeds straight back into SD, and each change of it calls back into the model.
  rested #("green.yaml", "logic TP0") timed (
      CK1, CK2, ADCCK, 1'b0, 1'b0, 1'b0, 1'b0, B[8], 1'b0, B, green, monitor);
  rested #("off-grid.yaml") off_grid (
      CK1, CK2, ADCCK, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, B_off_grid, green, );
  vsp3000 #("at-once.yaml") at_once (
      .CK1(CK2), .CK2(1'b0), .ADCCK, .CLP(1'b0), .STRT(1'b1), .OE(1'b0), .PS(1'b0), .RD(1'b0), .WRT(1'b0),
      .SD(1'b0), .SCLK(1'b0), .RINP(0.0), .GINP(green), .BINP(0.0), .RINN(0.0), .GINN(0.0),
      .BINN(0.0), .VREF(0.0), .VREF_OUT(), .B(B_at_once), .TP0());

  always @(B) begin
    landed = $realtime - rose;
    asked = asked + 1 + timed.afe.violations();
  end
  always @(B_at_once) landed_at_once = $realtime - rose;
  always @(B_off_grid) landed_off_grid = $realtime - rose;
  always @(posedge ADCCK) latched <= B_at_once;

  initial begin
    #100 check(timed.afe.unknown_bits("B") == 'hFFFF, "the bus is X before the first code");
    check(four_state ? B === 16'hxxxx : B != 0 && B != 16'hFFFF, "X shows as X, or as noise");
    for (int pixel = 0; pixel < 12; pixel++) begin
      rose = $realtime;
      ADCCK = 1;
      #42 green = 2.5;
      CK1 = 1;
      #21 ADCCK = 0;
      #1 CK1 = 0;
      #18 green = pixel % 2 == 0 ? 2.0 : 2.25;
      CK2 = 1;
      #28 CK2 = 0;
      #16;
    end
    // (0.5 V + 31.25 mV) x 1.25 / 2 V x 65536, from pixel 2; and 0.25 V gives 11520
    check(B == 21760 && timed.afe.unknown_bits("B") == 0, "the code");
    check(timed.afe.code(1, 2, 0) == 21760 && timed.afe.code(1, 1, 0) == 11520, "the scoreboard");
    check(timed.afe.code(1, 3, 0) == -2, "a pixel still in the pipeline");
    check(monitor == 0.3515625, "an analog output");
    check(near(landed, 12), "the output delay");
    check(near(landed_at_once, TICK), "no delay is one tick");
    check(latched == 1024 && B_at_once == 512, "a flip-flop takes the old code");
    check(near(landed_off_grid, $ceil(5.4321 / TICK - 1e-6) * TICK), "a delay between ticks");
    check(asked >= 3 && timed.afe.violations() == 0, "calls from an output's change");
  end

  // ---- One time step, in either order; and levels that take deltas to settle at time zero ----

  reg early = 0, middle = 0, late = 0, initial_early = 0, initial_late = 0;
  always @(early) middle <= early;
  always @(middle) late <= middle;
  always @(initial_early) initial_late <= initial_early;

  rested data_first (1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, early, late, , 0.0, );
  rested clock_first (1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, late, early, , 0.0, );
  rested at_zero (initial_late, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, , 0.0, );

  initial begin
    initial_early <= 1;
    #5 check(initial_late, "CK1 began high");
    initial_early = 0;
    #95 early = 1;
    #50 check(at_zero.afe.violations() == 0, "a level at time zero is no edge");
    check(data_first.afe.violations_of("tSD") == 1, "data a delta before its clock");
    check(clock_first.afe.violations_of("tSD") == 1, "data a delta after its clock");
  end

  // ---- The parallel port, and contention ----

  reg OE = 1, RD = 0, WRT = 0, PS = 1;
  reg [15:0] word = 0, enable = 0;
  wire [15:0] bus, pulled_bus;
  bufif1 controller[15:0] (bus, word, enable);
  rested ported (1'b0, 1'b0, 1'b0, OE, PS, RD, WRT, 1'b0, 1'b0, bus, 0.0, );
  rested pulled (1'b0, 1'b0, 1'b0, OE, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, pulled_bus, 0.0, );
  pulldown resistors[15:0] (pulled_bus);

  initial begin
    #200 check(!four_state || $sformatf("%b", bus) == "zzzzzzzzzzzzzzzz", "the bus floats");
    {word, enable} = {6'd5, 10'h2A, 16'h1FFF};
    #50 WRT = 1;
    #50 WRT = 0;
    #50 enable = 16'h1C00;
    #50 RD = 1;
    #50 check(bus[12:0] == {3'd5, 10'h2A}, "a register reads back");
    RD = 0;
    #50 {enable, PS} = 0;
    #50 OE = 0;
    #200 OE = 1;
    #200 check(ported.afe.violations() == 0, "a clean hand-over");
    {word, enable} = {16'h0001, 16'h0001};
    #50 OE = 0;
    #50 check(ported.afe.violations_of("BUS_CONTENTION") == 1, "contention");
    check(pulled.afe.violations() == 0, "a resistor does not contend");
    #1000 $display("%0d traps tried", checks);
    $finish;
  end
endmodule
