# Tests take far longer to optimise than to run.
function(ifcstep_configure_test target)
  ifcstep_configure(${target})
  ifcstep_do_not_optimise(${target})
endfunction()

add_library(test_settings INTERFACE)
target_include_directories(test_settings INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(test_settings INTERFACE DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
target_link_libraries(test_settings INTERFACE ifcstep_doctest)

add_library(test_support OBJECT)
ifcstep_configure_test(test_support)
ifcstep_add_folders(test_support tests/support)
ifcstep_precompile_headers(test_support)
set_source_files_properties(support/files.cpp PROPERTIES COMPILE_DEFINITIONS IFCSTEP_FIXTURES="${PROJECT_SOURCE_DIR}/fixtures")
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(test_support PUBLIC ifcstep_with_internals test_settings)

# Every folder here that holds C++ is one program, so no test is lost by moving it: test_store, test_ops and so on.
set(folders_with_other_uses fuzz install programs support)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
list(TRANSFORM sources REPLACE "/.*" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
list(REMOVE_ITEM folders ${folders_with_other_uses})
add_custom_target(unit_tests)
foreach(folder IN LISTS folders)
  if(NOT IS_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
    message(FATAL_ERROR "tests/${folder} belongs to no program; move it into a folder")
  endif()
  add_executable(test_${folder})
  ifcstep_configure_test(test_${folder})
  ifcstep_add_folders(test_${folder} tests/${folder})
  target_link_libraries(test_${folder} PRIVATE test_support)
  if(CMAKE_UNITY_BUILD)
    target_precompile_headers(test_${folder} REUSE_FROM test_support)
  endif()
  add_dependencies(unit_tests test_${folder})
  add_test(NAME ${folder} COMMAND test_${folder})
  set_tests_properties(${folder} PROPERTIES LABELS unit)
endforeach()

# It takes as long as all the others together, so it starts first.
set_tests_properties(ops PROPERTIES COST 100)
# Reading the headers is most of what a subfolder would cost.
ifcstep_compile_as_one(tests/formats tests/ifc tests/ops tests/query tests/store)

# The scanners without vector instructions. They need only the lowest layers, which spares a second whole library.
add_executable(test_portable support/main.cpp support/random.cpp)
ifcstep_configure_test(test_portable)
ifcstep_add_folders(test_portable src/base src/part21 tests/part21)
ifcstep_compile_as_one(src/base src/part21)
set_target_properties(test_portable PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
target_compile_definitions(test_portable PRIVATE IFCSTEP_PORTABLE)
target_include_directories(test_portable PRIVATE ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(test_portable PRIVATE Threads::Threads ifcstep_internals test_settings)
add_test(NAME portable COMMAND test_portable)

# Shows Python's tests what the C++ API gives.
add_executable(list_properties programs/list_properties.cpp)
ifcstep_configure_test(list_properties)
target_include_directories(list_properties PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(list_properties PRIVATE ifcstep)

include(${PROJECT_SOURCE_DIR}/cmake/DocExamples.cmake)
