// Sets up a VSP7502 over its serial port, waits for its DLL, and gives it HD and VD for one frame.
`timescale 1ns / 1ps

module camera #(
    parameter LINE = 48,  // in MCLK cycles
    parameter LINES = 32,
    parameter LOCK = 1000,  // cycles for the writes, and for the DLL
    parameter BUG = 0  // 1: HD changes with the edge that samples it
) (
    input wire MCLK,  // 50 MHz
    output reg SCS = 1,
    output reg SCLK = 0,
    output reg SDI = 0,
    output wire HD,
    output reg VD = 1,
    output wire done
);
  localparam WRITES = 6;

  // Two dummy bits, the data and the address, sent from the right.
  function [31:0] frame(input [2:0] index);
    case (index)
      0: frame = {10'b0, 14'h0008, 8'd1};  // INPMOD off
      1: frame = {10'b0, 14'h1E3C, 8'd66};  // drive RG and H1
      2: frame = {10'b0, 14'h2436, 8'd73};  // sample late in the video level
      3: frame = {10'b0, 14'h0DB6, 8'd77};  // no clamping, masking or blanking
      4: frame = {10'b0, 14'h0019, 8'd228};  // the sync code is FFFF 0000 0000 FFFF
      default: frame = {10'b0, 14'h0200, 8'd224};  // wake the lanes and CKS0
    endcase
  endfunction

  // ---- The serial port: 32 slots of four cycles for each write, the first 24 with a bit ----

  reg [15:0] cycle = 0;
  wire [4:0] slot = cycle[6:2];
  wire [31:0] bits = frame(cycle[9:7]);
  wire selected = cycle < 128 * WRITES && slot < 24;

  always @(posedge MCLK) begin
    if (cycle < LOCK) cycle <= cycle + 1;
    SCS <= !selected;
    SDI <= selected && bits[slot];
    SCLK <= selected && (cycle[1:0] == 1 || cycle[1:0] == 2);
  end

  // ---- The frame, and one line's wait for the pipeline ----

  reg [15:0] pixel = 0, line = 0;
  reg hd_early = 1, hd_on_time = 1;
  wire running = cycle == LOCK && !done;
  wire line_starts = running && line < LINES && pixel < 4;
  assign done = line > LINES;
  assign HD = BUG == 1 ? hd_early : hd_on_time;

  always @(posedge MCLK) begin
    hd_early <= !line_starts;
    if (running) pixel <= pixel == LINE - 1 ? 0 : pixel + 1;
    if (running && pixel == LINE - 1) line <= line + 1;
  end

  always @(negedge MCLK) begin
    hd_on_time <= !line_starts;
    VD <= !(running && line == 0);
  end
endmodule
