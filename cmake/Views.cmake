# Generates the typed views from the built-in tables. They are headers only, so the library does not wait for them.

block()
  file(GLOB sources CONFIGURE_DEPENDS
    ${PROJECT_SOURCE_DIR}/tools/schemagen/views/*.cpp ${PROJECT_SOURCE_DIR}/src/schema/*.cpp
    ${PROJECT_SOURCE_DIR}/src/base/text/dates.cpp ${PROJECT_SOURCE_DIR}/src/base/text/suggest.cpp
    ${PROJECT_SOURCE_DIR}/src/base/text/words.cpp)
  add_executable(ifcstep_viewgen EXCLUDE_FROM_ALL ${sources} ${IFCSTEP_TABLE_SOURCE})
  target_include_directories(ifcstep_viewgen PRIVATE ${PROJECT_SOURCE_DIR}/include)
  target_link_libraries(ifcstep_viewgen PRIVATE ifcstep_internals)
  ifcstep_configure(ifcstep_viewgen)
  # It runs for a moment, so what counts is how fast it compiles.
  set_target_properties(ifcstep_viewgen PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE BATCH UNITY_BUILD_BATCH_SIZE 0)
  ifcstep_do_not_optimise(ifcstep_viewgen)

  # Named as a target, the program is run through CMAKE_CROSSCOMPILING_EMULATOR where there is one.
  set(generator ifcstep_viewgen)
  if(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
    # Nothing that this build makes can run here, so a second one makes the generator with the host's own compiler.
    set(host ${PROJECT_BINARY_DIR}/host)
    cmake_path(GET CMAKE_COMMAND EXTENSION LAST_ONLY host_suffix)
    set(generator ${host}/ifcstep_viewgen${host_suffix})
    add_custom_command(OUTPUT ${generator}
      COMMAND ${CMAKE_COMMAND} -E env --unset=CC --unset=CXX --unset=CFLAGS --unset=CXXFLAGS --unset=LDFLAGS
        --unset=CMAKE_TOOLCHAIN_FILE
        ${CMAKE_COMMAND} -S ${PROJECT_SOURCE_DIR} -B ${host} -G ${CMAKE_GENERATOR} --log-level=WARNING
        -DCMAKE_MAKE_PROGRAM=${CMAKE_MAKE_PROGRAM} -DCMAKE_BUILD_TYPE=Release -DIFCSTEP_COMMAND=OFF
        -DIFCSTEP_DOWNLOADS=${IFCSTEP_DOWNLOADS} -DIFCSTEP_DEBIAN_MIRROR=${IFCSTEP_DEBIAN_MIRROR}
        -DCMAKE_RUNTIME_OUTPUT_DIRECTORY_RELEASE=${host}
      COMMAND ${CMAKE_COMMAND} --build ${host} --config Release --target ifcstep_viewgen
      DEPENDS ${sources} ${IFCSTEP_TABLE_SOURCE} COMMENT "Building the view generator for the host" VERBATIM)
  endif()

  set(folder ${PROJECT_BINARY_DIR}/generated/include)
  file(MAKE_DIRECTORY ${folder}/ifcstep)
  set(names ifc2x ifc2x3 ifc4 ifc4x3)
  set(releases IFC2X_FINAL IFC2X3 IFC4 IFC4X3_ADD2)
  set(headers "")
  foreach(name release IN ZIP_LISTS names releases)
    set(header ${folder}/ifcstep/${name}.hpp)
    add_custom_command(OUTPUT ${header} COMMAND ${generator} ${release} ${name} ${header}
      DEPENDS ${generator} COMMENT "Generating ifcstep/${name}.hpp" VERBATIM)
    list(APPEND headers ${header})
  endforeach()

  # The Python module neither uses nor ships them.
  if(NOT SKBUILD)
    add_custom_target(ifcstep_view_headers ALL DEPENDS ${headers})
    add_library(ifcstep_views INTERFACE)
    add_dependencies(ifcstep_views ifcstep_view_headers)
    target_include_directories(ifcstep_views INTERFACE ${folder})
    target_link_libraries(ifcstep INTERFACE $<BUILD_INTERFACE:ifcstep_views>)
    install(FILES ${headers} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/ifcstep)
  endif()
endblock()

# Only maintainers need it, to draw the table of property set templates from a new release.
add_executable(templategen EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/tools/schemagen/templates/main.cpp)
ifcstep_configure(templategen)
target_link_libraries(templategen PRIVATE ifcstep_with_internals)
