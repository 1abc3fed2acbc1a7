// The scanner controller with a VSP3200, in Verilator or Icarus. It saves what the controller
// captured as scanner.ppm, and holds each code to the one that the part says it gave.
`timescale 1ns / 1ps

module scanner_bench #(
    parameter BUG = 0
);
  localparam WIDTH = 64, LINES = 32;

  reg clk = 0, reset = 1;
  always #6.25 clk <= !clk;
  initial #50 reset = 0;

  wire ADCCK, CK1, CK2, SCLK, SD, WRT, valid, done;
  wire [15:0] B, code;
  real unused_tp0, unused_vref;

  scanner #(.WIDTH(WIDTH), .LINES(LINES), .BUG(BUG)) controller (.B(B[15:8]), .*);

  // The sensor in scanner.yaml drives the analog inputs, so they are left at 0 here.
  vsp3200 #(.CONFIG("scanner.yaml")) afe (
      .ADCCK, .CK1, .CK2, .SCLK, .SD, .WRT, .B, .CLP(1'b0), .OE(1'b0), .PS(1'b0), .RD(1'b0),
      .RINP(0.0), .GINP(0.0), .BINP(0.0), .VREF(0.0), .VREF_OUT(unused_vref), .TP0(unused_tp0));

  integer picture, count = 0, wrong = 0, expected;

  initial begin
    picture = $fopen("scanner.ppm", "w");
    $fdisplay(picture, "P3 %0d %0d 65535", WIDTH, LINES);
    wait (done);
    $fclose(picture);
    $display("%0d codes, %0d wrong, %0d violations", count, wrong, afe.violations());
    if (afe.finish() == 0 || wrong != 0 || count != 3 * WIDTH * LINES) $fatal(1, "the scan failed");
    $finish;
  end

  initial forever @(posedge clk)
    if (valid) begin
      expected = afe.code(count % 3, count / 3 % WIDTH, count / 3 / WIDTH);
      if ({16'b0, code} !== expected) begin
        if (wrong < 3) $display("code %0d: captured %h, but the part gave %h", count, code, expected);
        wrong = wrong + 1;
      end
      $fdisplay(picture, "%0d", $isunknown(code) ? 0 : code);
      count = count + 1;
    end
endmodule
