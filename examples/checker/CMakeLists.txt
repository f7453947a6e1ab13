# The checker shares no code with the library, so it does not link to it.
find_path(VERIROOT_MPFI_INCLUDE_DIR mpfi.h)
find_library(VERIROOT_MPFI_LIBRARY mpfi)
find_package(nlohmann_json 3 QUIET CONFIG)
if(NOT (VERIROOT_MPFI_INCLUDE_DIR AND VERIROOT_MPFI_LIBRARY AND VERIROOT_MPFR_LIBRARY AND nlohmann_json_FOUND))
  message(STATUS "veriroot: without MPFI and nlohmann-json there is no veriroot-check")
  return()
endif()

add_executable(veriroot_check main.cpp)
set_target_properties(veriroot_check PROPERTIES OUTPUT_NAME veriroot-check RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
target_compile_features(veriroot_check PRIVATE cxx_std_20)
target_compile_options(veriroot_check PRIVATE $<TARGET_PROPERTY:veriroot_strict,INTERFACE_COMPILE_OPTIONS>)
target_include_directories(veriroot_check SYSTEM PRIVATE ${VERIROOT_MPFI_INCLUDE_DIR})
target_link_libraries(veriroot_check PRIVATE nlohmann_json::nlohmann_json ${VERIROOT_MPFI_LIBRARY} ${VERIROOT_MPFR_LIBRARY}
                                             ${VERIROOT_GMP_LIBRARY})
veriroot_optimize(veriroot_check -O2)
