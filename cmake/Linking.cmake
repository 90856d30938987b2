# Decides how libdeflate, Expat and RE2 are linked. Each is either folded into ifcstep, as IFCSTEP_FOLDED_OBJECTS, or
# named in IFCSTEP_LINKED_LIBRARIES for programs to link too. Nothing installed then refers to the build.

# Sets `object` to the system's static library as one object, if there is one and it is position-independent.
function(ifcstep_fold_installed library)
  set(object "")
  cmake_path(REPLACE_EXTENSION library .a OUTPUT_VARIABLE archive)
  if(NOT EXISTS ${archive} OR NOT CMAKE_SYSTEM_NAME STREQUAL Linux OR BUILD_SHARED_LIBS)
    return(PROPAGATE object)
  endif()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${archive})
  file(SHA1 ${archive} hash)
  cmake_path(GET archive STEM name)
  set(whole ${PROJECT_BINARY_DIR}/folded/${hash}/${name}.o)
  if(NOT EXISTS ${whole})
    file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/folded/${hash})
    execute_process(COMMAND ${CMAKE_LINKER} -r --whole-archive ${archive} -o ${whole} OUTPUT_QUIET ERROR_QUIET)
    execute_process(COMMAND ${CMAKE_LINKER} -shared -z text ${whole} -o ${whole}.so OUTPUT_QUIET ERROR_QUIET)
  endif()
  if(EXISTS ${whole}.so)
    set(object ${whole})
  endif()
  return(PROPAGATE object)
endfunction()

# A toolchain that names only a C++ compiler would get the host's C compiler.
function(ifcstep_choose_c_compiler)
  string(REGEX REPLACE "clang\\+\\+([^/]*)$" "clang\\1" compiler ${CMAKE_CXX_COMPILER})
  string(REGEX REPLACE "\\+\\+([^/]*)$" "cc\\1" compiler ${compiler})
  if(CMAKE_CROSSCOMPILING AND NOT CMAKE_C_COMPILER AND EXISTS ${compiler})
    set(CMAKE_C_COMPILER ${compiler} PARENT_SCOPE)
  endif()
endfunction()

# Defines ifcstep_fetched_NAME from the sources that the patterns after the name match.
function(ifcstep_compile_fetched name)
  add_library(ifcstep_fetched_${name} OBJECT)
  foreach(pattern IN LISTS ARGN)
    file(GLOB sources ${${name}_source}/${pattern})
    if(NOT sources)
      message(FATAL_ERROR "${${name}_source} has no ${pattern}")
    endif()
    target_sources(ifcstep_fetched_${name} PRIVATE ${sources})
  endforeach()
  target_link_libraries(ifcstep_fetched_${name} PRIVATE ifcstep_${name})
  set_target_properties(ifcstep_fetched_${name} PROPERTIES
    POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden CXX_VISIBILITY_PRESET hidden UNITY_BUILD OFF)
endfunction()

function(ifcstep_compile_libdeflate)
  ifcstep_compile_fetched(libdeflate lib/*.c lib/*/*.c)
  # This libdeflate asks for a processor feature that Clang 22 has dropped, unless it takes it for given.
  if(CMAKE_C_COMPILER_ID STREQUAL "Clang" AND CMAKE_C_COMPILER_VERSION VERSION_GREATER_EQUAL 22)
    target_compile_definitions(ifcstep_fetched_libdeflate PRIVATE __EVEX512__)
  endif()
endfunction()

# Entities are compiled out, since a document that declares any is refused.
function(ifcstep_compile_expat)
  set(random dev_urandom)
  if(WIN32)
    set(random rand_s)
  endif()
  ifcstep_compile_fetched(expat expat/lib/xmlparse.c expat/lib/xmlrole.c expat/lib/xmltok.c expat/lib/random_${random}.c)
  file(CONFIGURE OUTPUT expat/expat_config.h CONTENT [[
#define BYTEORDER 1234
#define XML_CONTEXT_BYTES 1024
#define XML_GE 0
#define XML_NS 1
#ifndef _WIN32
#define XML_DEV_URANDOM 1
#endif
]])
  target_include_directories(ifcstep_fetched_expat PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/expat)
  target_compile_definitions(ifcstep_expat INTERFACE XML_STATIC)
endfunction()

# Debian's archive of this RE2 lacks the generated tables of characters. That of a later one has them, in the same form.
function(ifcstep_add_re2_tables)
  set(tables re2/perl_groups.cc re2/unicode_casefold.cc re2/unicode_groups.cc)
  set(folder ${re2_source})
  if(NOT EXISTS ${folder}/re2/unicode_groups.cc)
    set(folder ${IFCSTEP_DOWNLOADS}/re2-2024-07-02)
    ifcstep_download(${folder}
      URL https://github.com/google/re2/archive/refs/tags/2024-07-02.tar.gz
      DEBIAN r/re2/re2_20240702.orig.tar.gz
      DEBIAN_SHA256 eb2df807c781601c14a260a507a5bb4509be1ee626024cb45acbd57cb9d4032b)
    if(NOT EXISTS ${folder})
      message(FATAL_ERROR "RE2's tables of characters could not be fetched: ${problems}")
    endif()
  endif()
  list(TRANSFORM tables PREPEND ${folder}/)
  target_sources(ifcstep_fetched_re2 PRIVATE ${tables})
endfunction()

function(ifcstep_compile_re2)
  set(sources bitstate compile dfa mimics_pcre nfa onepass parse prog re2 regexp simplify stringpiece tostring)
  list(TRANSFORM sources REPLACE ".+" "re2/\\0.cc")
  ifcstep_compile_fetched(re2 ${sources} util/rune.cc util/strutil.cc)
  ifcstep_add_re2_tables()
  target_compile_features(ifcstep_fetched_re2 PRIVATE cxx_std_17)
  target_compile_definitions(ifcstep_fetched_re2 PRIVATE NDEBUG NOMINMAX _CRT_SECURE_NO_WARNINGS)
endfunction()

if(libdeflate_source OR expat_source)
  ifcstep_choose_c_compiler()
  enable_language(C)
endif()

set(IFCSTEP_FOLDED_OBJECTS "")
set(IFCSTEP_LINKED_LIBRARIES "")
add_library(ifcstep_libraries INTERFACE)
foreach(name libdeflate expat re2)
  target_link_libraries(ifcstep_libraries INTERFACE ifcstep_${name})
  if(${name}_source)
    cmake_language(CALL ifcstep_compile_${name})
    set(object $<TARGET_OBJECTS:ifcstep_fetched_${name}>)
  elseif(name STREQUAL re2)
    # An installed RE2 may need Abseil, which its static library would leave undefined.
    set(object "")
  else()
    ifcstep_fold_installed(${${name}_library})
  endif()
  if(object)
    list(APPEND IFCSTEP_FOLDED_OBJECTS ${object})
  else()
    list(APPEND IFCSTEP_LINKED_LIBRARIES ${${name}_library})
    target_link_libraries(ifcstep_libraries INTERFACE ${${name}_library})
  endif()
endforeach()

# Gives a program the static RE2 in place of the shared one, if that stands alone. It then starts sooner.
function(ifcstep_prefer_static_re2 program)
  if(NOT re2_library)
    return()
  endif()
  cmake_path(REPLACE_EXTENSION re2_library .a OUTPUT_VARIABLE archive)
  file(STRINGS ${re2_include}/re2/re2.h abseil REGEX "^#include \"absl/")
  if(EXISTS ${archive} AND NOT abseil)
    target_link_libraries(${program} PRIVATE ${archive})
    target_link_options(${program} PRIVATE LINKER:--as-needed)
  endif()
endfunction()
