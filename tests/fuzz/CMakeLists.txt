# The fuzz targets. An ordinary test build only compiles them, so that they cannot rot.

afesim_sources(sources tests/fuzz)
add_library(afesim_fuzz_targets OBJECT ${sources})
target_link_libraries(afesim_fuzz_targets PUBLIC afesim_bench afesim::static)

if(AFESIM_FUZZ)
  add_executable(afesim_fuzz)
  target_link_libraries(afesim_fuzz PRIVATE afesim_fuzz_targets)
  target_link_options(afesim_fuzz PRIVATE -fsanitize=fuzzer)
endif()
