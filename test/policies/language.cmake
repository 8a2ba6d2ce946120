# Policies of the language, and of the commands that need no target. test/support/cases.ts describes the layout.

#### CMP0070
file(GENERATE OUTPUT made.txt CONTENT "text")
#$ ls made.txt ../source/made.txt; rm -f ../source/made.txt

#### CMP0074
set(Thing_ROOT ${CMAKE_SOURCE_DIR}/root)
find_package(Thing QUIET)
show(Thing_FOUND)
## root/ThingConfig.cmake

#### CMP0077
set(CHOICE ON)
option(CHOICE "" OFF)
show(CHOICE)

#### CMP0082: CMAKE_POLICY_WARNING_CMP0082=ON
add_subdirectory(sub)
install(CODE "message(top)")
#$ $CMAKE --install .
## sub/CMakeLists.txt
install(CODE "message(sub)")

#### CMP0085
file(GENERATE OUTPUT out CONTENT "$<IN_LIST:,a;;b> $<IN_LIST:,a>")
file(GENERATE OUTPUT empty CONTENT "$<IN_LIST:,>")

#### CMP0087
install(CODE "message(\"$<1:text>\")")
#$ $CMAKE --install .

#### CMP0090
export(PACKAGE Thing)
#$ cat home/.cmake/packages/Thing/* 2>/dev/null

#### CMP0096
project(other VERSION 01.007.0.00 LANGUAGES NONE)
show(PROJECT_VERSION other_VERSION_MINOR PROJECT_VERSION_TWEAK)

#### CMP0102: CMAKE_POLICY_WARNING_CMP0102=ON
mark_as_advanced(ABSENT)
get_property(type CACHE ABSENT PROPERTY TYPE)
show(type)

#### CMP0109
file(WRITE ${CMAKE_BINARY_DIR}/readable "")
find_program(FOUND readable PATHS ${CMAKE_BINARY_DIR} NO_DEFAULT_PATH)

#### CMP0110
enable_testing()
add_test(NAME "two words" COMMAND true)
add_test(NAME plain COMMAND true)

#### CMP0121
set(items a b c)
list(GET items 1x item)
list(SUBLIST items 1.5 1 part)
list(INSERT items first z)
list(REMOVE_AT items 2nd)
show(item part items)

#### CMP0124
set(CACHED value CACHE STRING "")
foreach(fresh a)
endforeach()
foreach(CACHED RANGE 1)
endforeach()
set(items a)
foreach(pair IN ZIP_LISTS items items)
endforeach()
show(fresh CACHED pair_0)

#### CMP0125: UNTYPED=a.h MISSING=MISSING-NOTFOUND
set(UNTYPED ${CMAKE_SOURCE_DIR}/a.c)
find_file(UNTYPED main.c PATHS ${CMAKE_SOURCE_DIR})
set(MISSING MISSING-NOTFOUND)
find_file(MISSING main.c PATHS ${CMAKE_SOURCE_DIR})
set(NORMAL a.c)
find_file(NORMAL main.c PATHS ${CMAKE_SOURCE_DIR})
show(UNTYPED MISSING NORMAL)

#### CMP0126: CMAKE_POLICY_WARNING_CMP0126=ON UNTYPED=given
set(FRESH normal)
set(FRESH cached CACHE STRING "")
set(UNTYPED normal)
set(UNTYPED cached CACHE STRING "")
show(FRESH UNTYPED)
set(FRESH again)
set(FRESH forced CACHE STRING "" FORCE)
show(FRESH)

#### CMP0130
set(open "(")
while(${open} TRUE)
  break()
endwhile()

#### CMP0139
if("a//b" PATH_EQUAL "a/b")
  message(STATUS "> equal")
endif()

#### CMP0140
function(give)
  set(result inner)
  return(PROPAGATE result)
endfunction()
give()
show(result)

#### CMP0144
set(THING_ROOT ${CMAKE_SOURCE_DIR}/root)
find_package(Thing QUIET)
show(Thing_FOUND)
## root/ThingConfig.cmake

#### CMP0152
file(MAKE_DIRECTORY ${CMAKE_BINARY_DIR}/a/b)
file(CREATE_LINK a/b ${CMAKE_BINARY_DIR}/link SYMBOLIC)
file(REAL_PATH ${CMAKE_BINARY_DIR}/link/.. real)
file(REAL_PATH a/b/.. plain BASE_DIRECTORY ${CMAKE_BINARY_DIR})
show(real plain)

#### CMP0153
exec_program(echo ARGS text OUTPUT_VARIABLE output)
show(output)

#### CMP0159: CMAKE_POLICY_WARNING_CMP0159=ON
file(STRINGS a.c lines REGEX "return (.)")
show(CMAKE_MATCH_1)

#### CMP0165: bare
enable_language(C)
project(sample NONE)

#### CMP0174
function(take)
  cmake_parse_arguments(PARSE_ARGV 0 given "" "EMPTY;MISSING" "")
  show(given_EMPTY given_MISSING given_KEYWORDS_MISSING_VALUES)
endfunction()
take(EMPTY "" MISSING)

#### CMP0177
install(FILES a.h DESTINATION a/../b/./c)
install(FILES a.c DESTINATION $<1:a/..>/d)
install(DIRECTORY sub DESTINATION e/../f)
install(PROGRAMS a.c DESTINATION plain)
#$ $CMAKE --install . --prefix $PWD/prefix
## sub/file

#### CMP0180
project(other NONE)
set(other_SOURCE_DIR changed CACHE STRING "" FORCE)
set(other_IS_TOP_LEVEL changed CACHE STRING "" FORCE)
unset(other_BINARY_DIR CACHE)
show(other_SOURCE_DIR other_BINARY_DIR other_IS_TOP_LEVEL)

#### CMP0186
string(REGEX REPLACE "^a" b replaced aaa)
string(REGEX MATCHALL "^a" matches aaa)
set(items aab)
list(TRANSFORM items REPLACE "^a" c)
file(GENERATE OUTPUT out CONTENT "$<LIST:TRANSFORM,aab,REPLACE,^a,c>")
show(replaced matches items)

#### CMP0198
show(CMAKE_PARENT_LIST_FILE)
add_subdirectory(sub)
## sub/CMakeLists.txt
show(CMAKE_PARENT_LIST_FILE)

#### CMP0205
file(CREATE_LINK ${CMAKE_SOURCE_DIR}/sub ${CMAKE_BINARY_DIR}/copy COPY_ON_ERROR)
## sub/file
