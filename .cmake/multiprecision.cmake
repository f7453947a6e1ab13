# Defines veriroot::rational where Boost is present, and veriroot::mpfr where MPFR and GMP are too. The installed
# package reads this file as well, so the machine that uses the library decides, and not the one that packed it.
option(VERIROOT_MULTIPRECISION "Look for Boost.Multiprecision, MPFR and GMP" ON)
if(NOT VERIROOT_MULTIPRECISION OR TARGET veriroot::rational)
  return()
endif()

find_path(VERIROOT_BOOST_INCLUDE_DIR boost/multiprecision/cpp_int.hpp HINTS ${Boost_INCLUDE_DIRS} ${BOOST_ROOT})
find_path(VERIROOT_GMP_INCLUDE_DIR gmp.h)
find_path(VERIROOT_MPFR_INCLUDE_DIR mpfr.h)
find_library(VERIROOT_GMP_LIBRARY gmp)
find_library(VERIROOT_MPFR_LIBRARY mpfr)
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
