# C++/CLI, and the references of .NET.
cmake_minimum_required(VERSION 3.31)
set(CMAKE_CONFIGURATION_TYPES Debug Release)
project(managed CXX)
include(../prologue.cmake)
empty_files(a.cpp helper.dll)

add_library(mixed SHARED a.cpp)
set_target_properties(mixed PROPERTIES
  COMMON_LANGUAGE_RUNTIME ""
  DOTNET_TARGET_FRAMEWORK_VERSION v4.8
  VS_DOTNET_REFERENCES "System;${CMAKE_BINARY_DIR}/helper.dll"
  VS_DOTNET_REFERENCES_COPY_LOCAL OFF
  VS_DOTNET_REFERENCE_Own C:/own/own.dll
  VS_DOTNET_REFERENCEPROP_Own_TAG_Aliases own
  VS_DOTNET_STARTUP_OBJECT Start
  VS_FRAMEWORK_REFERENCES Microsoft.WindowsDesktop.App)
add_library(core SHARED a.cpp)
set_target_properties(core PROPERTIES COMMON_LANGUAGE_RUNTIME netcore DOTNET_TARGET_FRAMEWORK net8.0)
add_executable(by_flag a.cpp)
target_compile_options(by_flag PRIVATE /clr)
