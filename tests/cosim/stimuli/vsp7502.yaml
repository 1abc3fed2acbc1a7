chip: vsp7502
preset: {INPMOD: 0, OUTEN_RG: 0, OUTEN_H1: 0, STBY_H1: 0, TF_SHD: 54, TR_SHD: 36, STB_LVDSA_W: 0,
         STB_LVDSA_X: 0, STB_LVDSA_Y: 0, STB_LVDSA_Z: 0, STB_CLKOA: 0}
registers: {SYNC_LEN: 1}
clocks: {MCLK: 50MHz}
scan: {pixel: 50MHz, dummy: 8, active: 32, blank: 8, lines: 4, start: 6us}
pulses:
  HD: {every: line, active: low, start: 0ns, width: 4px}   # with the clock, so without set-up
  VD: {every: frame, active: low, start: -10ns, width: 1 line}
sensor:
  type: ccd
  pattern: chart
  swing: 0.85V
  follow: {pixel: H1 rising, reference: RG falling, video: H1 falling, line: HD falling}
