# Defines veriroot::mpi if MPI is found. The search for it is slow, so this file is read only on request.
find_package(MPI 3 QUIET COMPONENTS CXX)
# FindMPI makes the target MPI::MPI_CXX even when it finds nothing.
if(NOT MPI_CXX_FOUND OR TARGET veriroot::mpi)
  return()
endif()

add_library(veriroot::mpi INTERFACE IMPORTED)
target_link_libraries(veriroot::mpi INTERFACE veriroot::veriroot MPI::MPI_CXX)
# A target from add_subdirectory must be visible to the parent project.
if(PROJECT_NAME STREQUAL "veriroot")
  set_target_properties(veriroot::mpi PROPERTIES IMPORTED_GLOBAL ON)
endif()
