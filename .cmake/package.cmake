# The install rules, the CMake and pkg-config files, and the archive. All of them can be moved once installed.
include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_DATADIR}/cmake/veriroot)
write_basic_package_version_file(veriroot-config-version.cmake COMPATIBILITY SameMinorVersion ARCH_INDEPENDENT)

cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_INCLUDEDIR BASE_DIRECTORY ${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig
           OUTPUT_VARIABLE headers_from_pc_file)
file(CONFIGURE OUTPUT veriroot.pc @ONLY CONTENT [[
includedir=${pcfiledir}/@headers_from_pc_file@

Name: veriroot
Description: @PROJECT_DESCRIPTION@
Version: @PROJECT_VERSION@
Cflags: -I${includedir} -pthread
Libs: -pthread
]])

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME library)
install(DIRECTORY include/veriroot TYPE INCLUDE)
install(TARGETS veriroot EXPORT veriroot-targets)
install(EXPORT veriroot-targets NAMESPACE veriroot:: DESTINATION ${package_folder})
install(FILES .cmake/veriroot-config.cmake .cmake/compiled.cmake .cmake/multiprecision.cmake .cmake/mpi.cmake
              ${PROJECT_BINARY_DIR}/veriroot-config-version.cmake DESTINATION ${package_folder})
install(FILES ${PROJECT_BINARY_DIR}/veriroot.pc DESTINATION ${CMAKE_INSTALL_DATADIR}/pkgconfig)
install(FILES LICENSE TYPE DOC)
if(TARGET veriroot_cli)
  install(TARGETS veriroot_cli COMPONENT program)
endif()
if(TARGET veriroot_check)
  install(TARGETS veriroot_check COMPONENT program)
endif()
if(TARGET veriroot_arb)
  install(TARGETS veriroot_arb COMPONENT program)
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ)
  if(NOT TARGET veriroot_cli)
    set(CPACK_PACKAGE_FILE_NAME veriroot-${PROJECT_VERSION})
  endif()
  set(CPACK_SOURCE_GENERATOR TGZ)
  set(CPACK_SOURCE_IGNORE_FILES "/\\\\.git/" "${PROJECT_SOURCE_DIR}/build[^/]*/" "/\\\\.cache/")
  include(CPack)
endif()
