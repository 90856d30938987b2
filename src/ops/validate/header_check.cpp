#include "ops/validate/header_check.hpp"

#include "ops/validate/record_check.hpp"
#include "schema/table.hpp"

namespace ifcstep::validation {
namespace {

constexpr std::string_view header_table = R"(entity FILE_DESCRIPTION
 has description list[1:?] string(256)
 has implementation_level string(256)
entity FILE_NAME
 has name string(256)
 has time_stamp string(256)
 has author list[1:?] string(256)
 has organization list[1:?] string(256)
 has preprocessor_version string(256)
 has originating_system string(256)
 has authorization string(256)
entity FILE_POPULATION
 has governing_schema string(1024)
 has determination_method string
 may governed_sections set[1:?] string
entity FILE_SCHEMA
 has schema_identifiers list[1:?] unique string(1024)
entity SECTION_CONTEXT
 may section string
 has context_identifiers list[1:?] string
entity SECTION_LANGUAGE
 may section string
 has default_language string
)";

}  // namespace

void check_header(const Population& population, Findings& findings) {
    const auto schema =
        detail::build_schema(detail::read_table("HEADER", [](std::string_view) { return header_table; }));
    Layouts layouts(*schema);
    RecordCheck check(population, findings);
    for (const Instance record : population.model().header().records())
        if (schema->find_entity(record.type_name()) != nullptr)
            check.check(record, layouts.find(record.type_name(), false));
}

Place schema_declaration(const Model& model) {
    for (const Instance record : model.header().records())
        if (record.type_name() == "FILE_SCHEMA") return {record};
    return {};
}

}  // namespace ifcstep::validation
