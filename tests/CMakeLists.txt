find_package(Catch2 REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)
if(NOT TARGET veriroot::mpfr)
  message(FATAL_ERROR "The tests need Boost, MPFR and GMP; tests/run installs them.")
endif()

add_library(veriroot_testing INTERFACE)
target_include_directories(veriroot_testing INTERFACE .)
target_compile_definitions(veriroot_testing INTERFACE VERIROOT_SHARED_INSTANCES
                                                      VERIROOT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_compile_options(veriroot_testing INTERFACE -UNDEBUG)
# At -Og, GCC 12 takes the constructor of its own std::stop_source for a use of an uninitialised value.
target_compile_options(veriroot_testing INTERFACE $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
# The linker keeps the first copy of each inline function, which should be an optimised one.
target_link_options(veriroot_testing INTERFACE $<TARGET_OBJECTS:veriroot_compiled>)
target_link_libraries(veriroot_testing INTERFACE veriroot_instances veriroot::mpfr)

add_library(test_main OBJECT support/main.cpp)
target_link_libraries(test_main PUBLIC Catch2::Catch2 veriroot_strict)
target_compile_definitions(test_main INTERFACE CATCH_CONFIG_FAST_COMPILE)
veriroot_optimize(test_main -O0)

# One program for each folder, compiled as one translation unit.
file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)
if(NOT TARGET veriroot::special)
  list(FILTER sources EXCLUDE REGEX "^special/")
endif()
foreach(source IN LISTS sources)
  cmake_path(GET source PARENT_PATH folder)
  if(NOT TARGET test_${folder})
    add_executable(test_${folder})
    target_link_libraries(test_${folder} PRIVATE test_main veriroot_testing)
    set_target_properties(test_${folder} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
    veriroot_optimize(test_${folder} -Og)
    add_test(NAME ${folder} COMMAND test_${folder})
  endif()
  target_sources(test_${folder} PRIVATE ${source})
endforeach()
if(TARGET test_special)
  target_link_libraries(test_special PRIVATE veriroot::special)
endif()

include(snippets.cmake)
add_test(NAME layout COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/layout.py)

if(TARGET veriroot_cli)
  add_test(NAME program COMMAND Python3::Interpreter -B -m unittest discover -s ${CMAKE_CURRENT_SOURCE_DIR}/program)
  set(variables VERIROOT=$<TARGET_FILE:veriroot_cli> VERIROOT_EMULATOR=${CMAKE_CROSSCOMPILING_EMULATOR}
                VERIROOT_HAS_ARB=$<TARGET_EXISTS:veriroot::special>)
  if(TARGET veriroot_check)
    list(APPEND variables VERIROOT_CHECK=$<TARGET_FILE:veriroot_check>)
  endif()
  set_tests_properties(program PROPERTIES ENVIRONMENT "${variables}")
endif()

include(optional.cmake)

string(STRIP "${CMAKE_CXX_COMPILER} ${CMAKE_CXX_COMPILER_ARG1}" compiler)
add_test(NAME mistakes COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/mistakes/run)
set_tests_properties(mistakes PROPERTIES ENVIRONMENT "CXX=${compiler}")

# It reads test vectors that are not part of the project, so it is built but not run here.
if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/conformance/itf1788.cpp)
  add_executable(itf1788 EXCLUDE_FROM_ALL conformance/itf1788.cpp)
  target_link_libraries(itf1788 PRIVATE veriroot_testing)
  veriroot_optimize(itf1788 -Og)
endif()

# These build for this machine, and run what they build.
if(CMAKE_CROSSCOMPILING)
  return()
endif()
foreach(form archive git subdirectory flags roots)
  add_test(NAME package_${form} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/run ${form})
  set_tests_properties(package_${form} PROPERTIES ENVIRONMENT "CXX=${compiler}" COST 100)
endforeach()
