# Defines veriroot::rational where Boost is present, and veriroot::mpfr where MPFR and GMP are too. The installed
# package reads this file as well, so the machine that uses the library decides, and not the one that packed it.
option(VERIROOT_MULTIPRECISION "Look for Boost.Multiprecision, MPFR and GMP" ON)
if(NOT VERIROOT_MULTIPRECISION OR TARGET veriroot::rational)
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
if(NOT VERIROOT_BOOST_INCLUDE_DIR)
  return()
endif()

# A target from add_subdirectory must be visible to the parent project.
set(veriroot_scope "")
if(PROJECT_NAME STREQUAL "veriroot")
  set(veriroot_scope GLOBAL)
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
