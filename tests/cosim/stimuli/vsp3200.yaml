chip: vsp3200
options: {coupling_capacitor: 10nF, corner: min}   # outputs without delay
registers: {OFFSET_R: 0x220, OFFSET_G: 0x220, OFFSET_B: 0x220}
clocks: {ADCCK: 8MHz}
scan: {pixel: 375ns, dummy: 4, active: 24, lines: 4, start: 6us}
pulses:
  CK1: {start: 80ns, end: 130ns}
  CK2: {start: 250ns, end: 340ns}   # too late
  CLP: {every: line, start: 1px, end: 4px}
sensor:
  type: ccd
  pattern: chart
  swing: 1.8V
  settling: 5ns
  reset_width: 20ns
  follow: {pixel: CK1 rising, video: CK2 rising}
