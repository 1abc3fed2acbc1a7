// A part beside a model that a C++ bench steps, such as Verilator's without --timing. It is tied to
// the model's ports, which are plain variables. See docs/cosim/verilator.md.
#ifndef AFESIM_STEPPED_HPP
#define AFESIM_STEPPED_HPP

#include <afesim/part.hpp>

#include <cstdio>
#include <type_traits>
#include <vector>

namespace afesim {

class stepped : public part {
  public:
    // `path` names the instance in the log. Times count in `tick` femtoseconds.
    stepped(const std::string &name, const std::string &path, const std::string &config = "",
            afesim_time tick = AFESIM_PS) {
        adopt(afesim_cosim_open(name.c_str(), path.c_str(), config.c_str(), "pins", tick, false));
    }

    // The part reads the pin from this variable, which for an analog pin is a double.
    template <class Value> void input(const char *pin, const Value &from) {
        inputs_.push_back({span(host(), pin), variable(from), variable()});
    }
    void input(const char *pin, const double &from) {
        analog_inputs_.push_back({afesim_cosim_connect(host(), pin), &from, nullptr});
    }

    // A constant would be gone before it is read: tie a pin to a variable.
    template <class Value> void input(const char *pin, const Value &&from) = delete;

    // The part writes the pin to this variable. Z reads as 0, and X as noise.
    template <class Value> void output(const char *pin, Value &to) {
        outputs_.push_back({span(host(), pin), variable(to), variable()});
    }
    void output(const char *pin, double &to) {
        analog_outputs_.push_back({afesim_cosim_connect(host(), pin), nullptr, &to});
    }

    // The model drives those bits of `from` that are set in `enable`, and reads the part in `to`.
    template <class Value>
    void inout(const char *pin, const Value &from, const Value &enable, Value &to) {
        span wires(host(), pin);
        inputs_.push_back({wires, variable(from), variable(enable)});
        outputs_.push_back({wires, variable(to), variable()});
    }
    template <class Value>
    void inout(const char *, const Value &&, const Value &, Value &) = delete;
    template <class Value>
    void inout(const char *, const Value &, const Value &&, Value &) = delete;

    // Takes the inputs at `time` and writes the outputs. The first call gives the initial levels.
    void step(int64_t time) {
        if (!started_ && time > 0) {
            exchange(0);
        }
        exchange(time);
    }

    // Gives the model the outputs that it would see at `time`, evaluates it, and takes its answer.
    template <class Model> void eval(Model &model, int64_t time) {
        if (started_ && time >= due_) {
            exchange(time);
        }
        model.eval();
        step(time);
    }

    // No output changes before this time unless an input does. INT64_MAX for never.
    int64_t next_time() const {
        return due_;
    }

    // After a problem, or a violation that the set-up file says to stop at.
    bool stopped() const {
        return stopped_;
    }

  private:
    // An unsigned integer or bool of any size.
    class variable {
      public:
        variable() = default;
        template <class Value>
        explicit variable(const Value &at) : at_(const_cast<Value *>(&at)), size_(sizeof at) {
            static_assert(std::is_integral<Value>::value && sizeof(Value) <= sizeof(uint32_t),
                          "a logic pin needs an integer of at most 32 bits");
        }
        uint32_t read(uint32_t absent = 0) const {
            switch (size_) {
            case 0:
                return absent;
            case 1:
                return *static_cast<uint8_t *>(at_);
            case 2:
                return *static_cast<uint16_t *>(at_);
            default:
                return *static_cast<uint32_t *>(at_);
            }
        }
        void write(uint32_t bits) const {
            if (size_ == 1) {
                *static_cast<uint8_t *>(at_) = static_cast<uint8_t>(bits);
            } else if (size_ == 2) {
                *static_cast<uint16_t *>(at_) = static_cast<uint16_t>(bits);
            } else {
                *static_cast<uint32_t *>(at_) = bits;
            }
        }

      private:
        void *at_ = nullptr;
        size_t size_ = 0;
    };

    struct logic_port {
        span wires;
        variable level;
        variable enable;
    };

    struct analog_port {
        int number;
        const double *from;
        double *to;
    };

    void exchange(int64_t time) {
        afesim_wires seen = {};
        afesim_wires drive;
        int64_t delay = 0;
        for (const logic_port &port : inputs_) {
            uint32_t enabled = port.enable.read(UINT32_MAX);
            port.wires.set(seen.value, port.level.read() & enabled);
            port.wires.set(seen.enabled, enabled);
        }
        unsigned flags = afesim_cosim_step(host(), time, &seen, &drive, &delay);
        for (const analog_port &port : analog_inputs_) {
            afesim_cosim_set_volts(host(), port.number, *port.from);
        }
        started_ = true;
        due_ = delay ? time + delay : INT64_MAX;
        if (flags & ~static_cast<unsigned>(AFESIM_COSIM_WAKE)) {
            obey(flags, drive);
        }
    }

    void obey(unsigned flags, const afesim_wires &drive) {
        for (const logic_port &port : outputs_) {
            port.level.write(port.wires.get(drive.value));
        }
        for (const analog_port &port : analog_outputs_) {
            *port.to = afesim_cosim_get_volts(host(), port.number);
        }
        if (flags & AFESIM_COSIM_MESSAGE) {
            log_messages();
        }
        stopped_ = (flags & AFESIM_COSIM_STOP) != 0;
    }

    afesim_cosim *up_to_date() override {
        return host();
    }
    void log(afesim_severity, const char *text) override {
        std::puts(text);
    }

    std::vector<logic_port> inputs_;
    std::vector<logic_port> outputs_;
    std::vector<analog_port> analog_inputs_;
    std::vector<analog_port> analog_outputs_;
    int64_t due_ = 0;
    bool started_ = false;
    bool stopped_ = false;
};

} // namespace afesim

#endif
