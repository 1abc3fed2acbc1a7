// A VSP3200 in 3-channel CCD mode, as a user would write it for speed. vsp3200_by_hand.hpp is its
// twin. With STEPPED it has no output delay, and so needs no --timing.
`timescale 1ps / 1ps

// A macro, as a task costs Icarus a call. Icarus sees edges at time zero, as nets leave X.
`define REQUIRE(rule, holds) \
  if (!(holds)) if (now != 0) begin \
    violations = violations + 1; \
    if (violations <= 3) $display("%0d ps: violates %s", now, rule); \
  end

module vsp3200_by_hand (
    input wire CK1, CK2, ADCCK,
    input real RINP, GINP, BINP,
    output reg [15:0] B,
    /* verilator tracing_off */
    input wire SCLK, SD, WRT,
    output int violations
);
  localparam real PI = 3.141592653589793, CODES_PER_VOLT = 32768.0;
  localparam real NOISE_LSB = 8.0, INL_LSB = 8.0;

  real offset[0:2], gain[0:2], reference[0:2], held[0:2];
  real noise[0:4095];
  int inl[0:255];
  reg [15:0] pipeline[0:7];
  reg [15:0] leaving;
  reg [2:0] slot = 0;
  reg [1:0] channel = 0;
  reg [12:0] word = 0;
  reg [31:0] dice = 1;
  reg sampled = 0;
  int code;

  reg [63:0] now, ck1_rose = 0, ck1_fell = 0, ck2_rose = 0, ck2_fell = 0;
  reg [63:0] adcck_rose = 0, adcck_fell = 0, first_conversion = 0;
  reg [63:0] sclk_rose = -64'd1000000;  // long ago

  initial begin
    for (int i = 0; i < 3; i++) begin
      offset[i] = -0.5;
      gain[i] = CODES_PER_VOLT;
    end
    // Box and Muller's Gaussian, over an even grid.
    for (int i = 0; i < 4096; i++)
      noise[i] = NOISE_LSB * $sqrt(-2.0 * $ln((i / 64 + 0.5) / 64.0)) * $cos(PI * (i % 64 + 0.5) / 64.0);
    for (int i = 0; i < 256; i++) inl[i] = $rtoi(INL_LSB * $sin(6.0 * PI * i / 256.0));
  end

  // ---- Correlated double sampling ----

  always @(posedge CK1) begin
    now = $time;
    `REQUIRE("tCK1P", now - ck1_rose >= 375000)
    `REQUIRE("tCK2CK1", now - ck2_fell >= 112000)
    `REQUIRE("tSET", now - first_conversion >= 10000)
    ck1_rose = now;
  end

  always @(negedge CK1) begin
    now = $time;
    `REQUIRE("tCK1W", now - ck1_rose >= 20000)
    ck1_fell = now;
    reference[0] = RINP;
    reference[1] = GINP;
    reference[2] = BINP;
  end

  always @(posedge CK2) begin
    now = $time;
    `REQUIRE("tCK1CK2", now - ck1_fell >= 15000)
    ck2_rose = now;
  end

  always @(negedge CK2) begin
    now = $time;
    `REQUIRE("tCK2W", now - ck2_rose >= 20000)
    `REQUIRE("tADCCK2", now - adcck_fell >= 5000)
    `REQUIRE("CK2_PHASE", !ADCCK)
    ck2_fell = now;
    held[0] = reference[0] - RINP;
    held[1] = reference[1] - GINP;
    held[2] = reference[2] - BINP;
    sampled = 1;
  end

  // ---- Conversion ----

  always @(posedge ADCCK) begin
    now = $time;
    `REQUIRE("tADCP", now - adcck_rose >= 125000)
    `REQUIRE("tADCW", now - adcck_fell >= 62000)
    adcck_rose = now;
    if (sampled) begin
      `REQUIRE("tCNV", now - ck2_fell >= 40000)
      first_conversion = now;
      sampled = 0;
      channel = 0;
    end
    dice = dice * 1664525 + 1013904223;
    code = $rtoi((held[channel] + offset[channel]) * gain[channel] + noise[dice[31:20]]);
    code = code + inl[code[15:8]];
    channel = channel == 2 ? 0 : channel + 1;
    leaving = pipeline[slot];
    pipeline[slot] = code < 0 ? 0 : code > 65535 ? 65535 : code[15:0];
    slot = slot + 1;
`ifdef STEPPED
    B = leaving;
`else
    B <= #12000 leaving;
`endif
  end

  always @(negedge ADCCK) begin
    now = $time;
    `REQUIRE("tADCW", now - adcck_rose >= 62000)
    adcck_fell = now;
  end

  // ---- The serial port ----

  always @(posedge SCLK) begin
    now = $time;
    `REQUIRE("tSCKP", now - sclk_rose >= 60000)
    sclk_rose = now;
    word = {word[11:0], SD};
  end

  always @(posedge WRT) begin
    now = $time;
    `REQUIRE("tSW", now - sclk_rose >= 50000)
    case (word[12:10])
      1, 2, 3: offset[word[12:10]-1] = (word[9:0] - 512.0) * 0.5 / 512.0;
      4, 5, 6: gain[word[12:10]-4] = CODES_PER_VOLT * 80.0 / (80.0 - word[5:0]);
      default: ;
    endcase
  end
endmodule
