// Steps the verilated hand-written model from C++, once for each moment at which a pin changes.
// With AFESIM, it steps afesim's instead.
#include "bench.hpp"

#ifdef AFESIM
#include <afesim/stepped.hpp>
#else
#include "Vpeer.h"
#include <verilated_vcd_c.h>
#endif

namespace {

#ifdef AFESIM
struct wires {
    bool CK1, CK2, ADCCK, SCLK, SD, WRT;
    double RINP, GINP, BINP;
    uint16_t B;
};

class device {
  public:
    explicit device(const std::string &) {
        afe_.input("CK1", pins_.CK1);
        afe_.input("CK2", pins_.CK2);
        afe_.input("ADCCK", pins_.ADCCK);
        afe_.input("SCLK", pins_.SCLK);
        afe_.input("SD", pins_.SD);
        afe_.input("WRT", pins_.WRT);
        afe_.input("RINP", pins_.RINP);
        afe_.input("GINP", pins_.GINP);
        afe_.input("BINP", pins_.BINP);
        afe_.output("B", pins_.B);
    }
    wires &pins() {
        return pins_;
    }
    void step(int64_t time) {
        afe_.step(time);
    }
    int64_t violations() {
        return afe_.violations();
    }

  private:
    wires pins_ = {};
    afesim::stepped afe_{"vsp3200", "afe"};
};
#else
class device {
  public:
    explicit device(const std::string &vcd) {
#if VM_TRACE
        context_.traceEverOn(true);
        model_.trace(&trace_, 1);
        trace_.open(vcd.c_str());
#endif
    }
    Vpeer &pins() {
        return model_;
    }
    void step(int64_t time) {
        context_.time(time);
        model_.eval();
#if VM_TRACE
        trace_.dump(uint64_t(time));
#endif
    }
    int64_t violations() const {
        return model_.violations;
    }

  private:
    VerilatedContext context_;
    Vpeer model_{&context_};
#if VM_TRACE
    VerilatedVcdC trace_;
#endif
};
#endif

} // namespace

int main(int count, char **arguments) {
    bench stimulus(count, arguments);
    device afe(stimulus.vcd());
    auto &pins = afe.pins();
    int64_t time = 0;
    const auto wait = [&](int picoseconds) {
        afe.step(time);
        time += picoseconds;
    };

    bench::write_registers(pins, wait);
    for (int pixel = 0; pixel < stimulus.pixels_to_clock(); pixel++) {
        for (int phase = 0; phase < bench::phases; phase++) {
            stimulus.drive(pins, pixel, phase, [&pins] { return pins.B; });
            wait(stimulus.wait_after(phase));
        }
    }
    stimulus.print_result(afe.violations());
    return 0;
}
