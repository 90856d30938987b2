# Each `cpp` block of the manual is a whole program. It is compiled as example_PAGE_N, and run as a
# test in a new folder that holds a copy of the fixtures.

file(GLOB_RECURSE pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*.md)
file(GLOB readme CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/README.md)
foreach(page IN LISTS readme pages)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page})
  cmake_path(GET page STEM stem)
  string(MAKE_C_IDENTIFIER ${stem} stem)
  string(TOLOWER ${stem} stem)
  file(READ ${page} rest)
  set(number 0)
  while(TRUE)
    string(FIND "${rest}" "\n```cpp\n" start)
    if(start EQUAL -1)
      break()
    endif()
    math(EXPR start "${start} + 8")
    math(EXPR number "${number} + 1")
    string(SUBSTRING "${rest}" ${start} -1 rest)
    string(FIND "${rest}" "\n```" length)
    string(SUBSTRING "${rest}" 0 ${length} program)

    set(name example_${stem}_${number})
    set(source ${PROJECT_BINARY_DIR}/examples/${name}.cpp)
    file(WRITE ${source}.new "${program}\n")
    file(COPY_FILE ${source}.new ${source} ONLY_IF_DIFFERENT)
    add_executable(${name} ${source})
    ifcstep_configure_test(${name})
    target_link_libraries(${name} PRIVATE ifcstep)
    add_test(NAME ${name} COMMAND ${CMAKE_COMMAND}
      "-DPROGRAM=${CMAKE_CROSSCOMPILING_EMULATOR};$<TARGET_FILE:${name}>"
      -DFIXTURES=${PROJECT_SOURCE_DIR}/fixtures
      -DFOLDER=${PROJECT_BINARY_DIR}/examples/${name}
      -P ${PROJECT_SOURCE_DIR}/cmake/RunExample.cmake)
  endwhile()
endforeach()
