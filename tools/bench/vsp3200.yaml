# The reference workload of tools/bench.
format: 1
title: 1,000,000 pixels of a stepped CCD ramp
chip: vsp3200
registers: {OFFSET_R: 0x220, OFFSET_G: 0x220, OFFSET_B: 0x220}
clocks:
  ADCCK: 8MHz
scan: {pixel: 3 ADCCK, active: 1000, lines: 1000}
pulses:
  CK1: {start: 80ns, end: 130ns}
  CK2: {start: 250ns, end: 325ns}
sensor: {type: ccd, pattern: ramp, swing: [1.8V, 1.6V, 1.4V]}
trace: {signals: [CK1, CK2, ADCCK, RINP, GINP, BINP, B]}
