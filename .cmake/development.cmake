# What the program, the tests and the examples have in common. None of it reaches a project that uses the library.
option(VERIROOT_WERROR "Treat warnings as errors" ${VERIROOT_BUILD_TESTS})
set(CMAKE_CXX_EXTENSIONS OFF)

add_library(veriroot_strict INTERFACE)
target_compile_options(veriroot_strict INTERFACE -Wall -Wextra -Wpedantic $<$<BOOL:${VERIROOT_WERROR}>:-Werror>)
target_link_libraries(veriroot_strict INTERFACE veriroot::veriroot)
if(MINGW)
  # Each instance of a template takes a few sections, of which a plain object file holds only 32,767.
  target_compile_options(veriroot_strict INTERFACE -Wa,-mbig-obj)
endif()
if(TARGET veriroot::mpfr)
  # Only the headers: the program may link the static form of the libraries.
  target_include_directories(veriroot_strict SYSTEM INTERFACE ${VERIROOT_BOOST_INCLUDE_DIR} ${VERIROOT_GMP_INCLUDE_DIR}
                                                              ${VERIROOT_MPFR_INCLUDE_DIR})
  # Old versions of Boost use std::unary_function, which libc++ 16 hides.
  target_compile_definitions(veriroot_strict INTERFACE _LIBCPP_ENABLE_CXX17_REMOVED_UNARY_BINARY_FUNCTION)
endif()
target_link_libraries(veriroot_compiled PRIVATE veriroot_strict)
if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

# Sets the optimisation level of a target in a Release build. Compile time is most of the tests' time.
function(veriroot_optimize target level)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:${level}>)
endfunction()
