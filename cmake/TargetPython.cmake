# Declares the Python in IFCSTEP_TARGET_PYTHON as FindPython would. That Python is for another system, so FindPython
# cannot run it. The host's Python only tells where nanobind is.

find_package(Python REQUIRED COMPONENTS Interpreter)

file(GLOB_RECURSE version_header ${IFCSTEP_TARGET_PYTHON}/include/patchlevel.h)
if(NOT version_header)
  message(FATAL_ERROR "${IFCSTEP_TARGET_PYTHON} holds no Python with headers")
endif()
cmake_path(GET version_header PARENT_PATH Python_INCLUDE_DIRS)
file(STRINGS ${version_header} minor REGEX "define PY_MINOR_VERSION")
string(REGEX MATCH "[0-9]+" minor "${minor}")
set(Python_VERSION 3.${minor})

add_library(Python::Module INTERFACE IMPORTED)
add_library(Python::SABIModule INTERFACE IMPORTED)
if(WIN32)
  set(NB_SUFFIX .pyd)
  set(NB_SUFFIX_S .pyd)
  # The headers set this only for MSVC.
  add_compile_definitions(MS_WIN64)
  target_link_libraries(Python::Module INTERFACE ${IFCSTEP_TARGET_PYTHON}/libs/python3${minor}.lib)
  target_link_libraries(Python::SABIModule INTERFACE ${IFCSTEP_TARGET_PYTHON}/libs/python3.lib)
else()
  set(NB_SUFFIX .so)
  set(NB_SUFFIX_S .abi3.so)
endif()
