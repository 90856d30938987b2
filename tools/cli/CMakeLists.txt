add_executable(ifcstep_command)
ifcstep_configure(ifcstep_command)
ifcstep_add_folders(ifcstep_command tools/cli)
set_target_properties(ifcstep_command PROPERTIES OUTPUT_NAME ifcstep RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(ifcstep_command PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(ifcstep_command PRIVATE ifcstep ifcstep_CLI11 Threads::Threads)

# spdlog is used from its headers, so that the command starts fast and needs no such package to run.
target_link_libraries(ifcstep_command PRIVATE ifcstep_spdlog)
target_compile_definitions(ifcstep_command PRIVATE IFCSTEP_VERSION="${PROJECT_VERSION}")
if(CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT IFCSTEP_SANITIZE AND NOT BUILD_SHARED_LIBS)
  target_link_options(ifcstep_command PRIVATE -static-libstdc++ -static-libgcc)
  ifcstep_prefer_static_re2(ifcstep_command)
endif()

# The entry point takes UTF-16, and the main thread gets the stack that the library gives its own threads.
if(MINGW)
  target_link_options(ifcstep_command PRIVATE -municode LINKER:--stack,8388608)
elseif(WIN32)
  target_link_options(ifcstep_command PRIVATE LINKER:/STACK:8388608)
endif()

# These two run once, and take most of a minute to optimise.
ifcstep_do_not_optimise(arguments.cpp log.cpp)
