# The Makefile builds the benches. This target is never built: it tells clang-tidy the flags.

add_library(afesim_benchmark_linted OBJECT EXCLUDE_FROM_ALL measure.c)
target_compile_definitions(afesim_benchmark_linted PRIVATE _XOPEN_SOURCE=700)

find_program(VERILATOR verilator)
if(VERILATOR)
  enable_language(CXX)
  execute_process(COMMAND ${VERILATOR} --cc --prefix Vpeer -DSTEPPED -Wno-lint -Wno-MULTIDRIVEN
                          ${CMAKE_CURRENT_SOURCE_DIR}/peers/vsp3200_by_hand.sv
                          --Mdir ${CMAKE_CURRENT_BINARY_DIR}/verilated)
  execute_process(COMMAND ${VERILATOR} --getenv VERILATOR_ROOT OUTPUT_VARIABLE root
                  OUTPUT_STRIP_TRAILING_WHITESPACE)
  target_sources(afesim_benchmark_linted PRIVATE peers/stepped_bench.cpp peers/systemc_bench.cpp)
  set_target_properties(afesim_benchmark_linted PROPERTIES CXX_STANDARD 17 CXX_EXTENSIONS OFF)
  target_include_directories(afesim_benchmark_linted SYSTEM PRIVATE ${root}/include
                             ${CMAKE_CURRENT_BINARY_DIR}/verilated)
endif()
