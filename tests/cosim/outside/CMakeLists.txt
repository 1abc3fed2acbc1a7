# A user's project. It finds an installed afesim, or with -DFROM_GIT=URL fetches one.
cmake_minimum_required(VERSION 3.18)
project(outside C CXX)

if(FROM_GIT)
  include(FetchContent)
  FetchContent_Declare(afesim GIT_REPOSITORY ${FROM_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(afesim)
else()
  find_package(afesim 0.1 REQUIRED)
endif()
enable_testing()

foreach(kind static shared)
  add_executable(example_${kind} example.c)
  target_link_libraries(example_${kind} PRIVATE afesim::${kind})
  add_test(NAME ${kind} COMMAND example_${kind})
  set_tests_properties(${kind} PROPERTIES PASS_REGULAR_EXPRESSION "code 21760")
endforeach()

add_test(NAME command COMMAND afesim::afesim describe vsp3200)

add_executable(systemc scanner_systemc.cpp)
target_compile_features(systemc PRIVATE cxx_std_17)
target_link_libraries(systemc PRIVATE afesim::cosim -lsystemc)
add_test(NAME systemc COMMAND systemc WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})

add_test(NAME icarus WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} COMMAND sh -c
         "iverilog -g2012 -y ${AFESIM_DATA_DIR}/icarus -m ${AFESIM_VPI_DIR}/afesim.vpi \
          scanner.v scanner_bench.v && vvp a.out")
set_tests_properties(systemc icarus PROPERTIES PASS_REGULAR_EXPRESSION "afe: PASSED")
