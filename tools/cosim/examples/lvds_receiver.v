// An LVDS receiver for the VSP7502. It finds the words by the clock lane's pattern, and the pixels
// by the sync code, so it need not know the part's latency.
`timescale 1ns / 1ps

module lvds_receiver #(
    parameter SKIP = 4,  // words from the sync code to the first active pixel
    parameter WORDS = 16,  // active words in a line; each holds four pixels
    parameter BUG = 0  // 2: bytes swapped; 3: latency off by one
) (
    input wire bit_clk,  // 8 x MCLK from a PLL, rising in the middle of each bit
    input wire CKS,
    input wire [3:0] high_lanes,  // DZ0, DY0, DX0, DW0
    input wire [3:0] low_lanes,  // DZ1, DY1, DX1, DW1

    output reg valid = 0,  // for one bit_clk
    output reg [63:0] pixels = 0  // Z, Y, X, W
);
  localparam [7:0] CKS_PAT = 8'hF0;
  localparam [63:0] SYNC_CODE = 64'hFFFF_0000_0000_FFFF;
  localparam FIRST = BUG == 3 ? SKIP + 1 : SKIP;

  reg [7:0] clock_bits = 0;
  wire [63:0] words;

  always @(posedge bit_clk) clock_bits <= {clock_bits[6:0], CKS};

  for (genvar channel = 0; channel < 4; channel = channel + 1) begin : lanes
    reg [7:0] high = 0, low = 0;
    always @(posedge bit_clk) {high, low} <= {high[6:0], high_lanes[channel], low[6:0], low_lanes[channel]};
    assign words[16*channel+:16] = BUG == 2 ? {low, high} : {high, low};
  end

  reg [47:0] earlier = 0;  // channel W's last three words
  reg [15:0] count = FIRST + WORDS;  // words since the sync code

  always @(posedge bit_clk) begin
    valid <= 0;
    if (clock_bits == CKS_PAT) begin
      earlier <= {earlier[31:0], words[15:0]};
      pixels <= words;
      valid <= count >= FIRST && count < FIRST + WORDS;
      if ({earlier, words[15:0]} == SYNC_CODE) count <= 0;
      else if (count < FIRST + WORDS) count <= count + 1;
    end
  end
endmodule
