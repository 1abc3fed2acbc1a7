format: 1
title: VSP3210, three CCD channels at 8 MHz, as bytes
chip: vsp3210
registers: {DEMUX: 1, OFFSET_R: 0x220, OFFSET_G: 0x220, OFFSET_B: 0x220}
clocks:
  ADCCK: 8MHz
scan: {pixel: 3 ADCCK, active: 1000, lines: 1000}
pulses:
  CK1: {start: 80ns, end: 130ns}
  CK2: {start: 250ns, end: 325ns}
sensor: {type: ccd, pattern: ramp, swing: [1.8V, 1.6V, 1.4V]}
