# afesim_add_suite(NAME name PATHS path... [SHARDS count] [JOBS count] [FLAGS flag...])
#
# Registers `afesim regress` with CTest, as one test or as shards and their merge. Paths are relative
# to the current source folder. The reports go to the folder `name` in the current binary folder.
function(afesim_add_suite)
  cmake_parse_arguments(PARSE_ARGV 0 suite "" "NAME;SHARDS;JOBS" "PATHS;FLAGS")
  if(NOT suite_NAME OR NOT suite_PATHS OR suite_UNPARSED_ARGUMENTS OR suite_KEYWORDS_MISSING_VALUES
     OR NOT "${suite_SHARDS};${suite_JOBS}" MATCHES "^([1-9][0-9]*)?;([1-9][0-9]*)?$")
    message(FATAL_ERROR "Expected afesim_add_suite(NAME name PATHS path... [SHARDS count] "
                        "[JOBS count] [FLAGS flag...])")
  endif()
  if(TARGET afesim::afesim)
    set(program $<TARGET_FILE:afesim::afesim>)
  else()
    find_program(AFESIM_PROGRAM afesim REQUIRED)
    set(program ${AFESIM_PROGRAM})
  endif()
  if(NOT suite_JOBS)
    set(suite_JOBS 1)
  endif()
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/${suite_NAME})
  set(regress ${program} regress --jobs ${suite_JOBS} --output ${folder} ${suite_FLAGS} --
              ${suite_PATHS})
  set(properties WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR} PROCESSORS ${suite_JOBS})

  if(NOT suite_SHARDS)
    add_test(NAME ${suite_NAME} COMMAND ${regress})
    set_tests_properties(${suite_NAME} PROPERTIES ${properties})
    return()
  endif()

  set(shards "")
  set(results "")
  foreach(shard RANGE 1 ${suite_SHARDS})
    set(command ${regress})
    list(INSERT command 2 --shard ${shard}/${suite_SHARDS})
    add_test(NAME ${suite_NAME}-shard-${shard} COMMAND ${command})
    list(APPEND shards ${suite_NAME}-shard-${shard})
    list(APPEND results ${folder}/shard-${shard}.json)
  endforeach()
  set_tests_properties(${shards} PROPERTIES ${properties} FIXTURES_REQUIRED ${suite_NAME})

  # The shards are no fixture of the merge, which would then be skipped when a case fails. Clearing
  # their results first keeps an earlier run's from standing in for one that was not run.
  add_test(NAME ${suite_NAME}-clear
           COMMAND ${CMAKE_COMMAND} -E rm -f ${results} ${folder}/results.json ${folder}/junit.xml
                   ${folder}/index.html)
  set_tests_properties(${suite_NAME}-clear PROPERTIES FIXTURES_SETUP ${suite_NAME})
  add_test(NAME ${suite_NAME}-merge COMMAND ${program} merge --output ${folder} ${results})
  set_tests_properties(${suite_NAME}-merge PROPERTIES DEPENDS "${shards}"
                                                      FIXTURES_REQUIRED ${suite_NAME})
endfunction()
