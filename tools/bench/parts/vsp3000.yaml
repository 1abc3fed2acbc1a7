format: 1
title: VSP3000, three CCD channels at 6 MHz
chip: vsp3000
registers: {OFFSET_R: 0xE0, OFFSET_G: 0xE0, OFFSET_B: 0xE0}
clocks:
  ADCCK: 6MHz
scan: {pixel: 3 ADCCK, active: 1000, blank: 1, lines: 1000}
pulses:
  CK1: {start: 100ns, end: 200ns}
  CK2: {start: 330ns, end: 440ns}
  STRT: {every: line, active: low, start: -100ns, end: 400ns}
sensor: {type: ccd, pattern: ramp, swing: [1.8V, 1.6V, 1.4V]}
