// What the SystemC modules of all parts share. See docs/cosim/systemc.md.
#ifndef AFESIM_SYSTEMC_PART_HPP
#define AFESIM_SYSTEMC_PART_HPP

#include <afesim/part.hpp>

#include <cmath>
#include <functional>
#include <systemc>
#include <type_traits>
#include <vector>

namespace afesim {

// Any port may be left unbound: an input then rests at its idle level, and an output is not
// computed.
template <class Value>
using in = sc_core::sc_port<sc_core::sc_signal_in_if<Value>, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;
template <class Value>
using out = sc_core::sc_port<sc_core::sc_signal_inout_if<Value>, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;

class systemc_part : public sc_core::sc_module, public part {
  public:
    // Without sc_stop there is no end_of_simulation, and the time since the last edge counts too.
    ~systemc_part() override {
        catch_up();
    }

  protected:
    SC_HAS_PROCESS(systemc_part);

    systemc_part(const sc_core::sc_module_name &name, const char *part_name, std::string config)
        : sc_core::sc_module(name), part_name_(part_name), config_(std::move(config)) {
        SC_METHOD(step);
        sensitive << wake_;
        // SystemC's default for an error is to throw. Here the set-up file says whether to stop.
        sc_core::sc_actions before = sc_core::sc_report_handler::set_actions(
            "afesim", sc_core::SC_ERROR, sc_core::SC_LOG | sc_core::SC_DISPLAY);
        if (before != sc_core::SC_UNSPECIFIED) {
            sc_core::sc_report_handler::set_actions("afesim", sc_core::SC_ERROR, before);
        }
    }

    // For the constructor of a part's module. Whether a port is bound is known only later.
    template <class Value> void reads(const char *pin, in<Value> &port) {
        sensitive << port;
        plan(port, [this, pin, &port] { add_input(span(host(), pin), *port[0]); });
    }
    template <class Value> void drives(const char *pin, out<Value> &port) {
        plan(port, [this, pin, &port] { add_output(span(host(), pin), *port[0]); });
    }
    template <class Value> void shares(const char *pin, out<Value> &port) {
        sensitive << port;
        plan(port, [this, pin, &port] {
            span wires(host(), pin);
            add_input(wires, *port[0]);
            add_output(wires, *port[0]);
        });
    }
    void reads(const char *pin, in<double> &port) {
        sensitive << port;
        plan(port, [this, pin, &port] {
            analog_inputs_.emplace_back(afesim_cosim_connect(host(), pin), port[0]);
        });
    }
    void drives(const char *pin, out<double> &port) {
        plan(port, [this, pin, &port] {
            analog_outputs_.emplace_back(afesim_cosim_connect(host(), pin), port[0]);
        });
    }

    void start_of_simulation() override {
        up_to_date();
        for (const auto &connect : plans_) {
            connect();
        }
        connected_ = true;
    }
    void end_of_simulation() override {
        finish();
    }

  private:
    static afesim_logic level_of(bool bit) {
        return {bit, 0};
    }
    // sc_logic counts 0, 1, Z, X: its two bits are the value and the unknown.
    static afesim_logic level_of(const sc_dt::sc_logic &bit) {
        return {bit.value() & 1U, static_cast<uint32_t>(bit.value()) >> 1};
    }
    template <int Width> static afesim_logic level_of(const sc_dt::sc_lv<Width> &bus) {
        return {bus.get_word(0), bus.get_cword(0)};
    }

    static void assign(bool &bit, afesim_logic level) {
        bit = level.value && !level.unknown;
    }
    static void assign(sc_dt::sc_logic &bit, afesim_logic level) {
        bit = static_cast<sc_dt::sc_logic_value_t>(level.value | level.unknown << 1);
    }
    template <int Width> static void assign(sc_dt::sc_lv<Width> &bus, afesim_logic level) {
        bus.set_word(0, level.value);
        bus.set_cword(0, level.unknown);
    }

    template <class Port> void plan(Port &port, std::function<void()> connect) {
        plans_.emplace_back([&port, connect = std::move(connect)] {
            if (port.size() > 0) {
                connect();
            }
        });
    }

    template <class Value>
    void add_input(span wires, const sc_core::sc_signal_in_if<Value> &signal) {
        inputs_.emplace_back([wires, &signal](afesim_wires &seen) {
            afesim_logic level = level_of(signal.read());
            wires.set(seen.value, level.value);
            wires.set(seen.unknown, level.unknown);
        });
    }

    template <class Value> void add_output(span wires, sc_core::sc_signal_inout_if<Value> &signal) {
        outputs_.emplace_back(
            [wires, &signal, value = Value(),
             shown = afesim_logic{UINT32_MAX, UINT32_MAX}](const afesim_wires &drive) mutable {
                afesim_logic level = {wires.get(drive.value), wires.get(drive.unknown)};
                if (level.value != shown.value || level.unknown != shown.unknown) {
                    shown = level;
                    assign(value, level);
                    signal.write(value);
                }
            });
    }

    static int64_t now() {
        return static_cast<int64_t>(sc_core::sc_time_stamp().value());
    }

    void catch_up() {
        if (connected_) {
            afesim_cosim_advance(host(), now());
        }
    }

    // Opened on first use, which may come before the ports are bound.
    afesim_cosim *up_to_date() override {
        if (!host()) {
            double tick = sc_core::sc_get_time_resolution().to_seconds() * 1e15;
            adopt(afesim_cosim_open(part_name_, name(), config_.c_str(), "pins", std::llround(tick),
                                    true));
        }
        catch_up();
        return host();
    }

    void log(afesim_severity severity, const char *text) override {
        const sc_core::sc_severity levels[] = {sc_core::SC_INFO, sc_core::SC_WARNING,
                                               sc_core::SC_ERROR};
        sc_core::sc_report_handler::report(levels[severity], "afesim", text, nullptr, 0);
    }

    void step() {
        afesim_wires seen = {};
        afesim_wires drive;
        int64_t delay = 0;
        for (const auto &read : inputs_) {
            read(seen);
        }
        unsigned flags = afesim_cosim_step(host(), now(), &seen, &drive, &delay);
        for (const auto &input : analog_inputs_) {
            afesim_cosim_set_volts(host(), input.first, input.second->read());
        }
        if (delay > 0) { // of two notifications, SystemC keeps the earlier
            wake_.notify(sc_core::sc_time::from_value(static_cast<sc_dt::uint64>(delay)));
        }
        obey(flags, drive);
    }

    void obey(unsigned flags, const afesim_wires &drive) {
        if (flags & AFESIM_COSIM_DRIVE) {
            for (const auto &write : outputs_) {
                write(drive);
            }
        }
        if (flags & AFESIM_COSIM_VOLTS) {
            for (const auto &output : analog_outputs_) {
                output.second->write(afesim_cosim_get_volts(host(), output.first));
            }
        }
        if (flags & AFESIM_COSIM_MESSAGE) {
            log_messages();
        }
        if ((flags & AFESIM_COSIM_STOP) && !stopped_) {
            stopped_ = true;
            sc_core::sc_stop();
        }
    }

    const char *part_name_;
    std::string config_;
    sc_core::sc_event wake_;
    std::vector<std::function<void()>> plans_;
    std::vector<std::function<void(afesim_wires &)>> inputs_;
    std::vector<std::function<void(const afesim_wires &)>> outputs_;
    std::vector<std::pair<int, const sc_core::sc_signal_in_if<double> *>> analog_inputs_;
    std::vector<std::pair<int, sc_core::sc_signal_inout_if<double> *>> analog_outputs_;
    bool connected_ = false;
    bool stopped_ = false;
};

} // namespace afesim

#endif
