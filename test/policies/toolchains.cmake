# Policies of compilers, platforms and checks. test/support/cases.ts describes the layout.

#### CMP0066: C CMAKE_POLICY_WARNING_CMP0066=ON
set(CMAKE_C_FLAGS_DEBUG -DWANTED)
set(CMAKE_TRY_COMPILE_CONFIGURATION Debug)
try_compile(COMPILES ${CMAKE_BINARY_DIR} ${CMAKE_SOURCE_DIR}/check.c)
## check.c
int main(void) { return WANTED; }

#### CMP0067: C CMAKE_POLICY_WARNING_CMP0067=ON
set(CMAKE_C_STANDARD 99)
try_compile(COMPILES ${CMAKE_BINARY_DIR} ${CMAKE_SOURCE_DIR}/check.c)
## check.c
int main(void) { return sizeof(char[__STDC_VERSION__ == 199901 ? 1 : -1]); }

#### CMP0068: C macos CMAKE_SUPPRESS_DEVELOPER_WARNINGS=ON
# CMake's warning has no place, and ours has the target's.
add_library(part SHARED a.c)
set_target_properties(part PROPERTIES BUILD_WITH_INSTALL_RPATH ON INSTALL_NAME_DIR /installed)

#### CMP0071: CXX
set(Qt5Core_VERSION_MAJOR 5)
set(Qt5Core_VERSION_MINOR 15)
add_executable(Qt5::moc IMPORTED)
set_property(TARGET Qt5::moc PROPERTY IMPORTED_LOCATION /bin/true)
add_custom_command(OUTPUT made.cpp COMMAND touch made.cpp)
add_executable(app main.cpp made.cpp)
set_property(TARGET app PROPERTY AUTOMOC ON)
#$ ninja -t commands app_autogen | grep -c 'touch made'

#### CMP0089: bare CMAKE_POLICY_WARNING_CMP0089=ON
project(sample NONE)
set(CMAKE_C_COMPILER_ID XLClang)
enable_language(C)
show(CMAKE_C_COMPILER_ID)

#### CMP0091: C msvc
set(CMAKE_MSVC_RUNTIME_LIBRARY MultiThreaded)
add_library(part a.c)

#### CMP0092: C msvc
add_library(part a.c)

#### CMP0100: CXX
set(Qt5Core_VERSION_MAJOR 5)
set(Qt5Core_VERSION_MINOR 15)
add_executable(Qt5::moc IMPORTED)
set_property(TARGET Qt5::moc PROPERTY IMPORTED_LOCATION ${CMAKE_SOURCE_DIR}/moc)
set(CMAKE_AUTOMOC_COMPILER_PREDEFINES OFF)
add_executable(app main.cpp widget.hh)
set_property(TARGET app PROPERTY AUTOMOC ON)
#$ ninja app_autogen >/dev/null; grep -c moc_widget app_autogen/mocs_compilation.cpp
## widget.hh
class Widget {
  Q_OBJECT
};
## moc
#!/bin/sh
while [ $# -gt 0 ]; do
  if [ "$1" = -o ]; then touch "$2"; fi
  shift
done

#### CMP0117: CXX msvc
add_executable(app main.cpp)

#### CMP0129: bare CMAKE_POLICY_WARNING_CMP0129=ON
project(sample NONE)
set(CMAKE_C_COMPILER_ID LCC)
set(CMAKE_C_SIMULATE_ID GNU)
set(CMAKE_C_SIMULATE_VERSION 9.3.0)
enable_language(C)
show(CMAKE_C_COMPILER_ID CMAKE_C_COMPILER_VERSION CMAKE_C_SIMULATE_ID)

#### CMP0132: C
set(compiler "$ENV{CC}")
show(compiler)

#### CMP0136: C watcom
set(CMAKE_WATCOM_RUNTIME_LIBRARY MultiThreadedDLL)
add_library(part a.c)

#### CMP0137
set(CMAKE_TRY_COMPILE_PLATFORM_VARIABLES PASSED)
set(PASSED ON)
try_compile(CONFIGURES ${CMAKE_BINARY_DIR}/CMakeFiles/inner ${CMAKE_SOURCE_DIR}/inner inner)
## inner/CMakeLists.txt
cmake_minimum_required(VERSION 3.20)
project(inner NONE)
if(NOT PASSED)
  add_custom_target(fail ALL COMMAND false)
endif()

#### CMP0141: C msvc
set(CMAKE_MSVC_DEBUG_INFORMATION_FORMAT Embedded)
add_library(part a.c)

#### CMP0151: CXX
set(Qt5Core_VERSION_MAJOR 5)
set(Qt5Core_VERSION_MINOR 15)
add_executable(Qt5::moc IMPORTED)
set_property(TARGET Qt5::moc PROPERTY IMPORTED_LOCATION /bin/true)
add_executable(app main.cpp)
set_property(TARGET app PROPERTY AUTOMOC ON)

#### CMP0184: C msvc
set(CMAKE_MSVC_RUNTIME_CHECKS StackFrameErrorCheck)
add_library(part a.c)

#### CMP0194: C msvc
enable_language(ASM)
show(CMAKE_ASM_COMPILER)

#### CMP0197: C msvc
add_executable(app main.c)
add_library(part STATIC a.c)

#### CMP0202: C msvc
add_library(part SHARED a.c)
set_target_properties(part PROPERTIES PDB_NAME symbols DEBUG_POSTFIX _d)
file(GENERATE OUTPUT out CONTENT "$<TARGET_PDB_FILE_NAME:part> $<TARGET_PDB_FILE_BASE_NAME:part>")

#### CMP0203: C msvc
add_library(part SHARED a.c)
add_library(plugin MODULE a.c)
add_library(archive STATIC a.c)

#### CMP0204: C msvc
add_library(plain a.c)
add_library(wide a.c)
target_compile_definitions(wide PRIVATE _UNICODE)

#### CMP0104
include(${TEST_FOLDER}/policies/nvcc.cmake)
add_library(part kernel.cu)
## kernel.cu

#### CMP0105: CMAKE_CUDA_ARCHITECTURES=75
include(${TEST_FOLDER}/policies/nvcc.cmake)
add_executable(app kernel.cu)
set_property(TARGET app PROPERTY CUDA_SEPARABLE_COMPILATION ON)
target_link_options(app PRIVATE -s $<DEVICE_LINK:-lineinfo>)
#$ ninja -t commands app | grep -c lineinfo
## kernel.cu
