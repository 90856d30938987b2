# Embeds the fact tables in the library. CMake writes the source itself, so no program has to run on the host.

set(IFCSTEP_TABLE_SOURCE ${PROJECT_BINARY_DIR}/generated/schema_tables.cpp)

block()
  file(GLOB tables CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/schema/tables/*.txt)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${tables})
  set(cases "")
  foreach(table IN LISTS tables)
    cmake_path(GET table STEM name)
    file(READ ${table} text)
    string(APPEND cases "    if (name == \"${name}\") return R\"table(${text})table\"sv;\n")
  endforeach()
  file(CONFIGURE OUTPUT ${IFCSTEP_TABLE_SOURCE} @ONLY CONTENT [[
// Generated from src/schema/tables.
#include <string_view>

#pragma GCC diagnostic ignored "-Woverlength-strings"

namespace ifcstep::detail {

std::string_view embedded_table(std::string_view name) noexcept {
    using namespace std::string_view_literals;
@cases@    return {};
}

}  // namespace ifcstep::detail
]])
endblock()

target_sources(ifcstep PRIVATE ${IFCSTEP_TABLE_SOURCE})

# Only maintainers need it, to draw the tables from a new release.
add_executable(schemagen EXCLUDE_FROM_ALL
  ${PROJECT_SOURCE_DIR}/tools/schemagen/main.cpp ${PROJECT_SOURCE_DIR}/tools/schemagen/table_writer.cpp)
ifcstep_configure(schemagen)
target_link_libraries(schemagen PRIVATE ifcstep ifcstep_internals)
