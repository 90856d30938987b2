# What every target of this project is compiled with.

if(MSVC)
  # Sources are UTF-8. The warnings that are turned off are about narrowing and padding, which -Wextra leaves out too.
  set(IFCSTEP_COMPILE_OPTIONS /utf-8 /permissive- /bigobj /Zc:__cplusplus $<$<CXX_COMPILER_ID:MSVC>:/Zc:preprocessor>
    /W4 /wd4244 /wd4267 /wd4324 /D_CRT_SECURE_NO_WARNINGS $<$<BOOL:${IFCSTEP_WERROR}>:/WX>)
  set(IFCSTEP_NO_OPTIMISATION /Od)
else()
  set(IFCSTEP_COMPILE_OPTIONS -Wall -Wextra -Wpedantic -Wshadow $<$<BOOL:${IFCSTEP_WERROR}>:-Werror>)
  set(IFCSTEP_NO_OPTIMISATION -O0)
endif()
# GCC spills AVX registers as if Windows aligned the stack for them, and it does not (GCC bug 54412).
if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  list(APPEND IFCSTEP_COMPILE_OPTIONS -Wa,-muse-unaligned-vector-move -Wa,-mbig-obj)
endif()

function(ifcstep_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF UNITY_BUILD_MODE GROUP)
  target_compile_options(${target} PRIVATE ${IFCSTEP_COMPILE_OPTIONS})
  if(IFCSTEP_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=${IFCSTEP_SANITIZE} -fno-sanitize-recover=all)
    target_link_options(${target} PUBLIC -fsanitize=${IFCSTEP_SANITIZE})
  endif()
endfunction()

# For targets and source files that take far longer to optimise than to run.
function(ifcstep_do_not_optimise)
  foreach(item IN LISTS ARGN)
    if(TARGET ${item})
      target_compile_options(${item} PRIVATE ${IFCSTEP_NO_OPTIMISATION})
    else()
      set_property(SOURCE ${item} APPEND PROPERTY COMPILE_OPTIONS ${IFCSTEP_NO_OPTIMISATION})
      set_property(SOURCE ${item} PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
    endif()
  endforeach()
endfunction()

# Adds every source under each folder. With CMAKE_UNITY_BUILD, a folder is compiled as one file.
# Folders named `windows` are for Windows only, and those named `posix` for every other system.
function(ifcstep_add_folders target)
  set(other_system windows)
  if(WIN32)
    set(other_system posix)
  endif()
  foreach(folder IN LISTS ARGN)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
    foreach(source IN LISTS sources)
      cmake_path(GET source PARENT_PATH parent)
      file(RELATIVE_PATH group ${PROJECT_SOURCE_DIR} ${parent})
      if(group MATCHES "/${other_system}(/|$)")
        continue()
      endif()
      string(MAKE_C_IDENTIFIER ${group} group)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
      target_sources(${target} PRIVATE ${source})
    endforeach()
  endforeach()
endfunction()

# With CMAKE_UNITY_BUILD, the usual standard headers and these others are parsed once, not for each folder.
function(ifcstep_precompile_headers target)
  if(CMAKE_UNITY_BUILD)
    set(headers algorithm array atomic charconv chrono cmath deque filesystem functional map memory mutex numeric optional
      set span sstream string unordered_map unordered_set variant vector ${ARGN})
    list(TRANSFORM headers REPLACE ".+" "<\\0>")
    target_precompile_headers(${target} PRIVATE ${headers})
  endif()
endfunction()

# With CMAKE_UNITY_BUILD, each of these folders is compiled as one file together with its subfolders.
function(ifcstep_compile_as_one)
  foreach(folder IN LISTS ARGN)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()
