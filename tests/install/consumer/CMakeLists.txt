cmake_minimum_required(VERSION 3.25)
project(consumer CXX)

if(IFCSTEP_SOURCE)
  add_subdirectory(${IFCSTEP_SOURCE} ifcstep)
else()
  find_package(ifcstep 0.1 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE ifcstep::ifcstep)
