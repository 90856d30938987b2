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

# One program for each folder of src/: test_text, test_model and so on.
file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/src/*)
foreach(folder IN LISTS folders)
  if(IS_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
    add_executable(test_${folder})
    ifcstep_configure_test(test_${folder})
    ifcstep_add_folders(test_${folder} tests/${folder})
    target_link_libraries(test_${folder} PRIVATE test_support)
    add_test(NAME ${folder} COMMAND test_${folder})
  endif()
endforeach()

include(${PROJECT_SOURCE_DIR}/cmake/DocExamples.cmake)
