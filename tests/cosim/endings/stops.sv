// Two parts are stopped by the same edge: CK1 is high for 5 ns, against tCK1W. With +bench, the
// bench ends the run in that step too. With +nan, an analog input stops them first.
`timescale 1ns / 1ps

module stopping (input wire CK1, input real RINP);
  vsp3200 #(.CONFIG("stop.yaml")) afe (
      .CK1, .CK2(1'b0), .ADCCK(1'b0), .CLP(1'b0), .OE(1'b0), .PS(1'b0), .RD(1'b0), .WRT(1'b0),
      .SD(1'b0), .SCLK(1'b0), .RINP, .GINP(0.0), .BINP(0.0), .VREF(0.0), .VREF_OUT(), .B(),
      .TP0());
endmodule

module stops;
  reg CK1 = 0;
  real red = 0;
  stopping one (CK1, red);
  stopping other (CK1, red);

  initial begin
    #50 if ($test$plusargs("nan")) red = $sqrt(red - 1);
    #50 CK1 = 1;
    #5 CK1 = 0;
    #895 CK1 = 1;
    if ($test$plusargs("bench")) $finish;
    #1 $display("ran on");
  end

  final $display("the bench's final block");
endmodule
