# What the generator reports about its installation, and the SDK that it chooses before CMP0149.
cmake_minimum_required(VERSION 3.20)
set(CMAKE_SYSTEM_VERSION 10.0.22621.0)
project(installation NONE)
add_custom_target(report)
foreach(name DEVENV_COMMAND MSBUILD_COMMAND VERSION_BUILD_NUMBER WINDOWS_TARGET_PLATFORM_VERSION)
  set_property(TARGET report PROPERTY VS_GLOBAL_${name} "${CMAKE_VS_${name}}")
endforeach()
