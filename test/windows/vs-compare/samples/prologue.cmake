# Nothing is built from the samples, so their sources are empty files in the build tree.
function(empty_files)
  foreach(name IN LISTS ARGN)
    file(WRITE "${CMAKE_CURRENT_BINARY_DIR}/${name}" "")
  endforeach()
endfunction()
