cmake_minimum_required(VERSION 3.20)
project(Greeter C)

set(GREETER_NAME "world" CACHE STRING "Whom the program greets.")
set(GREETER_LANGUAGE "English" CACHE STRING "The language of the greeting.")
set_property(CACHE GREETER_LANGUAGE PROPERTY STRINGS English French Swahili)
option(GREETER_COLOUR "Print the greeting in colour." ON)
option(BUILD_SHARED_LIBS "Build the greeting library as a shared one." OFF)

configure_file(settings.h.in settings.h ESCAPE_QUOTES)

add_library(greeting greeting.c)
target_include_directories(greeting PRIVATE "${PROJECT_BINARY_DIR}")
set_target_properties(greeting PROPERTIES WINDOWS_EXPORT_ALL_SYMBOLS ON)

add_executable(greeter main.c)
target_link_libraries(greeter PRIVATE greeting)

install(TARGETS greeter greeting)
