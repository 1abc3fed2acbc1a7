preset: {ONE_CHANNEL: 1, SEL_GREEN: 1, OFFSET_G: 0x220}
options: {output_delay: 5.4321ns, tSD_min: 0.5ns}
