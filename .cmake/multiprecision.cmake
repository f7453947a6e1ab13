# Defines veriroot::rational where Boost is present, veriroot::mpfr where MPFR and GMP are too, and veriroot::special
# where Arb or FLINT 3 is. The installed package reads this file as well, so the machine that uses the library decides,
# and not the one that packed it.
option(VERIROOT_MULTIPRECISION "Look for Boost.Multiprecision, MPFR, GMP and Arb" ON)
if(NOT VERIROOT_MULTIPRECISION OR TARGET veriroot::rational OR TARGET veriroot::special)
  return()
endif()

# Sets the cache entry `result` to the place of a header (`kind` is path) or a library. It looks first under NAME_ROOT,
# as a variable or in the environment, for each NAME that follows. CMake does that only inside find_package(NAME).
function(veriroot_find kind result file)
  set(roots "")
  foreach(name IN LISTS ARGN)
    file(TO_CMAKE_PATH "$ENV{${name}_ROOT}" from_environment)
    list(APPEND roots ${${name}_ROOT} ${from_environment})
  endforeach()
  # What was found under other roots no longer counts.
  if(DEFINED ${result}_ROOTS AND NOT "${${result}_ROOTS}" STREQUAL "${roots}")
    unset(${result} CACHE)
  endif()
  set(${result}_ROOTS "${roots}" CACHE INTERNAL "")

  set(folders "")
  foreach(root IN LISTS roots)
    get_filename_component(root "${root}" ABSOLUTE BASE_DIR "${CMAKE_SOURCE_DIR}")
    file(GLOB versioned "${root}/include/boost-*")
    list(APPEND folders ${root}/include ${root}/include/${CMAKE_LIBRARY_ARCHITECTURE} ${versioned} ${root}/lib
         ${root}/lib/${CMAKE_LIBRARY_ARCHITECTURE} ${root}/lib64 ${root})
  endforeach()
  cmake_language(CALL find_${kind} ${result} ${file} PATHS ${folders} NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
  if(roots AND NOT ${result})
    message(WARNING "veriroot: ${ARGV3}_ROOT is ${roots}, but ${file} is not there. The usual places are tried.")
  endif()
  cmake_language(CALL find_${kind} ${result} ${file})
endfunction()

# A project that has found Boost already must not get a second copy.
find_path(VERIROOT_BOOST_INCLUDE_DIR boost/multiprecision/cpp_int.hpp PATHS ${Boost_INCLUDE_DIRS} NO_DEFAULT_PATH)
veriroot_find(path VERIROOT_BOOST_INCLUDE_DIR boost/multiprecision/cpp_int.hpp Boost BOOST)
veriroot_find(path VERIROOT_GMP_INCLUDE_DIR gmp.h GMP)
veriroot_find(path VERIROOT_MPFR_INCLUDE_DIR mpfr.h MPFR)
veriroot_find(library VERIROOT_GMP_LIBRARY gmp GMP)
veriroot_find(library VERIROOT_MPFR_LIBRARY mpfr MPFR)

# A target from add_subdirectory must be visible to the parent project.
set(veriroot_scope "")
if(PROJECT_NAME STREQUAL "veriroot")
  set(veriroot_scope GLOBAL)
endif()

veriroot_find(path VERIROOT_FLINT_INCLUDE_DIR flint/flint.h FLINT)
veriroot_find(library VERIROOT_FLINT_LIBRARY flint FLINT)
set(veriroot_arb_headers ${VERIROOT_FLINT_INCLUDE_DIR} ${VERIROOT_MPFR_INCLUDE_DIR} ${VERIROOT_GMP_INCLUDE_DIR})
set(veriroot_arb_libraries ${VERIROOT_FLINT_LIBRARY} ${VERIROOT_MPFR_LIBRARY} ${VERIROOT_GMP_LIBRARY})
if(VERIROOT_FLINT_INCLUDE_DIR AND NOT EXISTS ${VERIROOT_FLINT_INCLUDE_DIR}/flint/arb.h)
  # Before FLINT 3, Arb was a library of its own, which Debian calls flint-arb.
  veriroot_find(path VERIROOT_ARB_INCLUDE_DIR arb_hypgeom.h Arb ARB FLINT)
  veriroot_find(library VERIROOT_ARB_LIBRARY "NAMES;flint-arb;arb" Arb ARB FLINT)
  list(APPEND veriroot_arb_headers ${VERIROOT_ARB_INCLUDE_DIR})
  list(PREPEND veriroot_arb_libraries ${VERIROOT_ARB_LIBRARY})
endif()
if(NOT "${veriroot_arb_headers};${veriroot_arb_libraries}" MATCHES "-NOTFOUND")
  add_library(veriroot::special INTERFACE IMPORTED ${veriroot_scope})
  target_include_directories(veriroot::special INTERFACE ${veriroot_arb_headers})
  target_link_libraries(veriroot::special INTERFACE veriroot::veriroot ${veriroot_arb_libraries})
endif()

if(NOT VERIROOT_BOOST_INCLUDE_DIR)
  return()
endif()
add_library(veriroot::rational INTERFACE IMPORTED ${veriroot_scope})
target_include_directories(veriroot::rational INTERFACE ${VERIROOT_BOOST_INCLUDE_DIR})
target_link_libraries(veriroot::rational INTERFACE veriroot::veriroot)
if(NOT VERIROOT_GMP_INCLUDE_DIR OR NOT VERIROOT_GMP_LIBRARY)
  return()
endif()
target_include_directories(veriroot::rational INTERFACE ${VERIROOT_GMP_INCLUDE_DIR})
target_link_libraries(veriroot::rational INTERFACE ${VERIROOT_GMP_LIBRARY})

if(VERIROOT_MPFR_INCLUDE_DIR AND VERIROOT_MPFR_LIBRARY)
  add_library(veriroot::mpfr INTERFACE IMPORTED ${veriroot_scope})
  target_include_directories(veriroot::mpfr INTERFACE ${VERIROOT_BOOST_INCLUDE_DIR} ${VERIROOT_GMP_INCLUDE_DIR}
                                                      ${VERIROOT_MPFR_INCLUDE_DIR})
  target_link_libraries(veriroot::mpfr INTERFACE veriroot::veriroot ${VERIROOT_MPFR_LIBRARY} ${VERIROOT_GMP_LIBRARY})
endif()
