# Cross-compiles with Zig's Clang, which brings the C and C++ libraries of each target.
#
#   -DZIG=/path/to/zig    by default the one on PATH
#   -DZIG_TARGET=TRIPLE   such as aarch64-macos.13.3, x86_64-linux-gnu.2.28 or x86_64-linux-musl

find_program(ZIG zig REQUIRED)
if(NOT ZIG_TARGET MATCHES "^([^-]+)-(linux|macos)")
  message(FATAL_ERROR "ZIG_TARGET must name a Linux or macOS target, such as aarch64-macos.13.3")
endif()
set(CMAKE_SYSTEM_PROCESSOR ${CMAKE_MATCH_1})
if(CMAKE_MATCH_2 STREQUAL "macos")
  set(CMAKE_SYSTEM_NAME Darwin)
else()
  set(CMAKE_SYSTEM_NAME Linux)
endif()

# CMake wants each tool to be a program of its own. Left alone, Zig adds debug information, and UBSan at -O0.
if(NOT ZIG_TOOLS)
  set(ZIG_TOOLS ${CMAKE_BINARY_DIR}/zig)
  foreach(tool cc c++ ar ranlib)
    set(options "")
    if(tool MATCHES "^c")
      set(options "-target ${ZIG_TARGET} -g0 -fno-sanitize=undefined")
    endif()
    file(CONFIGURE OUTPUT ${ZIG_TOOLS}/${tool} @ONLY CONTENT [[
#!/bin/sh
# Zig makes no bundles, and reads no list of the symbols that Python will provide.
for argument; do
  shift
  case $argument in
    -bundle) argument=-shared ;;
    -Wl,@*.sym) argument=-Wl,-undefined,dynamic_lookup ;;
  esac
  set -- "$@" "$argument"
done
exec "@ZIG@" @tool@ @options@ "$@"
]])
    file(CHMOD ${ZIG_TOOLS}/${tool} PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)
  endforeach()
endif()
list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES ZIG ZIG_TARGET ZIG_TOOLS)
set(CMAKE_C_COMPILER ${ZIG_TOOLS}/cc)
set(CMAKE_CXX_COMPILER ${ZIG_TOOLS}/c++)
set(CMAKE_AR ${ZIG_TOOLS}/ar CACHE FILEPATH "")
set(CMAKE_RANLIB ${ZIG_TOOLS}/ranlib CACHE FILEPATH "")
# Zig's linker writes no dependency files.
set(CMAKE_LINK_DEPENDS_USE_LINKER OFF)

# The host's headers and libraries are not the target's. Only those under CMAKE_FIND_ROOT_PATH are found.
list(APPEND CMAKE_FIND_ROOT_PATH ${ZIG_TOOLS})
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE ONLY)

if(CMAKE_SYSTEM_NAME STREQUAL "Darwin")
  # CMake asks for this tool, but uses it only to install shared libraries.
  set(CMAKE_INSTALL_NAME_TOOL install_name_tool CACHE FILEPATH "")
endif()
