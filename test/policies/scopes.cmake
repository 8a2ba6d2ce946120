# Which setting of a policy counts, where it changes between a target, a command and the end of a directory.
# Each case leaves the policy as the test sets it for one part only. test/support/cases.ts describes the layout.

#### CMP0070 counts at the command
file(GENERATE OUTPUT made.txt INPUT a.h)
cmake_policy(SET CMP0070 NEW)
#$ ls made.txt ../source/made.txt; rm -f ../source/made.txt

#### CMP0076 counts at the command: C
cmake_policy(PUSH)
cmake_policy(SET CMP0076 NEW)
add_library(part a.c)
cmake_policy(POP)
target_sources(part PUBLIC a.h)
get_property(sources TARGET part PROPERTY INTERFACE_SOURCES)
show(sources)

#### CMP0081 counts at the target: C
add_executable(app main.c)
cmake_policy(SET CMP0081 NEW)
set_property(TARGET app PROPERTY LINK_DIRECTORIES $<1:relative>)

#### CMP0082 counts at the end of the directory
cmake_policy(PUSH)
cmake_policy(SET CMP0082 NEW)
add_subdirectory(sub)
install(CODE "message(top)")
cmake_policy(POP)
#$ $CMAKE --install .
## sub/CMakeLists.txt
install(CODE "message(sub)")

#### CMP0087 counts at the end of the directory
cmake_policy(PUSH)
cmake_policy(SET CMP0087 NEW)
install(CODE "message(\"$<1:text>\")")
cmake_policy(POP)
#$ $CMAKE --install .

#### CMP0099 counts at the target that links: C
add_executable(app main.c)
cmake_policy(SET CMP0099 NEW)
add_library(inner INTERFACE)
target_link_options(inner INTERFACE -s)
add_library(part STATIC a.c)
target_link_libraries(part PRIVATE inner)
target_link_libraries(app part)

#### CMP0101 counts at the command: C
cmake_policy(PUSH)
cmake_policy(SET CMP0101 NEW)
add_library(part a.c)
cmake_policy(POP)
target_compile_options(part PRIVATE -O1)
target_compile_options(part BEFORE PRIVATE -O2)

#### CMP0110 counts at the end of the directory
enable_testing()
cmake_policy(PUSH)
cmake_policy(SET CMP0110 NEW)
add_test(NAME "two words" COMMAND true)
cmake_policy(POP)

#### CMP0111 counts at the imported target
add_executable(theirs IMPORTED)
cmake_policy(SET CMP0111 NEW)
file(GENERATE OUTPUT out CONTENT $<TARGET_FILE:theirs>)

#### CMP0115 counts at the end of the directory: C
add_executable(app main)
add_subdirectory(sub)
## sub/CMakeLists.txt
cmake_policy(SET CMP0115 NEW)
target_sources(app PRIVATE ../a.c)

#### CMP0119 counts at the target: C CXX
add_library(part a.c)
cmake_policy(SET CMP0119 NEW)
set_property(SOURCE a.c PROPERTY LANGUAGE CXX)

#### CMP0124 counts where a function was defined
function(loop)
  foreach(item a)
  endforeach()
  show(item)
endfunction()
cmake_policy(SET CMP0124 NEW)
loop()

#### CMP0131 counts at the target, also inside other expressions: C
add_executable(app main.c)
cmake_policy(SET CMP0131 NEW)
add_library(inner INTERFACE)
target_compile_definitions(inner INTERFACE INNER)
set_property(TARGET inner PROPERTY GUARDED $<LINK_ONLY:inner>)
target_link_libraries(app PRIVATE $<GENEX_EVAL:$<TARGET_PROPERTY:inner,GUARDED>>)

#### CMP0158 counts at the command: C
enable_testing()
add_executable(app main.c)
set_property(TARGET app PROPERTY CROSSCOMPILING_EMULATOR /usr/bin/env)
add_test(NAME runs COMMAND app)
cmake_policy(SET CMP0158 NEW)

#### CMP0160 counts at the target
add_library(part INTERFACE)
cmake_policy(SET CMP0160 NEW)
set_property(TARGET part PROPERTY SOURCE_DIR elsewhere)

#### CMP0166 counts in the directory that asks: C
add_subdirectory(sub)
file(GENERATE OUTPUT out CONTENT "$<TARGET_PROPERTY:part,INTERFACE_LINK_DIRECTORIES>")
## sub/CMakeLists.txt
cmake_policy(SET CMP0166 NEW)
add_library(inner INTERFACE)
target_link_directories(inner INTERFACE /inner)
add_library(part STATIC ../a.c)
target_link_libraries(part PRIVATE inner)

#### CMP0178 counts at the command: C
enable_testing()
add_executable(app main.c)
set_property(TARGET app PROPERTY TEST_LAUNCHER "/usr/bin/env;;last")
add_test(NAME runs COMMAND app)
cmake_policy(SET CMP0178 NEW)

#### CMP0181 counts at the target: C
set(CMAKE_MODULE_LINKER_FLAGS_DEBUG "LINKER:-z,defs")
set(CMAKE_BUILD_TYPE Debug)
add_library(plugin MODULE a.c)
cmake_policy(SET CMP0181 NEW)

#### CMP0189 counts at file(GENERATE)
add_library(inner INTERFACE)
target_link_libraries(inner INTERFACE m)
add_library(outer INTERFACE)
target_link_libraries(outer INTERFACE inner)
file(GENERATE OUTPUT out CONTENT "$<TARGET_PROPERTY:outer,INTERFACE_LINK_LIBRARIES>")
cmake_policy(SET CMP0189 NEW)

#### CMP0200 counts at the imported target: C CMAKE_BUILD_TYPE=Release
add_library(theirs INTERFACE IMPORTED)
cmake_policy(SET CMP0200 NEW)
cmake_policy(SET CMP0199 NEW)
set_target_properties(theirs PROPERTIES IMPORTED_CONFIGURATIONS "Debug;Fast" MAP_IMPORTED_CONFIG_RELEASE "Small;Fast"
  INTERFACE_COMPILE_DEFINITIONS "SMALL=$<CONFIG:Small>;FAST=$<CONFIG:Fast>")
add_executable(app main.c)
target_link_libraries(app theirs)

#### CMP0210 counts at the target: C
set(CMAKE_C_LINK_FLAGS "-s LINKER:-z,defs")
set(CMAKE_C_LINK_FLAGS_DEBUG -g3)
set(CMAKE_BUILD_TYPE Debug)
add_executable(app main.c)
add_library(part SHARED a.c)
cmake_policy(SET CMP0210 NEW)

#### CMP0181 reaches the flags that create a target: C
cmake_policy(SET CMP0210 OLD)
set(CMAKE_C_LINK_FLAGS LINKER:-z,defs)
set(CMAKE_SHARED_LIBRARY_CREATE_C_FLAGS "-shared LINKER:-s")
add_executable(app main.c)
add_library(part SHARED a.c)
