# Both pulses must fit in ADCCK's low half, from 83 to 166 ns, with a few nanoseconds to spare.
format: 1
title: VSP3000, one CCD channel at 6 MHz
chip: vsp3000
registers: {ONE_CHANNEL: 1, OFFSET_R: 0xE0}
clocks:
  ADCCK: 6MHz
scan: {pixel: 6MHz, active: 64, lines: 32}
pulses:
  CK1: {start: 95ns, width: 21ns}
  CK2: {start: 133ns, width: 21ns}
sensor: {type: ccd, pattern: chart, colours: grey, swing: 1.8V, video_start: 130ns}
expect:
  - picture: matches
