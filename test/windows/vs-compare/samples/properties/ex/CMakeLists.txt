empty_files(e.c)
add_library(used e.c)
add_library(unused e.c)
