#include <afesim/afesim.h>

#include <stdio.h>

static void print_violation(void *user, const afesim_diagnostic *found) {
    const char *kind = found->rule->kind == AFESIM_WARNING ? "warning" : "violation";
    printf("%s of %s at %lld fs\n", kind, found->rule->name, (long long)found->time);
}

static void drive(afesim_chip *chip, const afesim_pin *pin, int nanoseconds, uint32_t level) {
    afesim_advance(chip, nanoseconds * AFESIM_NS);
    afesim_set_logic(chip, pin, (afesim_logic){level, 0});
}

int main(void) {
    const afesim_part *part = afesim_part_find("vsp3200");
    const afesim_pin *ck1 = afesim_pin_find(part, "CK1");
    const afesim_pin *ck2 = afesim_pin_find(part, "CK2");
    const afesim_pin *adcck = afesim_pin_find(part, "ADCCK");
    const afesim_pin *red = afesim_pin_find(part, "RINP");

    afesim_chip *chip = afesim_create(part);
    afesim_set_ideal(chip, true);
    afesim_preset_field(chip, afesim_field_find(part, "OFFSET_R"), 0x220);
    afesim_preset_field(chip, afesim_field_find(part, "GAIN_R"), 16);
    afesim_on_diagnostic(chip, print_violation, NULL);

    afesim_set_volts(chip, red, 2.5); /* the reference level, which CK1 samples */
    drive(chip, ck1, 100, 1);
    drive(chip, ck1, 150, 0);
    drive(chip, ck2, 200, 1);
    afesim_set_volts(chip, red, 2.0); /* the video level, which CK2 samples */
    drive(chip, ck2, 250, 0);
    for (int cycle = 0; cycle <= 8; cycle++) { /* one to convert, and eight of latency */
        drive(chip, adcck, 300 + 200 * cycle, 1);
        drive(chip, adcck, 400 + 200 * cycle, 0);
    }

    afesim_logic code;
    if (afesim_finish(chip) == AFESIM_OK &&
        afesim_get_logic(chip, afesim_pin_find(part, "B"), &code) == AFESIM_OK) {
        printf("code %u\n", (unsigned)code.value);
    } else {
        printf("error: %s\n", afesim_error(chip));
    }
    afesim_destroy(chip);
    return 0;
}
