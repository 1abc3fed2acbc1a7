# 2 V is 0.25 V above the reference, which is code 512.
ideal: true
preset: {CIS: 1, ONE_CHANNEL: 1, SEL_GREEN: 1, OFFSET_G: 0xC0}
pins: {GINN: 1.75V}
options: {corner: min}
waive: {GUARANTEED_RATE: the clocks are a VSP3200's, tCNV: the same}
