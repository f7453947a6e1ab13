# What find_package(veriroot) reads. The components are compiled, mpfr, rational, special and mpi.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/veriroot-targets.cmake)
get_target_property(veriroot_headers veriroot::veriroot INTERFACE_INCLUDE_DIRECTORIES)
include(${CMAKE_CURRENT_LIST_DIR}/compiled.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/multiprecision.cmake)
if("mpi" IN_LIST veriroot_FIND_COMPONENTS)
  include(${CMAKE_CURRENT_LIST_DIR}/mpi.cmake)
endif()

foreach(veriroot_component IN LISTS veriroot_FIND_COMPONENTS)
  set(veriroot_${veriroot_component}_FOUND FALSE)
  if(TARGET veriroot::${veriroot_component})
    set(veriroot_${veriroot_component}_FOUND TRUE)
  elseif(veriroot_FIND_REQUIRED_${veriroot_component})
    set(veriroot_FOUND FALSE)
    string(CONCAT veriroot_NOT_FOUND_MESSAGE "veriroot::${veriroot_component} is not available. "
                  "The component rational needs Boost; mpfr needs Boost, MPFR and GMP; "
                  "special needs Arb or FLINT 3; mpi needs MPI.")
  endif()
endforeach()
