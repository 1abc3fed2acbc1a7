// A part beside a model that a C++ bench steps, such as Verilator's without --timing. It is tied to
// the model's ports, which are plain variables. See docs/cosim/verilator.md.
#ifndef AFESIM_STEPPED_HPP
#define AFESIM_STEPPED_HPP

#include <afesim/detail/part.hpp>

#include <cstdio>
#include <limits>
#include <type_traits>
#include <vector>

namespace afesim {

class stepped : public detail::part {
  public:
    // `path` names the instance in the log. Times count in `tick` femtoseconds.
    stepped(const std::string &name, const std::string &path, const std::string &config = "",
            afesim_time tick = AFESIM_PS) {
        adopt(afesim_cosim_open(name.c_str(), path.c_str(), config.c_str(), "pins", tick, false));
    }

    ~stepped() override {
        catch_up();
    }

    // The part reads the pin from this variable, which for an analog pin is a double.
    template <class Value> void input(const char *pin, const Value &from) {
        span wires = tie<Value>(pin, AFESIM_INPUT);
        shared().seen.enabled |= wires.wires();
        if (sizeof from == 1) {
            bytes_.push_back({reinterpret_cast<const uint8_t *>(&from), wires.get(UINT64_MAX),
                              UINT64_C(1) << wires.lsb()});
        } else {
            words_.push_back({wires, variable(from), variable()});
        }
    }
    void input(const char *pin, const double &from) {
        analog_inputs_.push_back(
            {&from, &shared().volts[afesim_cosim_tie(host(), pin, AFESIM_INPUT, 0)]});
    }

    // A constant would be gone before it is read: tie a pin to a variable.
    template <class Value> void input(const char *pin, const Value &&from) = delete;

    // The part writes the pin to this variable. Z reads as 0, and X as noise.
    template <class Value> void output(const char *pin, Value &to) {
        outputs_.push_back({tie<Value>(pin, AFESIM_OUTPUT), variable(to), variable()});
    }
    void output(const char *pin, double &to) {
        analog_outputs_.push_back({&to, afesim_cosim_tie(host(), pin, AFESIM_OUTPUT, 0)});
    }

    // The model drives those bits of `from` that are set in `enable`, and reads the part in `to`.
    template <class Value>
    void inout(const char *pin, const Value &from, const Value &enable, Value &to) {
        span wires = tie<Value>(pin, AFESIM_INOUT);
        words_.push_back({wires, variable(from), variable(enable)});
        outputs_.push_back({wires, variable(to), variable()});
    }
    template <class Value>
    void inout(const char *, const Value &&, const Value &, Value &) = delete;
    template <class Value>
    void inout(const char *, const Value &, const Value &&, Value &) = delete;

    // Takes the inputs at `time` and writes the outputs. The first call gives the initial levels.
    void step(int64_t time) {
        if (now_ < 0 && time > 0) {
            exchange(0);
        }
        exchange(time);
    }

    // Gives the model the outputs that it would see at `time`, evaluates it, and takes its answer.
    template <class Model> void eval(Model &model, int64_t time) {
        if (now_ >= 0 && time >= next_time()) {
            exchange(time);
        }
        model.eval();
        step(time);
    }

    // No output changes before this time unless an input does. INT64_MAX for never.
    int64_t next_time() const {
        return now_ < 0 ? 0 : shared().due;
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

    // Most pins are one byte and one way, and these are read without a branch.
    struct byte_input {
        const uint8_t *from;
        uint64_t mask;
        uint64_t lowest_wire;
    };

    struct analog_input {
        const double *from;
        double *given;
    };

    struct analog_output {
        double *to;
        int number;
    };

    template <class Value> span tie(const char *pin, afesim_direction use) {
        int bits = std::numeric_limits<Value>::digits + std::is_signed<Value>::value;
        return span(host(), pin, afesim_cosim_tie(host(), pin, use, bits));
    }

    // Returns whether any has changed.
    bool read_logic() {
        afesim_wires &seen = shared().seen;
        uint64_t value = 0;
        uint64_t enabled = seen.enabled;
        for (const byte_input &port : bytes_) {
            value += (*port.from & port.mask) * port.lowest_wire;
        }
        for (const logic_port &port : words_) {
            uint32_t driven = port.enable.read(UINT32_MAX);
            port.wires.set(value, port.level.read() & driven);
            port.wires.set(enabled, driven);
        }
        bool changed = value != seen.value || enabled != seen.enabled;
        seen.value = value;
        seen.enabled = enabled;
        return changed;
    }

    bool give_volts(int64_t time) {
        bool changed = false;
        for (const analog_input &port : analog_inputs_) {
            if (*port.from != *port.given) {
                *port.given = *port.from;
                changed = true;
            }
        }
        if (changed) {
            afesim_cosim_take_volts(host(), time);
        }
        return changed;
    }

    // A step at which nothing changes and nothing is due is not passed on.
    void exchange(int64_t time) {
        bool needed = time >= next_time() || time < now_ || now_ < 0;
        if (time < now_) {
            catch_up(); // so that the part sees time go backwards
        }
        now_ = time;
        needed |= give_volts(time);
        needed |= read_logic();
        unsigned flags = needed ? afesim_cosim_step(host(), time) : 0;
        if (flags & ~static_cast<unsigned>(AFESIM_COSIM_WAKE)) {
            obey(flags);
        }
    }

    void obey(unsigned flags) {
        for (const logic_port &port : outputs_) {
            port.level.write(port.wires.get(shared().drive.value));
        }
        for (const analog_output &port : analog_outputs_) {
            *port.to = afesim_cosim_get_volts(host(), port.number);
        }
        if (flags & AFESIM_COSIM_MESSAGE) {
            log_messages();
        }
        stopped_ = (flags & AFESIM_COSIM_STOP) != 0;
    }

    void catch_up() {
        if (now_ >= 0) {
            afesim_cosim_advance(host(), now_);
        }
    }

    int64_t now() const override {
        return now_ < 0 ? 0 : now_;
    }
    afesim_cosim *up_to_date() override {
        catch_up();
        return host();
    }
    void log(afesim_severity, const char *text) override {
        std::puts(text);
    }

    std::vector<byte_input> bytes_;
    std::vector<logic_port> words_; // the other logic inputs, and the inouts
    std::vector<logic_port> outputs_;
    std::vector<analog_input> analog_inputs_;
    std::vector<analog_output> analog_outputs_;
    int64_t now_ = -1; // until the first step
    bool stopped_ = false;
};

} // namespace afesim

#endif
