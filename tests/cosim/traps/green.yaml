ideal: true
preset: {ONE_CHANNEL: 1, SEL_GREEN: 1, OFFSET_G: 0x220, GAIN_G: 16}
outputs: {json: "{instance}.json", vcd: green.vcd}
