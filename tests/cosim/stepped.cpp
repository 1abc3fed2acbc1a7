// Makes the mistake that its argument names with the stepped helper, and then steps for 1.2 us. CK1
// rises at 200 ns while CK2 is high.
#include <afesim/stepped.hpp>

#include <functional>
#include <map>

int main(int, char **argv) {
    afesim::stepped afe("vsp3200", "afe", "", AFESIM_NS);
    bool bit = false;
    uint8_t byte = 0;
    uint16_t word = 0;
    double volts = 0;
    const std::map<std::string, std::function<void()>> mistakes = {
        {"none", [] {}},
        {"real-clock", [&] { afe.input("ADCCK", volts); }},
        {"real-bus", [&] { afe.output("B", volts); }},
        {"integer-input", [&] { afe.input("RINP", word); }},
        {"integer-output", [&] { afe.output("TP0", word); }},
        {"narrow", [&] { afe.output("B", byte); }},
        {"bool", [&] { afe.input("B", bit); }},
        {"read-input", [&] { afe.output("ADCCK", bit); }},
        {"drive-output", [&] { afe.input("TP0", volts); }},
        {"share-input", [&] { afe.inout("SD", byte, byte, byte); }},
        {"backwards", [&] { afe.step(0), afe.step(1), afe.step(50); }},
    };
    uint8_t ck1 = 0;
    uint32_t ck2 = 0;
    afe.input("CK1", ck1);
    afe.input("CK2", ck2);
    mistakes.at(argv[1])();
    for (int64_t time = 10; time <= 1200 && !afe.stopped(); time += 10) {
        ck2 = time >= 100; // NOLINT(clang-analyzer-deadcode.DeadStores): the part reads them
        ck1 = time >= 200; // NOLINT(clang-analyzer-deadcode.DeadStores)
        afe.step(time);
    }
    std::puts(afe.stopped() ? "stopped" : "ran on");
    return 0;
}
