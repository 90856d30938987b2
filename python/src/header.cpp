#include <array>

#include "values.hpp"

namespace ifcstep::python {
namespace {

template <class Read, class Written>
struct HeaderField {
    const char* name;
    Read (Header::*get)() const;
    void (Header::*set)(Written) const;
};

constexpr auto header_texts = std::to_array<HeaderField<std::string, std::string_view>>({
    {"implementation_level", &Header::implementation_level, &Header::set_implementation_level},
    {"name", &Header::name, &Header::set_name},
    {"time_stamp", &Header::time_stamp, &Header::set_time_stamp},
    {"preprocessor_version", &Header::preprocessor_version, &Header::set_preprocessor_version},
    {"originating_system", &Header::originating_system, &Header::set_originating_system},
    {"authorization", &Header::authorization, &Header::set_authorization},
});

constexpr auto header_lists = std::to_array<HeaderField<std::vector<std::string>, const std::vector<std::string>&>>({
    {"description", &Header::description, &Header::set_description},
    {"author", &Header::authors, &Header::set_authors},
    {"organization", &Header::organizations, &Header::set_organizations},
    {"schema_identifiers", &Header::schemas, &Header::set_schemas},
});

template <class Fields, class Content>
void set_header_field(Document& document, const Fields& fields, std::string_view name, const Content& content) {
    for (const auto& field : fields) {
        if (field.name == name) return (document.edit().header().*field.set)(content);
    }
    throw Error(ErrorKind::refused, "the header's " + std::string(name) + " cannot take a value of this kind");
}

}  // namespace

nb::dict header_to_python(const Header& header) {
    nb::dict fields;
    for (const auto& field : header_texts) fields[field.name] = to_str((header.*field.get)());
    for (const auto& field : header_lists) fields[field.name] = to_tuple((header.*field.get)(), to_str);
    return fields;
}

void bind_header(nb::module_& module) {
    module.def("header", [](const Document& document) { return header_to_python(document.model().header()); });
    module.def("set_header", [](Document& document, std::string_view name, std::string_view text) {
        set_header_field(document, header_texts, name, text);
    });
    module.def("set_header", [](Document& document, std::string_view name, const std::vector<std::string>& texts) {
        set_header_field(document, header_lists, name, texts);
    });
}

}  // namespace ifcstep::python
