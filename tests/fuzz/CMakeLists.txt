target_compile_options(ifcstep PRIVATE -fsanitize=fuzzer-no-link)

add_executable(fuzz_reader reader.cpp ../io/agreement.cpp)
ifcstep_configure(fuzz_reader)
target_include_directories(fuzz_reader PRIVATE ..)
target_link_libraries(fuzz_reader PRIVATE ifcstep ifcstep_internals)
target_link_options(fuzz_reader PRIVATE -fsanitize=fuzzer)
