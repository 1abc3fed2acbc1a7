format: 1
title: VSP10T21, frames of an AC-coupled CCD at 21 MHz, with the black-level loop running
chip: vsp10t21
options: {coupling_capacitor: 0.1uF}
registers: {PGA: 128, NOB: 1, VB: 12, SRL: 11, ADCL: 12}
clocks:
  MCLK: 21MHz
scan: {pixel: 1 MCLK, dummy: 8, black: 16, active: 968, blank: 8, lines: 1000, frames: 2}
pulses:
  CLAMP: {every: line, start: 1px, width: 6px, active: low}
  OBCLP: {every: line, start: 8px, width: 16px, active: low}
  BLKG: {every: line, start: 992px, width: 8px, active: low}
sensor: {type: ccd, pattern: ramp, reference: 9V, swing: 0.3V}
