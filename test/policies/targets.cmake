# Policies of targets, their sources and their commands. test/support/cases.ts describes the layout.

#### CMP0069: C
add_executable(app main.c)
set_property(TARGET app PROPERTY INTERPROCEDURAL_OPTIMIZATION ON)

#### CMP0073: C
add_library(part a.c)
target_link_libraries(part m)

#### CMP0076: C
add_library(part a.c)
add_subdirectory(sub)
get_property(sources TARGET part PROPERTY SOURCES)
show(sources)
## sub/CMakeLists.txt
target_sources(part PRIVATE main.c $<1:a.h>)
## sub/main.c

#### CMP0076 in an interface
add_library(part INTERFACE)
target_sources(part INTERFACE a.c)
get_property(sources TARGET part PROPERTY INTERFACE_SOURCES)
show(sources)

#### CMP0079: C
add_subdirectory(sub)
target_link_libraries(app PRIVATE m)
## sub/CMakeLists.txt
add_executable(app ../main.c)

#### CMP0079 in an interface: C
add_library(local INTERFACE IMPORTED)
target_link_libraries(local INTERFACE m)
add_subdirectory(sub)
target_link_libraries(part INTERFACE local)
add_executable(app main.c)
target_link_libraries(app part)
get_property(libraries TARGET part PROPERTY INTERFACE_LINK_LIBRARIES)
string(REGEX REPLACE "::@[^;]+" "::@" libraries "${libraries}")
show(libraries)
## sub/CMakeLists.txt
add_library(part ../a.c)

#### CMP0081: C
add_executable(app main.c)
set_property(TARGET app PROPERTY LINK_DIRECTORIES relative)

#### CMP0083: C
set(CMAKE_C_LINK_PIE_SUPPORTED ON)
set(CMAKE_C_LINK_NO_PIE_SUPPORTED ON)
add_executable(movable main.c)
add_executable(fixed main.c)
add_executable(silent main.c)
set_property(TARGET movable PROPERTY POSITION_INDEPENDENT_CODE ON)
set_property(TARGET fixed PROPERTY POSITION_INDEPENDENT_CODE OFF)

#### CMP0095: C
add_executable(app main.c)
set_property(TARGET app PROPERTY INSTALL_RPATH "\${ORIGIN}/lib;$ORIGIN/other")
install(TARGETS app DESTINATION bin)

#### CMP0099: C
add_library(inner INTERFACE)
target_link_options(inner INTERFACE -s)
target_link_directories(inner INTERFACE /inner)
add_library(part STATIC a.c)
target_link_libraries(part PRIVATE inner)
add_executable(app main.c)
target_link_libraries(app part)

#### CMP0101: C
add_library(part a.c)
target_compile_options(part PUBLIC -O1)
target_compile_options(part BEFORE PUBLIC -O2)

#### CMP0103
add_library(one INTERFACE)
add_library(two INTERFACE)
export(TARGETS one FILE out.cmake)
export(TARGETS two FILE out.cmake)

#### CMP0107
add_library(real INTERFACE)
add_library(taken INTERFACE IMPORTED)
add_library(taken ALIAS real)

#### CMP0108: C
add_library(part SHARED a.c)
add_library(same ALIAS part)
target_link_libraries(part PRIVATE same)

#### CMP0111: C
add_library(theirs STATIC IMPORTED)
add_executable(app main.c)
target_link_libraries(app theirs)

#### CMP0112: C CMAKE_POLICY_WARNING_CMP0112=ON
add_library(part a.c)
add_custom_target(ask COMMAND echo $<TARGET_FILE_DIR:part>)
#$ ninja -n ask | grep -c libpart

#### CMP0115: C
add_executable(app main)

#### CMP0116
add_subdirectory(sub)
#$ ninja >/dev/null; ninja -n | grep -c Generating
## sub/CMakeLists.txt
add_custom_command(OUTPUT out COMMAND touch input out COMMAND echo "out: input" > out.d
  DEPFILE ${CMAKE_CURRENT_BINARY_DIR}/out.d VERBATIM)
add_custom_target(make_it ALL DEPENDS out)

#### CMP0118: C
add_subdirectory(sub)
add_library(part ${CMAKE_BINARY_DIR}/sub/made.c)
## sub/CMakeLists.txt
add_custom_target(make_it COMMAND touch made.c)
set_property(SOURCE ${CMAKE_CURRENT_BINARY_DIR}/made.c PROPERTY GENERATED ON)

#### CMP0118 with odd values
set_property(SOURCE a.c PROPERTY GENERATED ON)
set_property(SOURCE a.c PROPERTY GENERATED OFF)
get_property(generated SOURCE a.c PROPERTY GENERATED)
show(generated)

#### CMP0119: C CXX
add_library(part a.c)
set_property(SOURCE a.c PROPERTY LANGUAGE CXX)

#### CMP0128: C CMAKE_POLICY_WARNING_CMP0128=ON
add_library(strict a.c)
set_property(TARGET strict PROPERTY C_EXTENSIONS OFF)
add_library(usual a.c)
set_property(TARGET usual PROPERTY C_STANDARD 17)

#### CMP0131: C
add_library(inner INTERFACE)
target_compile_definitions(inner INTERFACE INNER)
add_executable(app main.c)
target_link_libraries(app PRIVATE $<LINK_ONLY:inner>)

#### CMP0154: C
add_custom_command(OUTPUT private.h COMMAND touch private.h)
add_library(part a.c private.h)
target_sources(part PUBLIC FILE_SET HEADERS FILES a.h)
add_executable(app main.c)
target_link_libraries(app part)
#$ ninja -t commands CMakeFiles/app.dir/main.c.o | grep -c private.h

#### CMP0155: CXX
set(CMAKE_CXX_SCANDEP_SOURCE "scan <SOURCE> <DYNDEP_FILE>")
set(CMAKE_CXX_MODULE_MAP_FORMAT gcc)
set(CMAKE_CXX_MODULE_MAP_FLAG -fmodules-ts)
set(CMAKE_CXX_COMPILE_FEATURES cxx_std_20)
set(CMAKE_CXX20_COMPILE_FEATURES cxx_std_20)
add_executable(app main.cpp)
target_compile_features(app PRIVATE cxx_std_20)

#### CMP0156: C
set(CMAKE_C_LINK_LIBRARIES_PROCESSING ORDER=FORWARD DEDUPLICATION=ALL)
add_library(one STATIC a.c)
add_library(two STATIC a.c)
target_link_libraries(one two)
target_link_libraries(two one)
add_executable(app main.c)
target_link_libraries(app one)

#### CMP0158: C
enable_testing()
add_executable(app main.c)
set_property(TARGET app PROPERTY CROSSCOMPILING_EMULATOR /usr/bin/env)
add_test(NAME runs COMMAND app)

#### CMP0160
add_library(part INTERFACE)
set_property(TARGET part PROPERTY BINARY_DIR elsewhere)
set_property(TARGET part PROPERTY ALIAS_GLOBAL ON)
set_target_properties(part PROPERTIES IMPORTED ON)

#### CMP0163
add_subdirectory(sub)
get_property(generated SOURCE ${CMAKE_BINARY_DIR}/sub/made.c PROPERTY GENERATED)
get_source_file_property(also ${CMAKE_BINARY_DIR}/sub/made.c GENERATED)
show(generated also)
## sub/CMakeLists.txt
add_custom_command(OUTPUT made.c COMMAND touch made.c)

#### CMP0164: C
set_property(GLOBAL PROPERTY TARGET_SUPPORTS_SHARED_LIBS FALSE)
add_library(part SHARED a.c)

#### CMP0166: C
add_library(inner INTERFACE)
target_link_options(inner INTERFACE -s)
add_library(part STATIC a.c)
target_link_libraries(part PRIVATE inner)
file(GENERATE OUTPUT out CONTENT "$<TARGET_PROPERTY:part,INTERFACE_LINK_OPTIONS>")

#### CMP0171
add_custom_target(codegen)

#### CMP0171 with the keyword
add_custom_command(OUTPUT out COMMAND touch out CODEGEN)
add_custom_target(make_it DEPENDS out)
#$ ninja codegen >/dev/null; ls out

#### CMP0175
add_custom_target(steps)
add_custom_command(TARGET steps COMMAND true)
add_custom_command(TARGET steps POST_BUILD COMMAND true DEPENDS a.c)
add_custom_command(TARGET steps PRE_BUILD POST_BUILD COMMAND true)
add_custom_command(OUTPUT out POST_BUILD COMMAND true)
add_custom_command(OUTPUT out APPEND COMMAND true BYPRODUCTS other)

#### CMP0178: C
enable_testing()
add_executable(app main.c)
set_property(TARGET app PROPERTY TEST_LAUNCHER "/usr/bin/env;;last")
add_test(NAME runs COMMAND app)

#### CMP0179: C
set(CMAKE_C_LINK_LIBRARIES_PROCESSING ORDER=REVERSE DEDUPLICATION=ALL)
add_library(one STATIC a.c)
add_library(two STATIC a.c)
target_link_libraries(two one)
add_executable(app main.c)
target_link_libraries(app one two)

#### CMP0181: C
set(CMAKE_EXE_LINKER_FLAGS "LINKER:-z,defs")
set(CMAKE_SHARED_LINKER_FLAGS "LINKER:SHELL:-s")
add_executable(app main.c)
add_library(part SHARED a.c)

#### CMP0187
add_custom_command(OUTPUT made.h COMMAND touch made.h)
add_custom_command(OUTPUT made COMMAND touch made)
add_custom_target(both SOURCES ${CMAKE_BINARY_DIR}/made.h ${CMAKE_BINARY_DIR}/made)
#$ ninja -t commands both | grep -o 'touch.*' | sort

#### CMP0189
add_library(inner INTERFACE)
target_link_libraries(inner INTERFACE m)
add_library(outer INTERFACE)
target_link_libraries(outer INTERFACE inner)
file(GENERATE OUTPUT out CONTENT "$<TARGET_PROPERTY:outer,INTERFACE_LINK_LIBRARIES>")

#### CMP0199: C CMAKE_BUILD_TYPE=Release
add_library(theirs STATIC IMPORTED)
set_target_properties(theirs PROPERTIES
  IMPORTED_CONFIGURATIONS Fast IMPORTED_LOCATION_FAST /their/libfast.a MAP_IMPORTED_CONFIG_RELEASE "Fast;Small"
  INTERFACE_COMPILE_DEFINITIONS "FAST=$<CONFIG:Fast>;SMALL=$<CONFIG:Small>;RELEASE=$<CONFIG:Release>")
add_executable(app main.c)
target_link_libraries(app theirs)

#### CMP0200: C CMAKE_BUILD_TYPE=Release
add_library(theirs STATIC IMPORTED)
set_target_properties(theirs PROPERTIES
  IMPORTED_CONFIGURATIONS Debug IMPORTED_LOCATION_DEBUG /their/libdebug.a IMPORTED_LOCATION_RELEASE /their/libfast.a)
add_executable(app main.c)
target_link_libraries(app theirs)

#### CMP0208
add_library(part INTERFACE)
install(TARGETS part EXPORT set)
export(EXPORT set FILE "")

#### CMP0209: C
add_executable(app main.c)
target_sources(app PUBLIC FILE_SET HEADERS FILES a.h)
set_property(TARGET app PROPERTY VERIFY_INTERFACE_HEADER_SETS ON)

#### CMP0210: C
set(CMAKE_C_LINK_FLAGS -s)
add_executable(app main.c)
add_library(part SHARED a.c)
add_library(plugin MODULE a.c)
