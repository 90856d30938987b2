add_library(ifcstep ${IFCSTEP_FOLDED_OBJECTS})
add_library(ifcstep::ifcstep ALIAS ifcstep)
ifcstep_configure(ifcstep)
ifcstep_add_folders(ifcstep src)
ifcstep_precompile_headers(ifcstep boost/container/pmr/deque.hpp boost/container/vector.hpp)
# Calls within these layers are many and short, and gain from being inlined.
ifcstep_compile_as_one(src/base src/formats src/part21 src/store src/express/eval src/io src/api)
# Here it saves reading the same headers again, which is most of what a small folder costs.
file(GLOB operations CONFIGURE_DEPENDS LIST_DIRECTORIES true RELATIVE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/src/ops/*)
ifcstep_compile_as_one(${operations} src/ifc src/ifc/properties src/query)
# The whole grammar must be inlined here, and Clang's `flatten` goes only one call deep.
set_source_files_properties(src/io/read/parse/batch_parser.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
  COMPILE_OPTIONS "$<$<AND:$<CXX_COMPILER_ID:Clang,AppleClang>,$<CONFIG:Release>>:-mllvm$<SEMICOLON>-inline-threshold=10000>")
set_target_properties(ifcstep PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(ifcstep PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
target_compile_definitions(ifcstep PRIVATE IFCSTEP_VERSION="${PROJECT_VERSION}")
target_include_directories(ifcstep PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(ifcstep PRIVATE Threads::Threads $<BUILD_INTERFACE:ifcstep_internals>)

# For code that includes headers from src/.
add_library(ifcstep_internals INTERFACE)
target_include_directories(ifcstep_internals INTERFACE ${PROJECT_SOURCE_DIR}/src)
target_compile_definitions(ifcstep_internals INTERFACE $<$<BOOL:${IFCSTEP_PORTABLE}>:IFCSTEP_PORTABLE>)
target_link_libraries(ifcstep_internals INTERFACE ifcstep_Boost ifcstep_fast_float ifcstep_libraries)

# For tests and tools, which also call what a shared library hides.
add_library(ifcstep_with_internals INTERFACE)
if(BUILD_SHARED_LIBS)
  include(${CMAKE_CURRENT_LIST_DIR}/Shared.cmake)
  add_library(ifcstep_objects STATIC EXCLUDE_FROM_ALL $<TARGET_OBJECTS:ifcstep> ${IFCSTEP_FOLDED_OBJECTS})
  set_target_properties(ifcstep_objects PROPERTIES LINKER_LANGUAGE CXX)
  target_include_directories(ifcstep_objects INTERFACE ${PROJECT_SOURCE_DIR}/include)
  target_link_libraries(ifcstep_objects INTERFACE
    $<TARGET_GENEX_EVAL:ifcstep,$<TARGET_PROPERTY:ifcstep,LINK_LIBRARIES>> $<TARGET_NAME_IF_EXISTS:ifcstep_views>)
  target_link_libraries(ifcstep_with_internals INTERFACE ifcstep_objects ifcstep_internals)
else()
  target_link_libraries(ifcstep_with_internals INTERFACE ifcstep ifcstep_internals)
endif()
