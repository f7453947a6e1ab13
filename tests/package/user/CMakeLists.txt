# A project that uses veriroot. tests/package/run copies it out of the checkout, and says how it gets the library.
cmake_minimum_required(VERSION 3.21)
project(user LANGUAGES CXX)
enable_testing()

if(DEFINED GIT_URL)
  include(FetchContent)
  FetchContent_Declare(veriroot GIT_REPOSITORY ${GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(veriroot)
elseif(DEFINED SUBDIRECTORY)
  add_subdirectory(${SUBDIRECTORY} veriroot)
else()
  find_package(veriroot 0.1 REQUIRED ${COMPONENTS})
endif()

if(CMAKE_BUILD_TYPE OR CMAKE_CXX_FLAGS OR TARGET veriroot_cli OR TARGET veriroot_instances)
  message(FATAL_ERROR "veriroot changed the project that uses it")
endif()

add_executable(user ${SOURCES})
target_link_libraries(user PRIVATE veriroot::veriroot)
foreach(component IN LISTS COMPONENTS)
  target_link_libraries(user PRIVATE veriroot::${component})
endforeach()
# As system headers, the library's warnings would be hidden.
set_target_properties(user PROPERTIES NO_SYSTEM_FROM_IMPORTED ON)
target_compile_options(user PRIVATE -Wall -Wextra -Wpedantic -Werror)
