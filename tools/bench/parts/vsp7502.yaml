format: 1
title: VSP7502, frames of a four-tap CCD at 50 MHz, clocked by its RG and H1 and sent over LVDS
chip: vsp7502
port: {reset: 1us, continuous: true}
clocks:
  MCLK: {frequency: 50MHz, start: 0}
registers:
  - {INPMOD: 0}
  - {OUTEN_RG: 0, OUTEN_H1: 0, OUTEN_H2: 0, STBY_H1: 0, STBY_H2: 0}
  - {TF_SHD: 54, TR_SHD: 36}
  - {SEL_OB: 0, SEL_DM: 6, SEL_HBLK: 6, SEL_PBLK: 6}
  - {C_TP0: 8, C_POL0: 0, C_TP1: 32, C_POL1: 1, C0_GEN0: 1, C0_SEL0: 1}
  - {OB_TC1: 1, OB_TC2: 1}
  - {SYNC_PIX: 0, SYNC_PAT: 0b1001, SYNC_LEN: 1}
  - {STB_LVDSA_W: 0, STB_LVDSA_X: 0, STB_LVDSA_Y: 0, STB_LVDSA_Z: 0, STB_CLKOA: 0}
scan: {pixel: 1 MCLK, dummy: 8, black: 24, active: 460, blank: 8, black_lines: 2, lines: 500, frames: 2}
pulses:
  HD: {every: line, active: low, start: -10ns, width: 4px}
  VD: {every: frame, active: low, start: -10ns, width: 1 line}
sensor:
  type: ccd
  pattern: ramp
  swing: 0.85V
  dark: 60mV
  follow: {pixel: H1 rising, reference: RG falling, video: H1 falling, line: HD falling, frame: VD falling}
