// A project with something to say in each view that explains a build.
export const lists = `option(WITH_NET "Talk to servers." OFF)
include(CheckIncludeFile)
check_include_file(stdint.h HAVE_STDINT_H)
find_library(MATH_LIBRARY m)
find_package(Codec 2 QUIET CONFIG PATHS \${CMAKE_SOURCE_DIR}/vendor NO_DEFAULT_PATH)

add_library(settings INTERFACE)
target_compile_definitions(settings INTERFACE LOG_LEVEL=2)
add_library(util STATIC util.c)
add_library(core STATIC core.c)
target_include_directories(core PUBLIC \${CMAKE_BINARY_DIR})
target_link_libraries(core PUBLIC settings PRIVATE util \${MATH_LIBRARY})
add_executable(player main.c)
target_link_libraries(player PRIVATE core)
add_subdirectory(tools)

if(WITH_NET)
  set(NET_TIMEOUT 30 CACHE STRING "Seconds to wait.")
  add_library(net STATIC net.c)
  target_compile_definitions(net PUBLIC TIMEOUT=\${NET_TIMEOUT})
  target_link_libraries(player PRIVATE net)
endif()
configure_file(config.h.in config.h)
`;

export const files = {
  'main.c': '#include <stdio.h>\nint main(void) { puts("playing"); return 0; }\n',
  'core.c': '#include "config.h"\nint core;\n',
  'util.c': 'int util;\n',
  'net.c': 'int net;\n',
  'config.h.in': '#cmakedefine WITH_NET\n#cmakedefine HAVE_STDINT_H\n',
  'tools/CMakeLists.txt': 'add_executable(convert convert.c)\ntarget_link_libraries(convert PRIVATE util)\n',
  'tools/convert.c': 'int main(void) { return 0; }\n',
  'vendor/CodecConfig.cmake': '',
  'vendor/CodecConfigVersion.cmake': 'set(PACKAGE_VERSION 1.4)\n',
};
