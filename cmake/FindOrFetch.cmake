# Takes a library from the system if it is there and new enough, and otherwise fetches it.

include(${CMAKE_CURRENT_LIST_DIR}/Download.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/Notices.cmake)

# Reads a version from a header's macros: one that holds it all, or one for each part.
function(ifcstep_header_version header macros)
  set(parts "")
  foreach(macro IN LISTS macros)
    file(STRINGS ${header} line REGEX "^#[ \t]*define[ \t]+${macro}[ \t]" LIMIT_COUNT 1)
    string(REGEX MATCH "${macro}[ \t]+\"?([0-9._]+)" line "${line}")
    list(APPEND parts "${CMAKE_MATCH_1}")
  endforeach()
  string(REGEX REPLACE "[;_]" "." version "${parts}")
  return(PROPAGATE version)
endfunction()

# A validator for find_path. It reads the arguments of ifcstep_dependency.
function(ifcstep_is_new_enough result folder)
  if(arg_MINIMUM)
    ifcstep_header_version(${folder}/${arg_HEADER} "${arg_VERSION_MACROS}")
    if(version VERSION_LESS arg_MINIMUM)
      set(${result} FALSE PARENT_SCOPE)
    endif()
  endif()
endfunction()

# Sets `include`, and `library` if there is one to link, or leaves `include` false.
function(ifcstep_find_installed name)
  # A cross build looks only where its toolchain says that the target's files are.
  set(scope "")
  if(CMAKE_CROSSCOMPILING AND (CMAKE_FIND_ROOT_PATH OR CMAKE_SYSROOT))
    set(scope ONLY_CMAKE_FIND_ROOT_PATH)
  elseif(CMAKE_CROSSCOMPILING)
    set(scope NO_CMAKE_ENVIRONMENT_PATH NO_SYSTEM_ENVIRONMENT_PATH NO_CMAKE_SYSTEM_PATH)
  endif()
  set(search HINTS ${${name}_ROOT} $ENV{${name}_ROOT} ${arg_HINTS} NO_CACHE ${scope})
  find_path(ifcstep_found_include ${arg_HEADER} PATH_SUFFIXES include VALIDATOR ifcstep_is_new_enough ${search})
  set(include ${ifcstep_found_include})

  if(arg_LIBRARY)
    find_library(ifcstep_found_library NAMES ${arg_LIBRARY} NAMES_PER_DIR PATH_SUFFIXES lib ${search})
    set(library ${ifcstep_found_library})
    if(NOT library)
      set(include "")
    endif()
  elseif(NOT include AND CMAKE_CROSSCOMPILING AND CMAKE_HOST_UNIX)
    # The host's copy of a header-only library serves any target, but the headers beside it must stay out of reach.
    find_path(ifcstep_host_include ${arg_HEADER} PATHS /usr/local/include /usr/include
      VALIDATOR ifcstep_is_new_enough NO_CACHE NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
    if(ifcstep_host_include)
      string(REGEX MATCH "^[^/]+" top ${arg_HEADER})
      set(include ${PROJECT_BINARY_DIR}/host-headers/${name})
      file(MAKE_DIRECTORY ${include})
      file(CREATE_LINK ${ifcstep_host_include}/${top} ${include}/${top} SYMBOLIC)
    endif()
  endif()
  return(PROPAGATE include library)
endfunction()

# Defines the target ifcstep_NAME, or adds the library to those that ifcstep_report_missing names.
# Sets NAME_include, and NAME_library if an installed one is linked or NAME_source if it was fetched.
#
#   HEADER, VERSION_MACROS, MINIMUM   a header, the macros in it that give the version, and the oldest that serves
#   LIBRARY, HINTS                    names of the library to link, if any, and more places to search
#   APT, BREW, VCPKG                  its packages
#   VERSION, INCLUDE, NOTICE          the version to fetch, and where its sources keep the headers and the licence
#   NOT_SHIPPED                       nothing that is installed holds it, so it needs no notice
#
# The other arguments are those of ifcstep_download.
function(ifcstep_dependency name)
  cmake_parse_arguments(PARSE_ARGV 1 arg NOT_SHIPPED
    "HEADER;MINIMUM;APT;BREW;VERSION;INCLUDE;NOTICE;URL;DEBIAN;DEBIAN_SHA256"
    "VERSION_MACROS;LIBRARY;HINTS;VCPKG;URL_FILES;DEBIAN_FILES")
  foreach(variable include library source problems)
    set(${variable} "")
  endforeach()
  if(NOT IFCSTEP_FETCH STREQUAL "ALWAYS")
    ifcstep_find_installed(${name})
  endif()

  if(include)
    ifcstep_find_package_license(${include}/${arg_HEADER} ${arg_NOTICE} ${arg_APT} ${arg_BREW} ${arg_VCPKG})
  elseif(NOT IFCSTEP_FETCH STREQUAL "NEVER")
    set(library "")
    set(folder ${IFCSTEP_DOWNLOADS}/${name}-${arg_VERSION})
    ifcstep_download(${folder} ${ARGN})
    if(EXISTS ${folder})
      set(source ${folder})
      set(include ${folder}/${arg_INCLUDE})
      file(GLOB license ${folder}/${arg_NOTICE})
    endif()
  endif()

  if(include)
    get_filename_component(include ${include} ABSOLUTE)
    message(STATUS "Using ${name} from ${include}")
    if(NOT arg_NOT_SHIPPED)
      ifcstep_add_notice(${name} ${license})
    endif()
    add_library(ifcstep_${name} INTERFACE)
    target_include_directories(ifcstep_${name} SYSTEM INTERFACE ${include})
  else()
    if(arg_MINIMUM)
      string(APPEND name " ${arg_MINIMUM} or later")
    endif()
    list(TRANSFORM problems PREPEND "\n      ")
    list(JOIN problems "" problems)
    set_property(GLOBAL APPEND_STRING PROPERTY ifcstep_missing "    ${name}${problems}\n")
    foreach(manager APT BREW VCPKG)
      set_property(GLOBAL APPEND PROPERTY ifcstep_missing_${manager} ${arg_${manager}})
    endforeach()
    return()
  endif()
  foreach(variable include library source)
    set(${name}_${variable} "${${variable}}" PARENT_SCOPE)
  endforeach()
endfunction()

function(ifcstep_report_missing)
  get_property(missing GLOBAL PROPERTY ifcstep_missing)
  if(NOT missing)
    return()
  endif()
  set(commands "")
  foreach(manager apt brew vcpkg)
    string(TOUPPER ${manager} key)
    get_property(packages GLOBAL PROPERTY ifcstep_missing_${key})
    list(JOIN packages " " packages)
    string(APPEND commands "    ${manager} install ${packages}\n")
  endforeach()
  set(why "could not be fetched")
  if(IFCSTEP_FETCH STREQUAL "NEVER")
    set(why "IFCSTEP_FETCH is NEVER")
  endif()
  message(FATAL_ERROR "These libraries are missing, and ${why}:\n${missing}Install them with one of:\n${commands}")
endfunction()
