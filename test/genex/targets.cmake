# A target of each kind, for the samples to ask about.
set(CMAKE_C_COMPILE_FEATURES c_std_99 c_restrict)
set(CMAKE_C99_COMPILE_FEATURES c_std_99 c_restrict)

add_executable(program a.c)
add_executable(exporter a.c)
add_executable(app MACOSX_BUNDLE a.c)
add_library(archive STATIC a.c)
add_library(shared SHARED a.c)
add_library(versioned SHARED a.c)
add_library(framework SHARED a.c)
add_library(plugin MODULE a.c)
add_library(bundle MODULE a.c)
add_library(objects OBJECT a.c)
add_library(headers INTERFACE)
add_library(alias ALIAS shared)
add_custom_target(custom)

set_target_properties(exporter PROPERTIES ENABLE_EXPORTS ON SUFFIX .bin VERSION 2)
set_target_properties(bundle PROPERTIES BUNDLE ON)
set_target_properties(framework PROPERTIES FRAMEWORK ON)
set_target_properties(versioned PROPERTIES
  VERSION 1.2.3 SOVERSION 1 OUTPUT_NAME other DEBUG_POSTFIX _d PREFIX my ENABLE_EXPORTS ON PDB_NAME symbols
  LIBRARY_OUTPUT_DIRECTORY lib ARCHIVE_OUTPUT_DIRECTORY ar/$<CONFIG> RUNTIME_OUTPUT_DIRECTORY bin)
set_target_properties(program PROPERTIES
  CUSTOM "$<TARGET_PROPERTY:NAME>"
  ENDLESS "$<TARGET_GENEX_EVAL:program,$<TARGET_PROPERTY:program,ENDLESS>>")
set_property(SOURCE a.c PROPERTY CUSTOM "$<1:x>")

add_library(Their::shared SHARED IMPORTED)
add_library(Their::unknown UNKNOWN IMPORTED)
add_executable(Their::program IMPORTED)
set_target_properties(Their::shared PROPERTIES
  IMPORTED_LOCATION /their/libs.so.1.2 IMPORTED_SONAME libs.so.1 IMPORTED_IMPLIB /their/s.lib DEBUG_POSTFIX _d)
set_target_properties(Their::unknown PROPERTIES IMPORTED_LOCATION /their/libu.a)
set_target_properties(Their::program PROPERTIES IMPORTED_LOCATION /their/tool)

target_sources(headers INTERFACE FILE_SET public TYPE HEADERS FILES a.h)
set_property(FILE_SET public TARGET headers PROPERTY CUSTOM "$<1:x>")
target_compile_definitions(headers INTERFACE "FOR_$<CONFIG>")
target_link_options(headers INTERFACE -s)
target_compile_definitions(archive PRIVATE OWN INTERFACE ARCHIVE)
target_link_libraries(archive PRIVATE headers)
target_link_libraries(program PRIVATE archive versioned Their::shared)
