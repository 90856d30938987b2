find_package(Threads REQUIRED)
find_package(Boost 1.81 CONFIG REQUIRED)
find_package(ZLIB REQUIRED)
find_path(IFCSTEP_FAST_FLOAT_INCLUDE fast_float/fast_float.h REQUIRED)
find_path(IFCSTEP_MINIZIP_INCLUDE minizip/unzip.h REQUIRED)
find_library(IFCSTEP_MINIZIP NAMES libminizip.a minizip REQUIRED)

add_library(ifcstep)
add_library(ifcstep::ifcstep ALIAS ifcstep)
ifcstep_configure(ifcstep)
ifcstep_add_folders(ifcstep src)
# Calls within these layers are many and short, and gain from being inlined.
ifcstep_compile_as_one(src/base src/formats src/part21 src/store src/express/eval src/io src/api)
# The whole grammar must be inlined here, and Clang's `flatten` goes only one call deep.
set_source_files_properties(src/io/read/parse/batch_parser.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
  COMPILE_OPTIONS "$<$<AND:$<CXX_COMPILER_ID:Clang,AppleClang>,$<CONFIG:Release>>:-mllvm$<SEMICOLON>-inline-threshold=10000>")
set_target_properties(ifcstep PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(ifcstep PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
target_compile_definitions(ifcstep PRIVATE IFCSTEP_VERSION="${PROJECT_VERSION}")
target_include_directories(ifcstep PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(ifcstep PRIVATE Threads::Threads ${IFCSTEP_MINIZIP} ZLIB::ZLIB $<BUILD_INTERFACE:ifcstep_internals>)

# For code that includes headers from src/.
add_library(ifcstep_internals INTERFACE)
target_include_directories(ifcstep_internals INTERFACE ${PROJECT_SOURCE_DIR}/src)
target_include_directories(ifcstep_internals SYSTEM INTERFACE ${IFCSTEP_FAST_FLOAT_INCLUDE} ${IFCSTEP_MINIZIP_INCLUDE})
target_compile_definitions(ifcstep_internals INTERFACE $<$<BOOL:${IFCSTEP_PORTABLE}>:IFCSTEP_PORTABLE>)
target_link_libraries(ifcstep_internals INTERFACE Boost::headers)
