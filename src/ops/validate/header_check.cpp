#include "ops/validate/header_check.hpp"

#include <algorithm>

#include "ops/validate/record_check.hpp"
#include "part21/header_form.hpp"
#include "schema/facts.hpp"

namespace ifcstep::validation {
namespace {

detail::AttributeFacts declaration_of(const detail::HeaderField& field) {
    using Shape = detail::HeaderField::Shape;
    detail::TypeUse type{.name = "STRING", .width = field.width > 0 ? std::optional(field.width) : std::nullopt};
    if (field.is_list()) {
        type.aggregates.push_back({.kind = field.shape == Shape::set ? AggregateKind::set : AggregateKind::list,
                                   .low = 1,
                                   .unique = field.shape == Shape::unique_list});
    }
    return {.name = field.name, .type = std::move(type), .optional = field.is_optional};
}

std::unique_ptr<const Schema> header_schema() {
    detail::SchemaFacts facts{"HEADER"};
    const auto declare = [&](const detail::HeaderForm& form) {
        if (form.fields.empty()) return;
        facts.entities.push_back({form.name});
        for (const detail::HeaderField& field : form.fields)
            facts.entities.back().attributes.push_back(declaration_of(field));
    };
    std::ranges::for_each(detail::header_forms, declare);
    std::ranges::for_each(detail::optional_header_forms, declare);
    return detail::build_schema(std::move(facts));
}

}  // namespace

void check_header(const Population& population, Findings& findings) {
    // Findings point into it.
    static const std::unique_ptr<const Schema> schema = header_schema();
    Layouts layouts(*schema);
    const detail::Domains domains(*schema);
    RecordCheck check(population, findings, domains);
    for (const Instance record : population.model().header().records())
        if (schema->find_entity(record.type_name()) != nullptr)
            check.check(record, record.values(), layouts.find(record.type_name(), false));
}

Place schema_declaration(const Model& model) {
    for (const Instance record : model.header().records())
        if (record.type_name() == detail::file_schema.name) return {record};
    return {};
}

}  // namespace ifcstep::validation
