chip: vsp5610
options: {lock_time: 2us}
preset: {AIN_CH_SEL: 1, OUT_MODE: 2, LINT: 20, GPIO3_XST_SEL: 3, XST_T0: 0, XST_T1: 2, XST_TGL_EN: 1}
port: {clock: 12MHz}   # too fast
registers:
  - {OFDAC_1: 8, OFDAC_2: 8, OFDAC_3: 8}
  - EN_OUT: 1
clocks: {MCLK: 10MHz}
scan: {pixel: 10MHz, dummy: 4, active: 16, blank: 12, lines: 4, start: 30us}
pulses:
  XLSYNC: {every: line, start: 50ns, width: 4px}
sensor: {type: ccd, pattern: chart, swing: 0.8V, follow: {line: XST falling, pixel: XRS rising}}
