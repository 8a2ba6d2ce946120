# The properties that shape projects and solutions, and names that XML or MSBuild could misread.
cmake_minimum_required(VERSION 3.31)
set(CMAKE_CONFIGURATION_TYPES Debug Release)
project(properties C CXX)
include(../prologue.cmake)
empty_files(a.cpp b.c c.c d.c e.cpp a.rc s.hlsl t.txt u.txt w.txt i.png h.h x.def shown.c x.obj "é d/ü&'@#.c" "é d/5%$.c")
add_subdirectory(ex EXCLUDE_FROM_ALL)
add_subdirectory(in)

add_executable(not_in_all EXCLUDE_FROM_ALL b.c)
add_executable(not_ticked b.c)
set_target_properties(not_ticked PROPERTIES
  EXCLUDE_FROM_DEFAULT_BUILD_RELEASE ON FOLDER A/B PROJECT_LABEL Label VS_SOLUTION_DEPLOY ON)

add_library(cxx STATIC a.cpp)
add_executable(c_only b.c)
target_link_libraries(c_only cxx used)
target_compile_options(c_only PRIVATE $<$<COMPILE_LANGUAGE:C>:/wd1> $<$<COMPILE_LANGUAGE:CXX>:/wd2>)
add_custom_command(TARGET c_only PRE_BUILD COMMAND a)
add_custom_command(TARGET c_only PRE_LINK COMMAND b WORKING_DIRECTORY ${CMAKE_SOURCE_DIR})
add_custom_command(TARGET cxx POST_BUILD COMMAND c $<TARGET_FILE:cxx>)

add_executable(windowed WIN32 a.cpp b.c a.rc $<$<CONFIG:Debug>:c.c> shown.c x.obj)
set_property(SOURCE shown.c PROPERTY HEADER_FILE_ONLY ON)
set_target_properties(windowed PROPERTIES
  INTERPROCEDURAL_OPTIMIZATION_RELEASE ON C_STANDARD 11 CXX_STANDARD 20 COMPILE_PDB_NAME x SUFFIX "" LINKER_TYPE LLD
  COMPILE_WARNING_AS_ERROR ON LINK_WARNING_AS_ERROR ON VS_JUST_MY_CODE_DEBUGGING ON)
target_compile_options(windowed PRIVATE /Qspectre /fsanitize=address /fsanitize=fuzzer /MP4)

add_library(named STATIC b.c)
set_target_properties(named PROPERTIES
  COMPILE_PDB_OUTPUT_DIRECTORY pdb OUTPUT_NAME a.b DEBUG_POSTFIX d VS_NO_COMPILE_BATCHING ON)
add_library(unity SHARED b.c c.c a.cpp e.cpp x.def)
set_target_properties(unity PROPERTIES UNITY_BUILD ON)
add_library(donor STATIC a.cpp e.cpp)
target_precompile_headers(donor PRIVATE <vector>)
set_property(SOURCE e.cpp PROPERTY SKIP_PRECOMPILE_HEADERS ON)
add_executable(reuser a.cpp)
target_precompile_headers(reuser REUSE_FROM donor)
add_executable(as_cxx d.c)
set_property(SOURCE d.c PROPERTY LANGUAGE CXX)
add_library(interface INTERFACE h.h t.txt)

add_library(text MODULE "é d/ü&'@#.c" "é d/5%$.c")
target_include_directories(text PRIVATE "é d" "$(Folder)/x")
target_compile_definitions(text PRIVATE "NAME=\"%(Filename)\"" "MARKUP=é<&>" _UNICODE "SLASH=a\\b" "EMPTY=")
target_compile_options(text PRIVATE "/Xa b" "/Y\"q\"" "/x\;y")
target_link_libraries(text "${CMAKE_SOURCE_DIR}/é d/l.lib" ${CMAKE_SOURCE_DIR}/p.targets debug d optimized o
  "$<LINK_LIBRARY:WHOLE_ARCHIVE,cxx>")

add_executable(own b.c s.hlsl t.txt u.txt w.txt i.png)
set_target_properties(own PROPERTIES
  VS_GLOBAL_KEYWORD K VS_GLOBAL_PROJECT_TYPES "a;b" VS_GLOBAL_ROOTNAMESPACE R VS_GLOBAL_Own "$(x)"
  VS_SCC_PROJECTNAME n VS_SCC_LOCALPATH l VS_SCC_PROVIDER p VS_SCC_AUXPATH a
  VS_DEBUGGER_COMMAND $<TARGET_FILE:windowed> VS_DEBUGGER_COMMAND_ARGUMENTS "a;b"
  VS_DEBUGGER_ENVIRONMENT "PATH=%PATH%;x" VS_DEBUGGER_WORKING_DIRECTORY w
  VS_DPI_AWARE OFF VS_FILTER_PROPS f/f.props VS_USER_PROPS u/u.props VS_PROJECT_IMPORT "a.props;b/c.props"
  VS_PACKAGE_REFERENCES a_b_1.0 VS_SDK_REFERENCES "S, Version=1" VS_PLATFORM_TOOLSET v142
  VS_CONFIGURATION_TYPE "$<IF:$<CONFIG:Debug>,Makefile,Application>" VS_USE_DEBUG_LIBRARIES OFF
  VS_WINDOWS_TARGET_PLATFORM_MIN_VERSION 10.0.1 VS_SOURCE_SETTINGS_FXCompile A=b VS_SOURCE_SETTINGS_Image C=d
  MSVC_RUNTIME_LIBRARY MultiThreaded MSVC_DEBUG_INFORMATION_FORMAT Embedded ENABLE_EXPORTS ON PDB_NAME symbols)
set_source_files_properties(s.hlsl PROPERTIES
  VS_SHADER_TYPE Pixel VS_SHADER_MODEL 5.0 VS_SHADER_ENTRYPOINT m VS_SHADER_FLAGS "/a /b"
  VS_SHADER_ENABLE_DEBUG $<CONFIG:Debug> VS_SHADER_DISABLE_OPTIMIZATIONS ON
  VS_SHADER_OBJECT_FILE_NAME o VS_SHADER_OUTPUT_HEADER_FILE h VS_SHADER_VARIABLE_NAME v)
set_source_files_properties(u.txt PROPERTIES VS_COPY_TO_OUT_DIR Always VS_INCLUDE_IN_VSIX true)
set_source_files_properties(w.txt PROPERTIES VS_TOOL_OVERRIDE Text VS_SETTINGS "K=$<CONFIG>")
source_group(TREE ${CMAKE_BINARY_DIR} PREFIX Tree FILES "${CMAKE_BINARY_DIR}/é d/5%$.c")
source_group("" FILES ${CMAKE_BINARY_DIR}/c.c)
source_group(G\\H REGULAR_EXPRESSION "\\.hlsl$")

add_custom_command(OUTPUT one COMMAND x WORKING_DIRECTORY in BYPRODUCTS by)
add_custom_command(OUTPUT two$<CONFIG> three COMMAND y.bat "a b" COMMAND c_only DEPENDS one c_only)
add_custom_command(OUTPUT symbol COMMAND z USES_TERMINAL)
set_property(SOURCE symbol PROPERTY SYMBOLIC ON)
add_custom_command(OUTPUT no_command DEPENDS symbol)
add_custom_target(chain DEPENDS two$<CONFIG> no_command SOURCES s.hlsl b.c)
add_custom_target(sharer DEPENDS one)
add_custom_target(words ALL COMMAND ${CMAKE_COMMAND} -E echo "a&b" "$(Configuration)" é ^ VERBATIM)

include_external_msproject(external ${CMAKE_SOURCE_DIR}/other.csproj
  GUID 11111111-2222-3333-4444-555555555555 PLATFORM "Any CPU" c_only)
add_dependencies(chain external)
set_directory_properties(PROPERTIES VS_STARTUP_PROJECT own VS_SOLUTION_ITEMS "${CMAKE_BINARY_DIR}/t.txt;CMakeLists.txt"
  VS_GLOBAL_SECTION_PRE_Own "a=b" VS_GLOBAL_SECTION_POST_ExtensibilityAddIns "c = d")
install(TARGETS c_only)
set(CMAKE_VS_INCLUDE_INSTALL_TO_DEFAULT_BUILD ON)
