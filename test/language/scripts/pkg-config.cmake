file(WRITE pc/sample.pc [[
prefix=/opt/sample # A comment.
Name: Sample
Description: For a test
Version: 1.10~rc1
Requires: zlib >= 1.2, other
Cflags: -I${prefix}/include -I/system -DSAMPLE
Libs: -L${prefix}/lib -lsample -pthread
]])
cmake_pkg_config(EXTRACT sample ">1.9" REQUIRED PC_PATH ${here}/pc SYSTEM_INCLUDE_DIRS /system)
expect(CMAKE_PKG_CONFIG_REQUIRES "zlib;other")
expect(CMAKE_PKG_CONFIG_INCLUDES -I/opt/sample/include)
expect(CMAKE_PKG_CONFIG_LINK_OPTIONS -pthread)

unset(CMAKE_PKG_CONFIG_NAME)
cmake_pkg_config(EXTRACT sample ">=1.10" QUIET PC_PATH ${here}/pc)
expect(CMAKE_PKG_CONFIG_NAME)
