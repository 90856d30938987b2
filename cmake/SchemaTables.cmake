# Embeds the fact tables in the library. CMake writes the sources itself, so no program has to run on the host.

# Writes to `source` the function `scope`::embedded_table, which returns the text of a table in `folder` by its name.
# MSVC limits a string literal to 16 KB, so the text comes in pieces. Each begins with a line that is not indented.
function(ifcstep_embed_tables folder scope source)
  file(GLOB tables CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.txt)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${tables})
  set(cases "")
  foreach(table IN LISTS tables)
    cmake_path(GET table STEM name)
    file(READ ${table} rest)
    string(APPEND cases "    if (name == \"${name}\") return {\n")
    while(NOT rest STREQUAL "")
      string(SUBSTRING "${rest}" 0 15000 piece)
      if(NOT piece STREQUAL rest)
        if(NOT piece MATCHES "^(.*\n)[^ ]")
          message(FATAL_ERROR "An entry of ${table} is too long for a string literal")
        endif()
        set(piece "${CMAKE_MATCH_1}")
      endif()
      string(APPEND cases "R\"table(${piece})table\"sv,\n")
      string(LENGTH "${piece}" length)
      string(SUBSTRING "${rest}" ${length} -1 rest)
    endwhile()
    string(APPEND cases "    };\n")
  endforeach()
  file(CONFIGURE OUTPUT ${source} @ONLY CONTENT [[
// Generated from @folder@.
#include <string_view>
#include <vector>

namespace @scope@ {

std::vector<std::string_view> embedded_table(std::string_view name) {
    using namespace std::string_view_literals;
@cases@    return {};
}

}  // namespace @scope@
]])
  target_sources(ifcstep PRIVATE ${source})
endfunction()

set(IFCSTEP_TABLE_SOURCE ${PROJECT_BINARY_DIR}/generated/schema_tables.cpp)
ifcstep_embed_tables(src/schema/tables ifcstep::detail ${IFCSTEP_TABLE_SOURCE})
ifcstep_embed_tables(src/ifc/templates/tables ifcstep::templates ${PROJECT_BINARY_DIR}/generated/template_tables.cpp)

# Only maintainers need it, to draw the tables from a new release.
add_executable(schemagen EXCLUDE_FROM_ALL
  ${PROJECT_SOURCE_DIR}/tools/schemagen/main.cpp ${PROJECT_SOURCE_DIR}/tools/schemagen/table_writer.cpp)
ifcstep_configure(schemagen)
target_link_libraries(schemagen PRIVATE ifcstep_with_internals)
