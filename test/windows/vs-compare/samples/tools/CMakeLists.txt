# Every tool of MSBuild, with settings for the target and for single sources.
cmake_minimum_required(VERSION 3.31)
set(CMAKE_CONFIGURATION_TYPES Debug Release)
project(tools C CXX ASM_MARMASM ASM_NASM ASM_MASM)
include(../prologue.cmake)
empty_files(a.cpp b.c own.c a.rc h.h m.asm n.nasm arm.s s.hlsl i.idl app.manifest d.def v.natvis main.txt in.txt)
file(GLOB watched CONFIGURE_DEPENDS *.txt)
enable_testing()
add_subdirectory(sub)

add_custom_command(OUTPUT made.c COMMAND ${CMAKE_COMMAND} -E echo "50% $x a;b it's" > made.c
  DEPENDS ${CMAKE_BINARY_DIR}/in.txt archive BYPRODUCTS by.txt VERBATIM)
add_custom_command(OUTPUT listed.c COMMAND tool MAIN_DEPENDENCY ${CMAKE_BINARY_DIR}/main.txt DEPFILE listed.d)

add_executable(app a.cpp b.c own.c a.rc h.h m.asm n.nasm arm.s s.hlsl i.idl app.manifest v.natvis made.c listed.c)
target_include_directories(app SYSTEM PRIVATE system)
target_include_directories(app PRIVATE include)
target_compile_options(app PRIVATE /W4 /utf-8 /wd4001 $<$<COMPILE_LANGUAGE:C>:/wd4002> -Wother /DOPTION=1 /Ioption)
target_compile_definitions(app PRIVATE "TEXT=\"a b$@'\"" "LIST=a\;b" $<$<COMPILE_LANGUAGE:C>:ONLY_C>)
set_source_files_properties(own.c a.rc m.asm PROPERTIES
  COMPILE_DEFINITIONS OWN COMPILE_OPTIONS "/W3;/wd4003;-Wown" INCLUDE_DIRECTORIES ${CMAKE_SOURCE_DIR}/own)
set_source_files_properties(arm.s PROPERTIES LANGUAGE ASM_MARMASM)
target_link_options(app PRIVATE "/MANIFESTUAC:level='requireAdministrator'" /ignore:4099 /LIBPATH:flag /guard:cf)
target_link_directories(app PRIVATE libraries)
target_link_libraries(app archive dll objects ws2_32 -debug)
add_custom_command(TARGET app POST_BUILD COMMAND app COMMENT Done)

add_custom_target(action ALL COMMAND app x DEPENDS ${CMAKE_BINARY_DIR}/in.txt SOURCES h.h)
add_custom_command(TARGET action POST_BUILD COMMAND after)
add_test(NAME runs COMMAND app)
install(TARGETS app)
include(CPack)
