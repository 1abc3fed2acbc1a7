// The scanner controller, stepped from C++ without --timing. It saves what the controller captured
// as scanner.ppm, and holds each code to the one that the part says it gave.
#include "Vscanner.h"

#include <afesim/stepped.hpp>
#include <fstream>

namespace {

constexpr int width = 64;
constexpr int lines = 32;
constexpr int64_t half_clock_ps = 6250;

} // namespace

int main() {
    Vscanner controller;
    uint16_t bus = 0;

    afesim::stepped afe("vsp3200", "afe", "scanner.yaml");
    afe.input("ADCCK", controller.ADCCK);
    afe.input("CK1", controller.CK1);
    afe.input("CK2", controller.CK2);
    afe.input("SCLK", controller.SCLK);
    afe.input("SD", controller.SD);
    afe.input("WRT", controller.WRT);
    afe.output("B", bus);

    std::ofstream picture("scanner.ppm");
    picture << "P3 " << width << ' ' << lines << " 65535\n";
    int count = 0;
    int wrong = 0;
    for (int64_t half = 0; half == 0 || !(controller.done || afe.stopped()); half++) {
        controller.reset = half < 8;
        controller.clk = half % 2;
        afe.eval(controller, half * half_clock_ps);
        controller.B = static_cast<uint8_t>(bus >> 8); // only the upper byte is wired
        if (controller.clk && controller.valid) {
            wrong += controller.code != afe.code(count % 3, count / 3 % width, count / 3 / width);
            picture << controller.code << '\n';
            count++;
        }
    }
    controller.final();
    std::printf("%d codes, %d wrong, %d violations\n", count, wrong,
                static_cast<int>(afe.violations()));
    return afe.finish() && wrong == 0 && count == 3 * width * lines ? 0 : 1;
}
