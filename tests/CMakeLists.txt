find_package(doctest CONFIG REQUIRED)

# Tests take far longer to optimise than to run.
function(ifcstep_configure_test target)
  ifcstep_configure(${target})
  target_compile_options(${target} PRIVATE -O0)
endfunction()

add_library(test_support OBJECT)
ifcstep_configure_test(test_support)
ifcstep_add_folders(test_support tests/support)
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(test_support PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
set_source_files_properties(support/files.cpp PROPERTIES COMPILE_DEFINITIONS IFCSTEP_FIXTURES="${PROJECT_SOURCE_DIR}/fixtures")
target_link_libraries(test_support PUBLIC ifcstep ifcstep_internals doctest::doctest)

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
  add_dependencies(unit_tests test_${folder})
  add_test(NAME ${folder} COMMAND test_${folder})
  set_tests_properties(${folder} PROPERTIES LABELS unit)
endforeach()

# Shows Python's tests what the C++ API gives.
add_executable(list_properties programs/list_properties.cpp)
ifcstep_configure_test(list_properties)
target_include_directories(list_properties PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(list_properties PRIVATE ifcstep)

include(${PROJECT_SOURCE_DIR}/cmake/DocExamples.cmake)
