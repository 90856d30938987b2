# ifcstep's side of the benchmark. It decodes values and reads its peak memory as `ifcstep bench` does.
if(WIN32)
  message(FATAL_ERROR "The benchmark measures against POSIX calls, so IFCSTEP_BENCH must be OFF on Windows")
endif()
set(cli ${PROJECT_SOURCE_DIR}/tools/cli)

add_executable(ifcstep_bench workers/cpp/main.cpp workers/cpp/arrays.cpp workers/cpp/bytes.cpp workers/cpp/inputs.cpp
  workers/cpp/process.cpp workers/cpp/questions.cpp ${cli}/visit.cpp ${cli}/posix/system.cpp)
ifcstep_configure(ifcstep_bench)
set_target_properties(ifcstep_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(ifcstep_bench PRIVATE ${cli})
target_link_libraries(ifcstep_bench PRIVATE ifcstep Threads::Threads)
