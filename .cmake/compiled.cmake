# Defines veriroot::compiled from the sources in `veriroot_headers`. The installed package reads this file as well, so
# the library is built with the compiler and the flags of the project that uses it, and only if that links it.
if(TARGET veriroot::compiled)
  return()
endif()
add_library(veriroot_compiled STATIC EXCLUDE_FROM_ALL ${veriroot_headers}/veriroot/compiled/zeros.cpp
                                                      ${veriroot_headers}/veriroot/compiled/minimum.cpp
                                                      ${veriroot_headers}/veriroot/compiled/recording.cpp)
add_library(veriroot::compiled ALIAS veriroot_compiled)
set_target_properties(veriroot_compiled PROPERTIES CXX_EXTENSIONS OFF)
target_link_libraries(veriroot_compiled PUBLIC veriroot::veriroot)
target_compile_definitions(veriroot_compiled PUBLIC VERIROOT_COMPILED PRIVATE VERIROOT_FULL_SPEED)
# -O3 makes it slower to build, and no faster to run.
target_compile_options(veriroot_compiled PRIVATE $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU,Clang,AppleClang>>:-O2>)
if(BUILD_SHARED_LIBS)
  set_target_properties(veriroot_compiled PROPERTIES POSITION_INDEPENDENT_CODE ON)
endif()
