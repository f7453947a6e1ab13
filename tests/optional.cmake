# The tests of the headers that need MPI or Eigen, where those are installed.
include(${PROJECT_SOURCE_DIR}/.cmake/mpi.cmake)
if(TARGET veriroot::mpi AND MPIEXEC_EXECUTABLE)
  add_executable(test_ranks mpi/ranks.cpp)
  target_link_libraries(test_ranks PRIVATE veriroot_testing veriroot::mpi)
  veriroot_optimize(test_ranks -O0)
  add_test(NAME ranks COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/mpi/launch 3 $<TARGET_FILE:test_ranks>)
  set_tests_properties(ranks PROPERTIES TIMEOUT 120 ENVIRONMENT MPIEXEC=${MPIEXEC_EXECUTABLE})
endif()

# The program as VERIROOT_MPI builds it, from the objects that are compiled already.
if(TARGET test_ranks AND TARGET veriroot_cli)
  add_executable(veriroot_on_ranks ${PROJECT_SOURCE_DIR}/examples/veriroot/with_mpi.cpp)
  target_link_libraries(veriroot_on_ranks PRIVATE "$<FILTER:$<TARGET_OBJECTS:veriroot_program>,EXCLUDE,_mpi\\.cpp>"
                                                  veriroot_instances veriroot::mpfr veriroot::mpi)
  add_dependencies(veriroot_on_ranks veriroot_program)
  veriroot_optimize(veriroot_on_ranks -O0)
  add_test(NAME program_on_ranks COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/program/on_ranks.py)
  set_tests_properties(program_on_ranks PROPERTIES
                       ENVIRONMENT "VERIROOT=$<TARGET_FILE:veriroot_on_ranks>;MPIEXEC=${MPIEXEC_EXECUTABLE}")
endif()

find_package(Eigen3 3.4 QUIET NO_MODULE)
if(Eigen3_FOUND)
  add_executable(test_eigen eigen/vectors.cpp)
  target_link_libraries(test_eigen PRIVATE test_main veriroot_testing Eigen3::Eigen)
  veriroot_optimize(test_eigen -O0)
  add_test(NAME eigen COMMAND test_eigen)
endif()
