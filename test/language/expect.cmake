# Runs the script named by CASE, with a helper for its assertions. Mortise and the reference both run this.
cmake_minimum_required(VERSION 4.3)

# With no value given, the variable must be unset.
function(expect _name)
  if(ARGC EQUAL 1 AND DEFINED ${_name})
    message(SEND_ERROR "${_name} is '${${_name}}', but should be unset")
  elseif(ARGC GREATER 1 AND NOT (DEFINED ${_name} AND "${${_name}}" STREQUAL "${ARGV1}"))
    message(SEND_ERROR "${_name} is '${${_name}}', but should be '${ARGV1}'")
  endif()
endfunction()

set(here "${CMAKE_CURRENT_SOURCE_DIR}")
include("${CASE}")
message(STATUS "finished")
