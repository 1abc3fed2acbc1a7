// The camera controller and its LVDS receiver with a VSP7502, in Verilator or Icarus. It saves what
// the receiver captured as camera.pgm, and holds each code to the one that the part says it gave.
`timescale 1ns / 1ps

module camera_bench #(
    parameter BUG = 0
);
  localparam WORDS = 16, LINES = 32;

  // These stand for the FPGA's PLL.
  reg MCLK = 0, bit_clk = 1;
  always #10 MCLK <= !MCLK;
  always #1.25 bit_clk <= !bit_clk;

  wire SCS, SCLK, SDI, HD, VD, CKS, valid, done;
  wire [3:0] high_lanes, low_lanes;
  wire [63:0] pixels;

  camera #(.LINES(LINES), .BUG(BUG)) controller (.*);
  lvds_receiver #(.WORDS(WORDS), .BUG(BUG)) receiver (.*);

  // Outputs that CONNECTED leaves out are not computed.
  /* verilator lint_off PINCONNECTEMPTY */
  vsp7502 #(.CONFIG("camera.yaml"), .CONNECTED("DW0 DW1 DX0 DX1 DY0 DY1 DZ0 DZ1 CKS0")) afe (
      .MCLK, .HD, .VD, .SCS, .SCLK, .SDI, .RST(1'b1), .CKS0(CKS),
      .DW0(high_lanes[0]), .DX0(high_lanes[1]), .DY0(high_lanes[2]), .DZ0(high_lanes[3]),
      .DW1(low_lanes[0]), .DX1(low_lanes[1]), .DY1(low_lanes[2]), .DZ1(low_lanes[3]),
      .IP_W(0.0), .IN_W(0.0), .IP_X(0.0), .IN_X(0.0), .IP_Y(0.0), .IN_Y(0.0), .IP_Z(0.0), .IN_Z(0.0),
      .CKS1(), .RG(), .H1(), .H2(), .LH(), .UH1(), .UH2(), .AFEMON(), .LVMON(),
      .MN_DM(), .MN_OB(), .MN_HBLK(), .MN_PBLK());

  integer picture, count = 0, wrong = 0, expected;
  reg [15:0] code;

  initial begin
    picture = $fopen("camera.pgm", "w");
    $fdisplay(picture, "P2 %0d %0d 65535", 4 * WORDS, LINES);
    wait (done);
    $fclose(picture);
    $display("%0d codes, %0d wrong, %0d violations", count, wrong, afe.violations());
    if (afe.finish() == 0 || wrong != 0 || count != 4 * WORDS * LINES) $fatal(1, "the frame failed");
    $finish;
  end

  initial forever @(posedge bit_clk)
    for (int channel = 0; valid && channel < 4; channel++) begin
      code = pixels[16*channel+:16];
      expected = afe.code(channel, count / 4 % WORDS, count / 4 / WORDS);
      if ({16'b0, code} !== expected) begin
        if (wrong < 3) $display("code %0d: captured %h, but the part gave %h", count, code, expected);
        wrong = wrong + 1;
      end
      $fdisplay(picture, "%0d", $isunknown(code) ? 0 : code);
      count = count + 1;
    end
endmodule
