# libafesim, static and shared. It needs libc and libm only.

afesim_sources(sources model chips)
add_library(afesim_objects OBJECT ${sources})
target_include_directories(afesim_objects PUBLIC ${PROJECT_SOURCE_DIR}
                                                 ${PROJECT_SOURCE_DIR}/model/include)
target_compile_definitions(afesim_objects PRIVATE AFESIM_VERSION_TEXT="${PROJECT_VERSION}")
target_compile_options(afesim_objects PRIVATE -fno-semantic-interposition)

add_library(afesim_shared SHARED $<TARGET_OBJECTS:afesim_objects>)
set_target_properties(afesim_shared PROPERTIES VERSION ${PROJECT_VERSION}
                                               SOVERSION ${PROJECT_VERSION_MAJOR})

# An archive shows its hidden symbols to the linker too. Joining the objects first lets those be
# made local, so that they cannot clash with a host simulator's.
set(joined ${PROJECT_BINARY_DIR}/afesim.o)
add_custom_command(
  OUTPUT ${joined}
  COMMAND ${CMAKE_LINKER} -r -o ${joined} $<TARGET_OBJECTS:afesim_objects>
  COMMAND ${CMAKE_OBJCOPY} --localize-hidden ${joined}
  DEPENDS afesim_objects $<TARGET_OBJECTS:afesim_objects>
  COMMAND_EXPAND_LISTS VERBATIM)
add_library(afesim_static STATIC ${joined})
set_target_properties(afesim_static PROPERTIES LINKER_LANGUAGE C)

foreach(kind static shared)
  set_target_properties(afesim_${kind} PROPERTIES OUTPUT_NAME afesim)
  target_include_directories(afesim_${kind}
                             INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/model/include>)
  target_link_libraries(afesim_${kind} PUBLIC m)
  add_library(afesim::${kind} ALIAS afesim_${kind})
endforeach()
