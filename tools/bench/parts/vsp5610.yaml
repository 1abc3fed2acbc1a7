format: 1
title: VSP5610, three CCD channels at 35 MSPS, clocked by its timing generator and sent over LVDS
chip: vsp5610
options: {coupling_capacitor: 1nF, lock_time: 50us}
clocks:
  MCLK: 11.66MHz
registers:
  - RST_ALL: 1
  - {AIN_CH_SEL: 1, OUT_MODE: 0}
  - {APG_1: 10, APG_2: 10, APG_3: 10, OFDAC_1: 16, OFDAC_2: 16, OFDAC_3: 16}
  - {LINT: 999, DM_STR: 16, DM_END: 22, EN_CLPDM: 1}
  - {XSH1_T0: 1, XSH1_T1: 7, XSH1_TGL_EN: 1}
  - {XRS_TR_X1: 1, XRS_TF_X1: 4}
  - XLSYNC_SEL: 1
  - EN_OUT: 1
scan: {pixel: 1 MCLK, dummy: 6, black: 10, active: 968, blank: 16, lines: 500}
sensor:
  type: ccd
  pattern: ramp
  reference: 5.5V
  swing: 0.8V
  follow: {line: XSH1 falling, pixel: XRS rising, reference: XRS falling, video: X1L falling}
