include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/ifcstep)
install(TARGETS ifcstep EXPORT ifcstep-targets)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/ifcstep TYPE INCLUDE)
install(EXPORT ifcstep-targets NAMESPACE ifcstep:: DESTINATION ${package_folder})
install(FILES ${PROJECT_BINARY_DIR}/THIRD-PARTY-NOTICES DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/ifcstep)
if(IFCSTEP_COMMAND)
  install(TARGETS ifcstep_command)
endif()

write_basic_package_version_file(${PROJECT_BINARY_DIR}/ifcstep-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_SOURCE_DIR}/cmake/ifcstep-config.cmake ${PROJECT_BINARY_DIR}/ifcstep-config-version.cmake
  DESTINATION ${package_folder})
