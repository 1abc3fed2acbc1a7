# Shell scripts that use the hosts as a user does. A host that is missing is a skip.

add_executable(afesim_replay replay/replay.c)
target_link_libraries(afesim_replay PRIVATE afesim_bench afesim_open afesim::cosim)
add_executable(afesim_dpi_delays dpi_delays.c)
target_include_directories(afesim_dpi_delays PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(afesim_dpi_delays PRIVATE afesim::cosim)
add_executable(afesim_misuse misuse.c)
target_link_libraries(afesim_misuse PRIVATE afesim::cosim)

function(cosim_test name needs gives script)
  add_test(NAME ${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${script} ${ARGN})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 FIXTURES_REQUIRED "${needs}"
                       FIXTURES_SETUP "${gives}" TIMEOUT 600
                       ENVIRONMENT "SOURCE=${PROJECT_SOURCE_DIR};BUILD=${PROJECT_BINARY_DIR}")
endfunction()

# A simulator cannot load a sanitized library, so that build has only the core as its host.
set(simulators verilator systemc icarus ghdl)
if(AFESIM_SANITIZE)
  set(simulators)
endif()

file(GLOB parts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/stimuli stimuli/*.yaml)
list(TRANSFORM parts REPLACE "\\.yaml$" "")
cosim_test(cosim-alone "" cosim-alone replay.sh alone)
cosim_test(cosim-core-set-up cosim-alone "" set-up.sh)
cosim_test(cosim-core-locale cosim-alone "" locale.sh)
cosim_test(cosim-core-misuse "" "" misuse.sh)
foreach(host core ${simulators})
  cosim_test(cosim-${host}-replay cosim-alone cosim-${host} replay.sh ${host})
  foreach(part ${parts})
    cosim_test(cosim-${host}-${part} cosim-${host} "" replay.sh ${host} ${part})
  endforeach()
endforeach()
if(NOT simulators)
  return()
endif()

foreach(host ${simulators})
  cosim_test(cosim-${host}-traps "" "" traps.sh ${host})
  cosim_test(cosim-${host}-examples "" "" examples.sh ${host})
endforeach()
cosim_test(cosim-ghdl-endings "" "" endings.sh ghdl)
cosim_test(cosim-systemc-endings "" "" endings.sh systemc)
cosim_test(cosim-verilator-stops "" "" stops.sh)
cosim_test(cosim-stepped "" "" stepped.sh)
if(AFESIM_INSTALL)
  cosim_test(install-package "" "" install.sh package)
  cosim_test(install-fetch-content "" "" install.sh fetch)
endif()

set(stamps)
afesim_generate(${CMAKE_CURRENT_SOURCE_DIR}/replay/replay.sv.in replay.sv)
afesim_generate(${CMAKE_CURRENT_SOURCE_DIR}/replay/replay.vhd.in replay.vhd)
afesim_generate(${CMAKE_CURRENT_SOURCE_DIR}/replay/replay.hpp.in replay_parts.hpp)
add_custom_target(afesim_replay_benches ALL DEPENDS ${stamps})

# The scripts compile the C++. This target is never built: it tells clang-tidy the flags.
find_program(VERILATOR verilator)
if(VERILATOR)
  enable_language(CXX)
  set(examples ${PROJECT_SOURCE_DIR}/tools/cosim/examples)
  execute_process(COMMAND ${VERILATOR} --cc ${examples}/scanner.v
                          --Mdir ${CMAKE_CURRENT_BINARY_DIR}/verilated)
  execute_process(COMMAND ${VERILATOR} --getenv VERILATOR_ROOT OUTPUT_VARIABLE root
                  OUTPUT_STRIP_TRAILING_WHITESPACE)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp ${examples}/*.cpp)
  add_library(afesim_linted OBJECT EXCLUDE_FROM_ALL ${sources})
  set_target_properties(afesim_linted PROPERTIES CXX_STANDARD 17 CXX_EXTENSIONS OFF)
  target_link_libraries(afesim_linted PRIVATE afesim::cosim)
  target_include_directories(afesim_linted SYSTEM PRIVATE ${root}/include
                             ${CMAKE_CURRENT_BINARY_DIR} ${CMAKE_CURRENT_BINARY_DIR}/verilated)
endif()
