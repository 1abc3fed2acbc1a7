// A VSP3200 scanner controller. It configures the part over the serial port, measures a dark line,
// corrects each colour's offset, and then scans. The bus carries bytes, so only B[15:8] is wired.
`timescale 1ns / 1ps

module scanner #(
    parameter WIDTH = 64,  // a power of two
    parameter LINES = 32,
    parameter BLACK = 1024,  // the code that calibration gives the dark
    parameter BUG = 0  // 1: CK2 too early; 2: bytes swapped; 3: latency off by one
) (
    input wire clk,  // 80 MHz
    input wire reset,

    output reg ADCCK = 0,
    output reg CK1 = 0,
    output reg CK2 = 0,
    output reg SCLK = 0,
    output reg SD = 0,
    output reg WRT = 0,
    input wire [7:0] B,

    output reg valid = 0,  // for one clock: a code of the picture; red, green and blue in turn
    output reg [15:0] code = 0,
    output wire done
);
  localparam CK2_FALL = BUG == 1 ? 24 : 26;
  localparam LATENCY = BUG == 3 ? 9 : 8;
  localparam SHIFT = $clog2(WIDTH);
  localparam [9:0] DEMUX = 10'h080, FIRST_OFFSET = 10'h220;
  localparam [2:0] CONFIGURE = 0, DARK = 1, DRAIN_DARK = 2, CALIBRATE = 3, SCAN = 4, DRAIN = 5, DONE = 6;

  reg [2:0] state = CONFIGURE;
  assign done = state == DONE;

  // ---- Clocks: a pixel is 30 steps of 12.5 ns, and three conversions ----

  reg [4:0] step = 0;
  reg sampling = 0;  // this pixel has CK1 and CK2
  wire rising = step == 0 || step == 10 || step == 20;
  wire falling = step == 5 || step == 15 || step == 25;
  wire pixel_ends = step == 29;

  always @(posedge clk) begin
    step <= pixel_ends ? 0 : step + 1;
    if (rising || falling) ADCCK <= rising;
    CK1 <= sampling && step >= 6 && step < 11;
    CK2 <= sampling && step >= 20 && step < CK2_FALL;
  end

  // ---- Capture: a code is driven LATENCY clocks after its conversion, and latched at the next ----

  reg converting = 0;  // the pixel before this one was sampled
  reg [LATENCY:0] in_flight = 0;
  reg [7:0] first_byte = 0;
  reg arrived = 0;
  wire drained = !sampling && !converting && in_flight == 0;

  always @(posedge clk) begin
    if (pixel_ends) converting <= sampling;
    if (falling) first_byte <= B;
    if (rising) begin
      in_flight <= {in_flight[LATENCY-1:0], converting};
      code <= BUG == 2 ? {B, first_byte} : {first_byte, B};
    end
    arrived <= rising && in_flight[LATENCY] && state < CALIBRATE;
    valid <= rising && in_flight[LATENCY] && state > CALIBRATE;
  end

  // ---- Calibration: three sums in a ring, and one offset step is 32 codes ----

  reg [SHIFT+15:0] red = 0, green = 0, blue = 0;

  always @(posedge clk)
    if (reset) {red, green, blue} <= 0;
    else if (arrived) {red, green, blue} <= {green, blue, red + {{SHIFT{1'b0}}, code}};

  function [9:0] corrected(input [9:0] steps);
    corrected = FIRST_OFFSET + BLACK[14:5] - steps;
  endfunction

  // ---- The serial port: a bit for each pixel, and then WRT ----

  reg [1:0] address = 0;  // CONFIG, then the three offsets
  reg [3:0] bits_sent = 0;
  wire writing = state == CONFIGURE || state == CALIBRATE;
  wire [9:0] dark = address == 1 ? red[SHIFT+5+:10] : address == 2 ? green[SHIFT+5+:10] : blue[SHIFT+5+:10];
  wire [9:0] offset = state == CONFIGURE ? FIRST_OFFSET : corrected(dark);
  wire [12:0] word = {1'b0, address, address == 0 ? DEMUX : offset};
  wire strobe = writing && !reset && step >= 10 && step < 20;

  always @(posedge clk) begin
    if (writing && bits_sent < 13) SD <= word[12-bits_sent];
    SCLK <= strobe && bits_sent < 13;
    WRT <= strobe && bits_sent == 13;
  end

  // ---- The sequence ----

  reg [31:0] pixels_left = 0;

  always @(posedge clk)
    if (reset) begin
      state <= CONFIGURE;
      {sampling, address, bits_sent} <= 0;
    end else if (pixel_ends)
      case (state)
        CONFIGURE, CALIBRATE: begin
          bits_sent <= bits_sent == 13 ? 0 : bits_sent + 1;
          if (bits_sent == 13) address <= address + 1;
          if (bits_sent == 13 && address == 3) begin
            sampling <= 1;
            pixels_left <= state == CONFIGURE ? WIDTH : WIDTH * LINES;
            state <= state + 1;
          end
        end
        DARK, SCAN: begin
          pixels_left <= pixels_left - 1;
          sampling <= pixels_left != 1;
          if (pixels_left == 1) state <= state + 1;
        end
        DRAIN_DARK, DRAIN: if (drained) state <= state + 1;
        default: ;
      endcase
endmodule
