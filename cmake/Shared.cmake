# The shared library exports only what IFCSTEP_API marks.

# Options and reports gain members, so each minor version has its own binary interface.
set_target_properties(ifcstep PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
  CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)

# Hidden visibility does not reach the standard library's templates or other libraries, so the linker is told to keep only
# the functions, type information and virtual tables of namespace ifcstep.
block()
  set(patterns _ZN7ifcstep* _ZNK7ifcstep* _ZTIN7ifcstep* _ZTSN7ifcstep* _ZTVN7ifcstep*)
  set(list ${PROJECT_BINARY_DIR}/exports.txt)
  if(WIN32)
    target_compile_definitions(ifcstep PRIVATE IFCSTEP_BUILDING_DLL)
    # MSVC warns of every member and base from the standard library.
    target_compile_options(ifcstep PRIVATE "$<$<CXX_COMPILER_ID:MSVC>:/wd4251;/wd4275>")
  elseif(APPLE)
    list(JOIN patterns "\n_" patterns)
    file(CONFIGURE OUTPUT ${list} CONTENT "_${patterns}\n")
    target_link_options(ifcstep PRIVATE LINKER:-exported_symbols_list,${list})
  else()
    file(CONFIGURE OUTPUT ${list} CONTENT "{ global: ${patterns}; local: *; };\n")
    target_link_options(ifcstep PRIVATE LINKER:--version-script=${list})
  endif()
endblock()
