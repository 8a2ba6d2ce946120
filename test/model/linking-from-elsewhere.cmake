# target_link_libraries() on a target of another directory. test/support/cases.ts describes the layout.

#### a name means what it means in the directory of the call: C CMAKE_BUILD_TYPE=Debug
add_library(part STATIC a.c)
add_executable(app main.c)
add_subdirectory(one)
add_subdirectory(two)
add_library(theirs UNKNOWN IMPORTED)
set_target_properties(theirs PROPERTIES IMPORTED_LOCATION /top/libtheirs.a INTERFACE_COMPILE_DEFINITIONS TOP)
target_link_libraries(part PRIVATE theirs)
target_link_libraries(app PRIVATE part)
## one/CMakeLists.txt
add_library(theirs UNKNOWN IMPORTED)
set_target_properties(theirs PROPERTIES IMPORTED_LOCATION /one/libtheirs.a INTERFACE_COMPILE_DEFINITIONS ONE)
add_library(One::alias ALIAS theirs)
target_link_libraries(part PUBLIC One::alias PRIVATE debug theirs optimized m)
## two/CMakeLists.txt
add_library(theirs UNKNOWN IMPORTED)
set_target_properties(theirs PROPERTIES IMPORTED_LOCATION /two/libtheirs.a INTERFACE_COMPILE_DEFINITIONS TWO)
target_link_libraries(part INTERFACE theirs)

#### a name that only the target's directory knows is a plain library: C
add_subdirectory(sub)
target_link_libraries(app theirs)
## sub/CMakeLists.txt
add_library(theirs UNKNOWN IMPORTED)
set_property(TARGET theirs PROPERTY IMPORTED_LOCATION /sub/libtheirs.a)
add_executable(app ../main.c)

#### expressions yield names of the calling directory: C
add_executable(app main.c)
add_library(part STATIC a.c)
target_link_libraries(app PRIVATE part)
add_subdirectory(sub)
## sub/CMakeLists.txt
foreach(name plain whole grouped asked hidden)
  add_library(${name} STATIC IMPORTED)
  set_target_properties(${name} PROPERTIES IMPORTED_LOCATION /sub/lib${name}.a INTERFACE_COMPILE_DEFINITIONS ${name})
endforeach()
target_link_libraries(app PRIVATE $<1:plain;m> $<LINK_LIBRARY:WHOLE_ARCHIVE,whole> z $<LINK_GROUP:RESCAN,grouped,dl>)
target_link_libraries(app PRIVATE $<TARGET_NAME_IF_EXISTS:asked> $<$<TARGET_EXISTS:asked>:rt>)
target_link_libraries(part INTERFACE $<LINK_ONLY:hidden>)

#### an imported target takes libraries from elsewhere: C
add_library(theirs INTERFACE IMPORTED GLOBAL)
add_subdirectory(sub)
add_library(promoted INTERFACE IMPORTED)
set_property(TARGET promoted PROPERTY IMPORTED_GLOBAL TRUE)
add_subdirectory(promoted)
add_executable(app main.c)
target_link_libraries(app theirs global promoted)
## sub/CMakeLists.txt
add_library(local INTERFACE IMPORTED)
set_target_properties(local PROPERTIES INTERFACE_LINK_LIBRARIES m INTERFACE_INCLUDE_DIRECTORIES ${CMAKE_SOURCE_DIR})
add_library(global INTERFACE IMPORTED GLOBAL)
target_link_libraries(theirs INTERFACE local)
## promoted/CMakeLists.txt
target_link_libraries(promoted INTERFACE dl)

#### the properties bracket what came from elsewhere: C
add_library(part STATIC a.c)
target_link_libraries(part PUBLIC first)
add_subdirectory(sub)
target_link_libraries(part PUBLIC last)
foreach(name LINK_LIBRARIES INTERFACE_LINK_LIBRARIES)
  get_property(${name} TARGET part PROPERTY ${name})
  string(REGEX REPLACE "::@\\([^)]+\\)" "::@(id)" ${name} "${${name}}")
  show(${name})
endforeach()
## sub/CMakeLists.txt
target_link_libraries(part PUBLIC a b PRIVATE c INTERFACE d)
target_link_libraries(part PRIVATE)

#### a copy of the property keeps its meaning, and expressions see through it: C
add_library(part STATIC a.c)
add_subdirectory(sub)
get_property(libraries TARGET part PROPERTY LINK_LIBRARIES)
add_executable(app main.c)
set_property(TARGET app PROPERTY LINK_LIBRARIES ${libraries})
add_executable(other main.c)
target_link_libraries(other $<TARGET_PROPERTY:part,INTERFACE_LINK_LIBRARIES>)
file(GENERATE OUTPUT definitions CONTENT "$<TARGET_PROPERTY:part,INTERFACE_COMPILE_DEFINITIONS>")
file(GENERATE OUTPUT libraries CONTENT "$<FILTER:$<TARGET_PROPERTY:part,LINK_LIBRARIES>,EXCLUDE,::@.>")
## sub/CMakeLists.txt
add_library(local INTERFACE IMPORTED)
set_target_properties(local PROPERTIES INTERFACE_LINK_LIBRARIES m INTERFACE_COMPILE_DEFINITIONS LOCAL)
target_link_libraries(part PUBLIC local)

#### exports name the libraries without the brackets: C
add_library(part STATIC a.c)
add_library(shared SHARED a.c)
add_subdirectory(sub)
install(TARGETS part shared inner EXPORT all)
install(EXPORT all DESTINATION lib NAMESPACE Our::)
export(EXPORT all FILE all.cmake NAMESPACE Our::)
## sub/CMakeLists.txt
add_library(inner SHARED ../a.c)
add_library(Their::local INTERFACE IMPORTED)
add_library(Their::alias ALIAS Their::local)
target_link_libraries(part PUBLIC inner Their::alias PRIVATE Their::local $<BUILD_INTERFACE:m>)
target_link_libraries(shared PRIVATE inner Their::local)

#### what is linked from elsewhere is built first: C
add_executable(app main.c)
add_subdirectory(sub)
#$ ninja app >/dev/null && ./app && echo runs
## sub/CMakeLists.txt
add_library(objects OBJECT ../a.c)
add_library(shared SHARED ../a.c)
target_link_libraries(app objects shared)

#### the link language chooses libraries but not how sources compile: C
add_library(inner INTERFACE)
target_compile_definitions(inner INTERFACE INNER)
target_link_options(inner INTERFACE -s)
target_link_libraries(inner INTERFACE m)
add_executable(app main.c)
cmake_policy(SET CMP0099 OLD)
add_executable(older main.c)
add_subdirectory(sub)
## sub/CMakeLists.txt
target_link_libraries(app $<$<LINK_LANGUAGE:C>:inner>)
target_link_libraries(older $<$<LINK_LANGUAGE:C>:inner>)

#### refuses a name with colons that the calling directory lacks: C
add_subdirectory(sub)
target_link_libraries(app Their::local)
## sub/CMakeLists.txt
add_library(Their::local INTERFACE IMPORTED)
add_executable(app ../main.c)

#### refuses an imported target that the calling directory cannot see: C
add_subdirectory(sub)
target_link_libraries(local INTERFACE m)
## sub/CMakeLists.txt
add_library(local INTERFACE IMPORTED)

#### refuses an imported target that is local to a directory above: C
add_library(theirs INTERFACE IMPORTED)
add_subdirectory(sub)
## sub/CMakeLists.txt
target_link_libraries(theirs INTERFACE m)

#### refuses calls with and without keywords: C
add_executable(app main.c)
target_link_libraries(app m)
add_subdirectory(sub)
## sub/CMakeLists.txt
target_link_libraries(app PRIVATE dl)
