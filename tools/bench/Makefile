# Builds the benches into the current folder. tools/bench/run gives AFESIM, the folder of a build.

here := $(dir $(lastword $(MAKEFILE_LIST)))
VPATH = $(here) $(here)peers
config = $(AFESIM)/bin/afesim-config
wrappers = $(AFESIM)/share/afesim
headers = $(wildcard $(AFESIM)/include/afesim/vsp*.hpp $(here)../cosim/include/afesim/*.hpp \
                     $(here)../cosim/include/afesim/detail/*)
kit := $(shell verilator --getenv VERILATOR_ROOT)/include

FAST = -O3 -march=native -flto=auto -DNDEBUG
VERILATE = verilator --cc --prefix Vpeer -O3 --x-assign fast --x-initial fast --noassert \
           --no-trace-params -Wno-lint -Wno-MULTIDRIVEN
VERILATED = $(CXX) $(FAST) -std=c++17 -fcoroutines -DVL_TIME_CONTEXT -I$(kit) -I$(kit)/vltstd
runtime = verilated.o verilated_threads.o verilated_timing.o verilated_vcd_c.o verilated_dpi.o
by_hand = bench.sv vsp3200_by_hand.sv

measure: measure.c
	$(CC) -O2 -o $@ $<

# Verilator's own makefile would compile these again for each bench.
$(runtime): %.o: $(kit)/%.cpp
	$(VERILATED) -c -o $@ $<

# $(call verilated,VERILATOR FLAGS,COMPILER FLAGS). A model is fastest as one translation unit, and
# without --trace unless it writes a trace.
define verilated
rm -rf $@.dir
$(VERILATE) --Mdir $@.dir $(1) $(filter %.sv,$^)
cat $@.dir/*.cpp >$@.cpp
$(VERILATED) -I$@.dir -o $@ $@.cpp $(filter %.cpp %.o,$^) $(2) -pthread
endef
timed = --timing --main --top-module bench

verilator: $(by_hand) $(runtime)
	$(call verilated,$(timed))
verilator-vcd: $(by_hand) $(runtime)
	$(call verilated,$(timed) --trace,-DVM_TRACE=1)
verilator-rtl: $(by_hand) image_pipeline.sv $(runtime)
	$(call verilated,$(timed) --trace -DWITH_RTL,-DVM_TRACE=1)
verilator-afesim: bench.sv $(wrappers)/systemverilog/vsp3200.sv $(runtime)
	$(call verilated,$(timed) -DAFESIM,$$($(config) --libs))

stepped: vsp3200_by_hand.sv stepped_bench.cpp bench.hpp $(runtime)
	$(call verilated,-DSTEPPED)
stepped-vcd: vsp3200_by_hand.sv stepped_bench.cpp bench.hpp $(runtime)
	$(call verilated,-DSTEPPED --trace,-DVM_TRACE=1)
stepped-afesim: stepped_bench.cpp bench.hpp $(headers)
	$(CXX) $(FAST) -std=c++17 -DAFESIM -o $@ $< $$($(config) --cflags) $$($(config) --libs)

systemc: systemc_bench.cpp bench.hpp vsp3200_by_hand.hpp
	$(CXX) $(FAST) -std=c++17 -o $@ $< -lsystemc
systemc-afesim: systemc_bench.cpp bench.hpp $(headers)
	$(CXX) $(FAST) -std=c++17 -DAFESIM -o $@ $< $$($(config) --cflags) $$($(config) --libs) \
	    -lsystemc

icarus: $(by_hand)
	iverilog -g2012 -o $@ $^
icarus-afesim: bench.sv $(wrappers)/icarus/vsp3200.v
	iverilog $$($(config) --icarus) -DAFESIM -o $@ $<

# These two need no other build to write a trace.
systemc-vcd icarus-vcd: %-vcd: %
	ln -sf $< $@
