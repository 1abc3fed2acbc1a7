// The stimulus of vsp3200.yaml for the C++ benches, and the sums of the codes that they latch.
// bench.sv is its twin, and takes the same arguments.
#pragma once

#include <array>
#include <cstdint>
#include <cstdio>
#include <string>

// `Pins` is a class with a member for each pin: a plain variable, or a signal.
class bench {
  public:
    static constexpr int phases = 10; // the moments in a pixel at which a pin changes

    bench(int count, char **arguments) {
        for (int index = 1; index < count; index++) {
            const std::string argument = arguments[index];
            const std::string value = argument.substr(argument.find('=') + 1);
            if (argument.rfind("+pixels=", 0) == 0) {
                pixels_ = std::stoi(value);
            } else if (argument.rfind("+vcd=", 0) == 0) {
                vcd_ = value;
            } else if (argument == "+late=1") {
                waits_[8] += 15000;
                waits_[9] -= 15000;
            }
        }
    }

    const std::string &vcd() const {
        return vcd_;
    }
    // The picoseconds from a phase to the next.
    int wait_after(int phase) const {
        return waits_[phase];
    }
    int pixels_to_clock() const {
        return pixels_ + lag;
    }

    // Writes the three offsets. `wait` lets so many picoseconds pass.
    template <class Pins, class Wait> static void write_registers(Pins &pins, Wait wait) {
        const auto pulse = [&wait](auto &pin) {
            wait(50000);
            pin = true;
            wait(50000);
            pin = false;
        };
        for (int address = 1; address <= 3; address++) {
            for (int bit = 12; bit >= 0; bit--) {
                pins.SD = ((address << 10 | 0x220) >> bit & 1) != 0;
                pulse(pins.SCLK);
            }
            pulse(pins.WRT);
            wait(100000);
        }
        wait(500000);
    }

    // `bus` gives the code on B.
    template <class Pins, class Bus> void drive(Pins &pins, int pixel, int phase, Bus bus) {
        switch (phase) {
        case 0:
            rise(pins, pixel, 0, bus());
            shine(pins, 2.8, 0);
            break;
        case 1:
            shine(pins, 2.5, 0);
            break;
        case 3:
        case 5:
            pins.CK1 = phase == 3;
            break;
        case 4:
            rise(pins, pixel, 1, bus());
            break;
        case 6:
            pins.ADCCK = false;
            shine(pins, 2.5, (pixel % width) / (width - 1.0));
            break;
        case 7:
            rise(pins, pixel, 2, bus());
            pins.CK2 = true;
            break;
        case 9:
            pins.CK2 = false;
            break;
        default:
            pins.ADCCK = false;
        }
    }

    void print_result(int64_t violations) const {
        const auto mean = [this](int channel) { return double(sums_[channel]) / pixels_; };
        std::printf("result %d %f %f %f %d\n", pixels_, mean(0), mean(1), mean(2), int(violations));
    }

  private:
    static constexpr int width = 1000;
    static constexpr int lag = 4; // pixels from a sample to its codes being latched

    template <class Pins> void rise(Pins &pins, int pixel, int channel, uint32_t code) {
        sums_[channel] += pixel >= lag ? code : 0;
        pins.ADCCK = true;
    }

    template <class Pins> static void shine(Pins &pins, double level, double light) {
        pins.RINP = level - 1.8 * light;
        pins.GINP = level - 1.6 * light;
        pins.BINP = level - 1.4 * light;
    }

    std::array<int, phases> waits_ = {37500, 25000, 17500, 45000, 5000,
                                      57500, 62500, 62500, 12500, 50000};
    std::array<int64_t, 3> sums_ = {};
    int pixels_ = width;
    std::string vcd_;
};
