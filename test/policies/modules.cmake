# Policies of the standard modules, and those that remove one. test/support/cases.ts describes the layout.

#### CMP0072: C
foreach(name gl opengl glx)
  set(OPENGL_${name}_LIBRARY /their/lib${name}.so)
endforeach()
set(OPENGL_INCLUDE_DIR /their)
set(OPENGL_GLX_INCLUDE_DIR /their)
find_package(OpenGL QUIET)
show(OPENGL_LIBRARIES OpenGL_GL_PREFERENCE)

#### CMP0075: C
include(CheckIncludeFile)
set(CMAKE_REQUIRED_LIBRARIES absent)
check_include_file(stddef.h HAVE_STDDEF)

#### CMP0080
include(BundleUtilities)

#### CMP0084
find_package(Qt QUIET MODULE)

#### CMP0088
set(BISON_EXECUTABLE ${CMAKE_SOURCE_DIR}/bison)
find_package(BISON QUIET)
bison_target(parser a.y ${CMAKE_BINARY_DIR}/a.c)
add_custom_target(make_it DEPENDS ${BISON_parser_OUTPUTS})
#$ ninja -t commands make_it | grep -o '^cd [^ ]*'
## a.y
## bison
#!/bin/sh
echo 'bison (GNU Bison) 3.8'

#### CMP0093: CXX
set(Boost_NO_BOOST_CMAKE ON)
set(Boost_INCLUDE_DIR ${CMAKE_SOURCE_DIR})
find_package(Boost QUIET)
show(Boost_VERSION)
## boost/version.hpp
#define BOOST_VERSION 107000
#define BOOST_LIB_VERSION "1_70"

#### CMP0094
set(Python3_ROOT_DIR ${CMAKE_SOURCE_DIR}/old ${CMAKE_SOURCE_DIR}/new)
set(CMAKE_FIND_ROOT_PATH ${CMAKE_SOURCE_DIR})
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM ONLY)
find_package(Python3 QUIET)
show(Python3_EXECUTABLE)
## old/bin/python3.8
#!/bin/sh
case "$*" in
  *"'.'.join"*version_info*) printf 3.8.0 ;;
  *'version_info[0]'*) printf 3 ;;
  *) printf 'none;none;none;none;none' ;;
esac
## new/bin/python3.9
#!/bin/sh
case "$*" in
  *"'.'.join"*version_info*) printf 3.9.0 ;;
  *'version_info[0]'*) printf 3 ;;
  *) printf 'none;none;none;none;none' ;;
esac

#### CMP0097
include(ExternalProject)
ExternalProject_Add(other GIT_REPOSITORY ${CMAKE_SOURCE_DIR}/absent GIT_SUBMODULES "")

#### CMP0098
set(FLEX_EXECUTABLE ${CMAKE_SOURCE_DIR}/flex)
find_package(FLEX QUIET)
flex_target(scanner a.l ${CMAKE_BINARY_DIR}/a.c)
add_custom_target(make_it DEPENDS ${FLEX_scanner_OUTPUTS})
#$ ninja -t commands make_it | grep -o '^cd [^ ]*'
## a.l
## flex
#!/bin/sh
echo 'flex 2.6.4'

#### CMP0106
include(Documentation)

#### CMP0114
include(ExternalProject)
ExternalProject_Add(other SOURCE_DIR ${CMAKE_SOURCE_DIR} STEP_TARGETS build)
get_property(needed TARGET other PROPERTY MANUALLY_ADDED_DEPENDENCIES)
show(needed)

#### CMP0120
include(WriteCompilerDetectionHeader)

#### CMP0127
include(CMakeDependentOption)
set(A ON)
cmake_dependent_option(CHOICE "" ON "A AND (B OR A)" OFF)
show(CHOICE)

#### CMP0133: macos CMAKE_POLICY_WARNING_CMP0133=ON
set(CPACK_RESOURCE_FILE_LICENSE ${CMAKE_SOURCE_DIR}/a.h)
include(CPack)
show(CPACK_DMG_SLA_USE_RESOURCE_FILE_LICENSE)

#### CMP0135
include(ExternalProject)
ExternalProject_Add(other URL ${CMAKE_SOURCE_DIR}/other.tar)
## other.tar

#### CMP0138: C
set(CMAKE_C_FLAGS -fno-such-flag)
include(CheckIPOSupported)
check_ipo_supported(RESULT supported)
show(supported)

#### CMP0145
find_package(Dart QUIET MODULE)

#### CMP0146
set(_FindCUDA_testing ON)
find_package(CUDA QUIET MODULE)
show(_FindCUDA_included)

#### CMP0148
set(_FindPythonInterp_testing ON)
set(_FindPythonLibs_testing ON)
find_package(PythonInterp QUIET MODULE)
find_package(PythonLibs QUIET MODULE)
show(_FindPythonInterp_included _FindPythonLibs_included)

#### CMP0150
include(ExternalProject)
ExternalProject_Add(other GIT_REPOSITORY ../other.git)
## .git/HEAD
ref: refs/heads/main
## .git/config
[remote "origin"]
url = /repositories/sample.git
## .git/objects/none
## .git/refs/none

#### CMP0161: macos
include(CPack)
show(CPACK_PRODUCTBUILD_DOMAINS)

#### CMP0167
set(_FindBoost_testing ON)
find_package(Boost QUIET MODULE)
show(_FindBoost_included)

#### CMP0168
include(FetchContent)
set(FETCHCONTENT_BASE_DIR ${CMAKE_BINARY_DIR}/CMakeFiles/fetched)
FetchContent_Declare(other DOWNLOAD_COMMAND true)
FetchContent_MakeAvailable(other)
#$ ls CMakeFiles/fetched

#### CMP0169
include(FetchContent)
set(FETCHCONTENT_SOURCE_DIR_OTHER ${CMAKE_SOURCE_DIR})
FetchContent_Declare(other DOWNLOAD_COMMAND true)
FetchContent_Populate(other)

#### CMP0170: FETCHCONTENT_FULLY_DISCONNECTED=ON
include(FetchContent)
FetchContent_Declare(other DOWNLOAD_COMMAND true)
FetchContent_MakeAvailable(other)

#### CMP0172: CMAKE_POLICY_WARNING_CMP0172=ON
include(CPack)
show(CPACK_WIX_INSTALL_SCOPE)

#### CMP0173
include(CMakeFindFrameworks)

#### CMP0183
include(FeatureSummary)
set(A ON)
add_feature_info(feature "A AND (B OR A)" "")
get_property(enabled GLOBAL PROPERTY ENABLED_FEATURES)
show(enabled)

#### CMP0185
set(Ruby_EXECUTABLE /bin/true)
find_package(Ruby QUIET)
show(RUBY_EXECUTABLE)

#### CMP0188
find_package(GCCXML QUIET MODULE)

#### CMP0191
find_package(CABLE QUIET MODULE)

#### CMP0192: C CMAKE_INSTALL_PREFIX=/usr
include(GNUInstallDirs)
show(CMAKE_INSTALL_SYSCONFDIR CMAKE_INSTALL_FULL_SYSCONFDIR)

#### CMP0193: C CMAKE_INSTALL_PREFIX=/
include(GNUInstallDirs)
show(CMAKE_INSTALL_BINDIR)

#### CMP0196
include(CMakeDetermineVSServicePack)

#### CMP0206: CMAKE_POLICY_WARNING_CMP0206=ON
include(CPack)
show(CPACK_ARCHIVE_UID)
