/* Makes the wrong call that its argument names, and prints WRONG for an answer that hides it. */
#include <afesim/detail/cosim.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#define EXPECT(condition) expect(condition, #condition)

static void expect(bool holds, const char *what) {
    if (!holds) {
        printf("WRONG: %s\n", what);
    }
}

static void expect_only_errors(afesim_cosim *host) {
    afesim_cosim_connect(host, "CK2");
    afesim_cosim_advance(host, 20);
    afesim_cosim_set_volts(host, 20, 0, 1);
    afesim_cosim_take_volts(host, 20);
    EXPECT(afesim_cosim_step(host, 20) & AFESIM_COSIM_STOP);
    EXPECT(!afesim_cosim_pin(host, "B"));
    EXPECT(isnan(afesim_cosim_get_volts(host, 0)));
    EXPECT(afesim_cosim_violations(host, "") == -1);
    EXPECT(afesim_cosim_code(host, 0, 0, 0) == AFESIM_CODE_ABSENT);
    EXPECT(afesim_cosim_unknown_bits(host, "B") == UINT32_MAX);
    EXPECT(!afesim_cosim_finish(host));
    for (const char *text; (text = afesim_cosim_message(host, NULL));) {
        puts(text);
    }
}

static void use_after_finish(afesim_cosim *host) {
    EXPECT(afesim_cosim_finish(host));
    EXPECT(afesim_cosim_step(host, 20) == AFESIM_COSIM_MESSAGE);
    afesim_cosim_set_volts(host, 20, 0, 1);
    afesim_cosim_take_volts(host, 20);
    EXPECT(afesim_cosim_violations(host, NULL) == 0);
    EXPECT(afesim_cosim_code(host, 0, INT64_MAX, 0) == AFESIM_CODE_ABSENT);
    EXPECT(afesim_cosim_code(host, 3, 0, 0) == AFESIM_CODE_ABSENT);
    EXPECT(!afesim_cosim_find(NULL));
    EXPECT(afesim_cosim_finish(host));
}

static afesim_cosim *misused(const char *how) {
    if (strcmp(how, "null-instance") == 0) {
        return afesim_cosim_find("nobody");
    }
    if (strcmp(how, "null-part") == 0) {
        return afesim_cosim_open(NULL, NULL, NULL, NULL, AFESIM_PS, true);
    }
    afesim_time tick = strcmp(how, "long-tick") == 0 ? INT64_MAX : AFESIM_PS;
    afesim_cosim *host = afesim_cosim_open("vsp3200", "afe", NULL, NULL, tick, true);
    afesim_cosim_connect(host, "ADCCK");
    if (strcmp(how, "twice") == 0) {
        afesim_cosim_connect(host, "ADCCK");
    }
    afesim_cosim_step(host, 0);
    afesim_cosim_step(host, 10);
    if (strcmp(how, "null-pin") == 0) {
        afesim_cosim_pin(host, NULL);
    } else if (strcmp(how, "set-port") == 0) {
        afesim_cosim_set_volts(host, 20, -1, 1);
    } else if (strcmp(how, "get-port") == 0) {
        afesim_cosim_get_volts(host, 0);
    } else if (strcmp(how, "late") == 0) {
        afesim_cosim_connect(host, "CK1");
    } else if (strcmp(how, "backwards") == 0) {
        afesim_cosim_step(host, 9);
    } else if (strcmp(how, "too-long") == 0) {
        afesim_cosim_step(host, INT64_MAX);
    }
    return host;
}

int main(int argc, char **argv) {
    afesim_cosim *host = misused(argv[argc - 1]);
    if (strcmp(argv[argc - 1], "finished") == 0) {
        use_after_finish(host);
    } else {
        expect_only_errors(host);
    }
    afesim_cosim_close(host);
    puts("the host went on");
    return 0;
}
