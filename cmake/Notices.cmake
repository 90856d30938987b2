# Gathers the licences of the libraries in use into THIRD-PARTY-NOTICES in the build folder.

function(ifcstep_add_notice name)
  set(text "")
  foreach(file IN LISTS ARGN)
    file(READ ${file} part)
    string(APPEND text "${part}")
  endforeach()
  if(NOT text)
    set(text "The installed package holds no licence text. Build with -DIFCSTEP_FETCH=ALWAYS to include it.\n")
  endif()
  string(REPEAT "=" 80 rule)
  set_property(GLOBAL APPEND_STRING PROPERTY ifcstep_notices "\n${rule}\n${name}\n${rule}\n\n${text}")
endfunction()

# Sets `license` to an installed library's files, wherever its package put them. The last arguments name its packages.
function(ifcstep_find_package_license header file_name)
  file(REAL_PATH ${header} header)
  string(REGEX REPLACE "/include/.*" "" prefix ${header})
  set(places ${prefix}/${file_name})
  foreach(package IN LISTS ARGN)
    # Debian's name may hold a version, as libboost1.81-dev does.
    string(REGEX REPLACE "-dev$" "[0-9].[0-9][0-9]-dev" versioned ${package})
    list(APPEND places ${prefix}/share/doc/${versioned}/copyright ${prefix}/share/doc/${package}/copyright
      ${prefix}/share/${package}/copyright ${prefix}/share/licenses/${package}/*)
  endforeach()
  foreach(place IN LISTS places)
    file(GLOB license LIST_DIRECTORIES false ${place})
    if(license)
      break()
    endif()
  endforeach()
  return(PROPAGATE license)
endfunction()

function(ifcstep_write_notices)
  get_property(notices GLOBAL PROPERTY ifcstep_notices)
  file(WRITE ${PROJECT_BINARY_DIR}/THIRD-PARTY-NOTICES "ifcstep is built with the following libraries.\n${notices}")
endfunction()
