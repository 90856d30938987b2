if(IFCSTEP_TARGET_PYTHON)
  include(${PROJECT_SOURCE_DIR}/cmake/TargetPython.cmake)
else()
  find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
endif()
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED NO_CMAKE_FIND_ROOT_PATH)

# The build folder holds the whole package, so that PYTHONPATH=build/python imports it.
set(package ${CMAKE_CURRENT_BINARY_DIR}/ifcstep)

# STABLE_ABI counts only from Python 3.12 on, and only where a wheel for several versions was asked for.
nanobind_add_module(ifcstep_python STABLE_ABI NB_STATIC NOMINSIZE NB_SUPPRESS_WARNINGS)
# nanobind uses stderr, which neither libc++ nor the limited API declares in passing.
if(TARGET nanobind-static-abi3 AND NOT MSVC)
  target_compile_options(nanobind-static-abi3 PUBLIC "SHELL:-include cstdio")
endif()
ifcstep_configure(ifcstep_python)
ifcstep_add_folders(ifcstep_python python/src)
# Always a unity build: each file on its own would spend most of its time in nanobind's headers.
set_target_properties(ifcstep_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package} UNITY_BUILD ON)
target_include_directories(ifcstep_python PRIVATE src)
target_compile_definitions(ifcstep_python PRIVATE IFCSTEP_VERSION="${PROJECT_VERSION}")
target_link_libraries(ifcstep_python PRIVATE ifcstep)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  # The libraries in the module must not stand in for those of another.
  file(CONFIGURE OUTPUT exports.txt CONTENT "{ global: PyInit__core; local: *; };\n")
  target_link_options(ifcstep_python PRIVATE LINKER:--version-script=${CMAKE_CURRENT_BINARY_DIR}/exports.txt)
endif()

file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/ifcstep
  ifcstep/*.py ifcstep/*.pyi ifcstep/py.typed)
file(MAKE_DIRECTORY ${package}/util)
foreach(name IN LISTS files)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/ifcstep/${name} ${package}/${name} SYMBOLIC COPY_ON_ERROR)
endforeach()

file(GLOB nanobind_license ${NB_DIR}/../nanobind-*.dist-info/licenses/LICENSE)
ifcstep_add_notice(nanobind ${nanobind_license})
# nanobind brings this library, whose licence stands only at the top of its headers.
file(READ ${NB_DIR}/ext/robin_map/include/tsl/robin_map.h robin_map)
string(REGEX REPLACE "#ifndef.*" "" robin_map "${robin_map}")
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/robin-map.txt "${robin_map}")
ifcstep_add_notice(robin-map ${CMAKE_CURRENT_BINARY_DIR}/robin-map.txt)

# What a wheel holds beside the Python files.
set(scripts ifcstep-${PROJECT_VERSION}.data/scripts)
if(SKBUILD)
  set(scripts ${SKBUILD_SCRIPTS_DIR})
endif()
install(TARGETS ifcstep_python LIBRARY DESTINATION ifcstep COMPONENT wheel EXCLUDE_FROM_ALL)
install(FILES ${PROJECT_BINARY_DIR}/THIRD-PARTY-NOTICES DESTINATION ifcstep COMPONENT wheel EXCLUDE_FROM_ALL)
if(IFCSTEP_COMMAND)
  install(TARGETS ifcstep_command RUNTIME DESTINATION ${scripts} COMPONENT wheel EXCLUDE_FROM_ALL)
endif()
