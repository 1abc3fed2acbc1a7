chip: vsp5612
options: {coupling_capacitor: 1nF}
preset: {AIN_CH_SEL: 1, OUT_MODE: 0, LINT: 31, XSH1_T0: 1, XSH1_T1: 7, XSH1_TGL_EN: 1, XLSYNC_SEL: 1}
port: {clock: 12MHz}   # too fast
registers: {EN_OUT: 1}
clocks:
  MCLK: {frequency: 23.33MHz, spread: -3.5%, spread_rate: 35kHz}
scan: {pixel: 23.33MHz, dummy: 6, active: 16, blank: 10, lines: 4, start: 6us}
sensor: {type: ccd, pattern: chart, swing: 0.8V, follow: {line: XSH1 falling, pixel: XRS rising}}
