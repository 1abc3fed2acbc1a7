// The bench of endings.vhd. Its argument says how it ends.
#include <afesim/vsp3200.hpp>

using namespace sc_core;

int sc_main(int, char **argv) {
    const std::string how = argv[1];
    sc_signal<bool> ck1;
    sc_signal<bool> ck2;
    static auto *afe = new afesim::vsp3200("afe");
    afe->CK1(ck1);
    afe->CK2(ck2);
    sc_start(100, SC_NS);
    ck2 = true;
    sc_start(100, SC_NS);
    ck1 = true;
    sc_start(1, SC_US);
    if (how == "stop") {
        sc_stop();
    } else if (how == "delete") {
        delete afe;
    } else if (how == "exit") {
        std::exit(0);
    }
    return 0;
}
