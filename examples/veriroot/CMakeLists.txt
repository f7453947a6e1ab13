# The search, compiled once for each number type. The program and the tests share it.
add_library(veriroot_instances STATIC EXCLUDE_FROM_ALL instances/complex.cpp)
if(TARGET veriroot::mpfr)
  target_sources(veriroot_instances PRIVATE instances/mpfr.cpp instances/rational.cpp)
endif()
veriroot_optimize(veriroot_instances -O2)
target_include_directories(veriroot_instances INTERFACE .)
target_link_libraries(veriroot_instances PUBLIC veriroot_strict veriroot::compiled)

if(NOT VERIROOT_BUILD_PROGRAM)
  return()
endif()

find_package(CLI11 2.1 QUIET CONFIG)
if(NOT CLI11_FOUND)
  message(FATAL_ERROR "The program needs CLI11 2.1 or later, which was not found. "
                      "Install it (libcli11-dev on Debian and Ubuntu), or give its prefix as -DCLI11_ROOT=FOLDER. "
                      "The library does not need it: to go on without the program, add -DVERIROOT_BUILD_PROGRAM=OFF.")
endif()

add_library(veriroot_program OBJECT with_double.cpp input.cpp solving.cpp verifying.cpp minimizing.cpp narrowing.cpp
                                    arguments.cpp point.cpp files.cpp monitor.cpp watchdog.cpp delivery.cpp output.cpp
                                    certifying.cpp following.cpp plotting.cpp stationary.cpp table.cpp platform.cpp main.cpp)
target_compile_definitions(veriroot_program PRIVATE VERIROOT_VERSION="${PROJECT_VERSION}" VERIROOT_FULL_SPEED)
target_link_libraries(veriroot_program PUBLIC veriroot_instances PRIVATE CLI11::CLI11)
veriroot_optimize(veriroot_program -O2)
if(TARGET veriroot::mpfr)
  target_sources(veriroot_program PRIVATE with_mpfr.cpp with_rational.cpp)
else()
  message(STATUS "veriroot: without Boost, MPFR and GMP the program works in double only")
  target_sources(veriroot_program PRIVATE without_multiprecision.cpp)
endif()

# The time of these goes to the arithmetic of their types, or is too short to count.
set_source_files_properties(arguments.cpp with_mpfr.cpp with_rational.cpp instances/rational.cpp
                            PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)

if(VERIROOT_MPI)
  target_sources(veriroot_program PRIVATE with_mpi.cpp)
  target_link_libraries(veriroot_program PUBLIC veriroot::mpi)
else()
  target_sources(veriroot_program PRIVATE without_mpi.cpp)
endif()

set_target_properties(veriroot_program PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set_source_files_properties(arguments.cpp platform.cpp with_mpfr.cpp with_rational.cpp with_mpi.cpp without_mpi.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_executable(veriroot_cli)
set_target_properties(veriroot_cli PROPERTIES OUTPUT_NAME veriroot RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
target_link_libraries(veriroot_cli PRIVATE veriroot_program)

# Loading shared libraries takes longer than solving a small model.
option(VERIROOT_STATIC_PROGRAM "Link the program statically where the system allows it" ON)
set(archives "")
if(TARGET veriroot::mpfr)
  foreach(library IN ITEMS ${VERIROOT_MPFR_LIBRARY} ${VERIROOT_GMP_LIBRARY})
    cmake_path(REPLACE_EXTENSION library ${CMAKE_STATIC_LIBRARY_SUFFIX})
    list(APPEND archives ${library})
  endforeach()
endif()
set(static OFF)
if(VERIROOT_STATIC_PROGRAM AND NOT VERIROOT_MPI AND NOT CMAKE_CROSSCOMPILING
   AND NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  # With an old C library, static threads link and then fail, so the check must run.
  include(CheckCXXSourceRuns)
  set(CMAKE_REQUIRED_LINK_OPTIONS -static)
  set(CMAKE_REQUIRED_LIBRARIES ${archives} Threads::Threads)
  check_cxx_source_runs("#include <thread>\nint main() { std::thread([] {}).join(); }" VERIROOT_CAN_LINK_STATICALLY)
  set(static ${VERIROOT_CAN_LINK_STATICALLY})
  # A static program sorts its unwinding tables at the first exception, which takes 4 ms, and the algebra gives up by
  # throwing one. With these the tables are not registered at the start, so the linker's sorted index is used.
  set(sorted LINKER:--eh-frame-hdr,--wrap=__register_frame_info,--wrap=__deregister_frame_info)
  list(APPEND CMAKE_REQUIRED_LINK_OPTIONS ${sorted})
  check_cxx_source_runs("#include <thread>
    int main() { std::thread([] { try { throw 1; } catch (int) {} }).join(); }" VERIROOT_CAN_UNWIND_BY_INDEX)
endif()
if(static)
  target_link_options(veriroot_cli PRIVATE -static "$<$<BOOL:${VERIROOT_CAN_UNWIND_BY_INDEX}>:${sorted}>")
  target_link_libraries(veriroot_cli PRIVATE veriroot_instances ${archives})
else()
  target_link_libraries(veriroot_cli PRIVATE veriroot_instances $<TARGET_NAME_IF_EXISTS:veriroot::mpfr>)
endif()

if(NOT TARGET veriroot::special)
  message(STATUS "veriroot: without Arb the program has no special functions")
  return()
endif()
add_library(veriroot_with_arb OBJECT with_arb.cpp)
target_link_libraries(veriroot_with_arb PUBLIC veriroot_instances veriroot::special)
veriroot_optimize(veriroot_with_arb -O1)
if(NOT static)
  target_link_libraries(veriroot_cli PRIVATE veriroot_with_arb)
  return()
endif()
# Debian has no static Arb. So the static program hands a model that needs it to a twin that has the shared libraries.
add_executable(veriroot_arb)
set_target_properties(veriroot_arb PROPERTIES OUTPUT_NAME veriroot-arb
                                              RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
target_link_libraries(veriroot_arb PRIVATE veriroot_program veriroot_with_arb veriroot_instances
                                           $<TARGET_NAME_IF_EXISTS:veriroot::mpfr>)
target_sources(veriroot_cli PRIVATE to_twin.cpp)
add_dependencies(veriroot_cli veriroot_arb)
