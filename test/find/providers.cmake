# Dependency providers. test/support/cases.ts describes the layout.

#### find_package() asks the provider first, and searches if it does not provide: CMAKE_PROJECT_TOP_LEVEL_INCLUDES=provider.cmake
set(CMAKE_PREFIX_PATH ${CMAKE_SOURCE_DIR}/prefix)
find_package(Given 1.2 EXACT REQUIRED COMPONENTS a b OPTIONAL_COMPONENTS "" c)
find_package(Real CONFIG)
find_package(Absent QUIET)
set(Stale_FOUND TRUE)
find_package(Stale QUIET)
get_property(found GLOBAL PROPERTY PACKAGES_FOUND)
get_property(missing GLOBAL PROPERTY PACKAGES_NOT_FOUND)
show(Given_FOUND Given_DIR Real_FOUND Real_CONFIG Absent_FOUND Stale_FOUND found missing)
## provider.cmake
macro(provide method name)
  message(STATUS "> ${method} ${name} [${ARGN}] ${ARGC} in '${CMAKE_FIND_PACKAGE_NAME}'")
  if("${name}" STREQUAL Given)
    set(Given_FOUND TRUE)
  endif()
endmacro()
cmake_language(SET_DEPENDENCY_PROVIDER provide SUPPORTED_METHODS FIND_PACKAGE)
## prefix/RealConfig.cmake

#### a provider may search itself, and is asked for what the package needs: CMAKE_PROJECT_TOP_LEVEL_INCLUDES=provider.cmake
find_package(Outer REQUIRED)
show(Outer_FOUND Inner_FOUND)
## provider.cmake
macro(provide method name)
  message(STATUS "> ${method} ${name} [${ARGN}]")
  find_package(${name} ${ARGN} BYPASS_PROVIDER PATHS ${CMAKE_SOURCE_DIR}/prefix)
endmacro()
cmake_language(SET_DEPENDENCY_PROVIDER provide SUPPORTED_METHODS FIND_PACKAGE)
## prefix/OuterConfig.cmake
include(CMakeFindDependencyMacro)
find_dependency(Inner)
## prefix/InnerConfig.cmake

#### a function provides only through its caller's scope: CMAKE_PROJECT_TOP_LEVEL_INCLUDES=provider.cmake
set(CMAKE_DISABLE_FIND_PACKAGE_Disabled ON)
set(CMAKE_REQUIRE_FIND_PACKAGE_Passed ON)
find_package(Kept QUIET)
find_package(Passed)
find_package(Disabled)
show(Kept_FOUND Passed_FOUND Disabled_FOUND)
## provider.cmake
function(Provide method name)
  message(STATUS "> ${name} [${ARGN}]")
  set(Kept_FOUND TRUE)
  set(Passed_FOUND yes PARENT_SCOPE)
endfunction()
cmake_language(SET_DEPENDENCY_PROVIDER PROVIDE SUPPORTED_METHODS FIND_PACKAGE)

#### FetchContent asks the provider, which may decline or fetch: CMAKE_PROJECT_TOP_LEVEL_INCLUDES=provider.cmake
include(FetchContent)
set(FETCHCONTENT_BASE_DIR ${CMAKE_BINARY_DIR}/CMakeFiles/fetched)
set(FETCHCONTENT_SOURCE_DIR_LOCAL ${CMAKE_SOURCE_DIR}/sub)
foreach(name Given Declined Forwarded Local)
  FetchContent_Declare(${name} SOURCE_DIR ${CMAKE_SOURCE_DIR}/sub)
  FetchContent_MakeAvailable(${name} ${name})
endforeach()
show(given_POPULATED given_SOURCE_DIR declined_SOURCE_DIR forwarded_POPULATED local_SOURCE_DIR)
find_package(Absent QUIET)
## provider.cmake
macro(provide method name)
  message(STATUS "> ${method} ${name} [${ARGN}]")
  if("${name}" STREQUAL Given)
    FetchContent_SetPopulated(Given SOURCE_DIR /given)
  elseif("${name}" STREQUAL Forwarded)
    FetchContent_MakeAvailable(Forwarded)
  endif()
endmacro()
cmake_language(SET_DEPENDENCY_PROVIDER provide SUPPORTED_METHODS FETCHCONTENT_MAKEAVAILABLE_SERIAL)
## sub/CMakeLists.txt
show(CMAKE_CURRENT_BINARY_DIR)

#### the two methods lead to each other: CMAKE_PROJECT_TOP_LEVEL_INCLUDES=provider.cmake
include(FetchContent)
set(FETCHCONTENT_BASE_DIR ${CMAKE_BINARY_DIR}/CMakeFiles/fetched)
FetchContent_Declare(Searched SOURCE_DIR ${CMAKE_SOURCE_DIR}/sub FIND_PACKAGE_ARGS NAMES other)
FetchContent_Declare(Overriding SOURCE_DIR ${CMAKE_SOURCE_DIR}/sub OVERRIDE_FIND_PACKAGE)
FetchContent_MakeAvailable(Searched)
find_package(Overriding)
show(Searched_FOUND Overriding_FOUND)
## provider.cmake
macro(provide)
  message(STATUS "> ${ARGN}")
endmacro()
cmake_language(SET_DEPENDENCY_PROVIDER provide SUPPORTED_METHODS FIND_PACKAGE FETCHCONTENT_MAKEAVAILABLE_SERIAL)
## sub/CMakeLists.txt

#### the last provider counts, and an empty name clears it: CMAKE_PROJECT_TOP_LEVEL_INCLUDES=provider.cmake
find_package(Late QUIET)
## provider.cmake
macro(first)
  message(STATUS "> first ${ARGN}")
endmacro()
macro(second)
  message(STATUS "> second ${ARGN}")
endmacro()
cmake_language(SET_DEPENDENCY_PROVIDER first SUPPORTED_METHODS FIND_PACKAGE)
cmake_language(SET_DEPENDENCY_PROVIDER second SUPPORTED_METHODS FIND_PACKAGE)
find_package(Early QUIET)
cmake_language(SET_DEPENDENCY_PROVIDER "")

#### BYPASS_PROVIDER outside a provider: CMAKE_PROJECT_TOP_LEVEL_INCLUDES=provider.cmake
find_package(Absent QUIET BYPASS_PROVIDER)
show(Absent_FOUND)
## provider.cmake
macro(provide)
  message(STATUS "> ${ARGN}")
endmacro()
cmake_language(SET_DEPENDENCY_PROVIDER provide SUPPORTED_METHODS FIND_PACKAGE)

#### refuses a provider that asks itself without end: CMAKE_PROJECT_TOP_LEVEL_INCLUDES=provider.cmake CMAKE_MAXIMUM_RECURSION_DEPTH=30
find_package(Thing)
## provider.cmake
macro(provide method name)
  find_package(${name})
endmacro()
cmake_language(SET_DEPENDENCY_PROVIDER provide SUPPORTED_METHODS FIND_PACKAGE)

#### refuses to go on after a provider's error: CMAKE_PROJECT_TOP_LEVEL_INCLUDES=provider.cmake
find_package(Thing)
message(STATUS "> went on")
## provider.cmake
macro(provide)
  list(NOPE)
endmacro()
cmake_language(SET_DEPENDENCY_PROVIDER provide SUPPORTED_METHODS FIND_PACKAGE)

#### refuses a required package that nobody has: CMAKE_PROJECT_TOP_LEVEL_INCLUDES=provider.cmake
find_package(Thing REQUIRED)
## provider.cmake
macro(provide)
  set(Thing_FOUND FALSE)
endmacro()
cmake_language(SET_DEPENDENCY_PROVIDER provide SUPPORTED_METHODS FIND_PACKAGE)

#### refuses a provider that the project sets
cmake_language(SET_DEPENDENCY_PROVIDER show SUPPORTED_METHODS FIND_PACKAGE)

#### refuses a provider from another file that project() reads: CMAKE_PROJECT_INCLUDE=provider.cmake
## provider.cmake
cmake_language(SET_DEPENDENCY_PROVIDER show SUPPORTED_METHODS FIND_PACKAGE)

#### refuses an unknown command: CMAKE_PROJECT_TOP_LEVEL_INCLUDES=provider.cmake
## provider.cmake
cmake_language(SET_DEPENDENCY_PROVIDER absent SUPPORTED_METHODS FIND_PACKAGE)

#### refuses an unknown method: CMAKE_PROJECT_TOP_LEVEL_INCLUDES=provider.cmake
## provider.cmake
cmake_language(SET_DEPENDENCY_PROVIDER show SUPPORTED_METHODS find_package)

#### refuses a provider without methods: CMAKE_PROJECT_TOP_LEVEL_INCLUDES=provider.cmake
## provider.cmake
cmake_language(SET_DEPENDENCY_PROVIDER show)

#### refuses methods without a provider: CMAKE_PROJECT_TOP_LEVEL_INCLUDES=provider.cmake
## provider.cmake
cmake_language(SET_DEPENDENCY_PROVIDER "" SUPPORTED_METHODS FIND_PACKAGE)
