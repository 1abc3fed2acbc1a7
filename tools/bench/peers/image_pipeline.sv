// Logic with no purpose but to fill a dump as a design does: 256 signals that are not the part's,
// of mixed widths, of which a few change at every clock and most seldom.
`timescale 1ps / 1ps

module image_pipeline (
    input wire clock,
    input wire [15:0] code
);
  reg [31:0] cycle = 0;
  always @(posedge clock) cycle <= cycle + 1;

  for (genvar i = 0; i < 32; i++) begin : stage
    reg valid = 0, ready = 0, carry = 0, parity = 0;
    reg [2:0] state = 0;
    reg [7:0] count = 0;
    reg [15:0] data = 0;
    reg [31:0] sum = 0;

    always @(posedge clock) begin
      valid <= (cycle + i) % (1 << i % 8) == 0;
      if (valid) begin
        data <= code + i;
        {carry, sum} <= sum + data * 4099;
        count <= count + 1;
        parity <= ^data;
        ready <= count[1];
        if (carry) state <= state + 1;
      end
    end
  end
endmodule
