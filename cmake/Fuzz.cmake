# The fuzzer is built from just the folders that reading and writing use.

function(ifcstep_configure_fuzzed target)
  ifcstep_configure(${target})
  target_include_directories(${target} PRIVATE include tests)
  target_compile_definitions(${target} PRIVATE IFCSTEP_VERSION="${PROJECT_VERSION}")
  target_compile_options(${target} PRIVATE -fsanitize-ignorelist=${PROJECT_SOURCE_DIR}/tests/fuzz/ignored.txt ${ARGN})
  target_link_libraries(${target} PRIVATE ifcstep_internals Threads::Threads)
endfunction()

# Telling libFuzzer the operands of each comparison is dear. It helps only where those are the input's bytes, and
# the fuzzer without sanitizers, which is there to be quick, does without.
set(no_comparisons -fno-sanitize-coverage=trace-cmp)
add_library(fuzz_syntax OBJECT)
ifcstep_configure_fuzzed(fuzz_syntax -fsanitize=fuzzer-no-link)
if(NOT IFCSTEP_SANITIZE)
  target_compile_options(fuzz_syntax PRIVATE ${no_comparisons})
endif()
ifcstep_add_folders(fuzz_syntax src/formats/zip src/part21/grammar src/part21/tokens)

add_library(fuzz_library OBJECT src/api/new_model.cpp src/api/stream.cpp)
ifcstep_configure_fuzzed(fuzz_library -fsanitize=fuzzer-no-link ${no_comparisons})
ifcstep_add_folders(fuzz_library src/base src/formats/deflate src/formats/json src/formats/plain src/part21 src/schema src/store src/io)
get_target_property(sources fuzz_library SOURCES)
get_target_property(syntax_sources fuzz_syntax SOURCES)
list(REMOVE_ITEM sources ${syntax_sources})
set_target_properties(fuzz_library PROPERTIES SOURCES "${sources}")

# New paths through the checks themselves are nothing to search for.
add_executable(fuzz_reader tests/fuzz/reader.cpp tests/io/agreement.cpp tests/io/array_agreement.cpp
  ${IFCSTEP_TABLE_SOURCE} ${IFCSTEP_FOLDED_OBJECTS})
ifcstep_configure_fuzzed(fuzz_reader)
target_link_options(fuzz_reader PRIVATE -fsanitize=fuzzer)
target_link_libraries(fuzz_reader PRIVATE fuzz_syntax fuzz_library)
