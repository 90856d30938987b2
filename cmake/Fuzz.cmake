# The fuzzer is built from just the folders that reading and writing use, with libFuzzer's instrumentation.

add_executable(fuzz_reader tests/fuzz/reader.cpp tests/io/agreement.cpp src/api/new_model.cpp src/api/stream.cpp
  ${IFCSTEP_TABLE_SOURCE} ${IFCSTEP_FOLDED_OBJECTS})
ifcstep_configure(fuzz_reader)
ifcstep_add_folders(fuzz_reader src/base src/formats src/part21 src/schema src/store src/io)
target_include_directories(fuzz_reader PRIVATE include tests)
target_compile_definitions(fuzz_reader PRIVATE IFCSTEP_VERSION="${PROJECT_VERSION}")
target_compile_options(fuzz_reader PRIVATE -fsanitize=fuzzer)
target_link_options(fuzz_reader PRIVATE -fsanitize=fuzzer)
target_link_libraries(fuzz_reader PRIVATE ifcstep_internals Threads::Threads)
