#include "ops/table/originals.hpp"

#include <ifcstep/model.hpp>

#include <unordered_map>
#include <utility>

#include "ifc/properties/definitions.hpp"

namespace ifcstep::ops {
namespace {

using Source = Original::Source;

void add_originals(Source source, const query::Reader& reader, std::size_t column, const query::Field& field,
                   std::vector<Original>& originals) {
    originals.push_back({source, field.value, reader.text(column, field).value_or("")});
    originals.back().is_computed_number = field.is_computed_number();
    if (field.unit == nullptr) return;
    std::string unconverted = to_plain_text(field.value);
    if (unconverted == originals.back().text) return;
    originals.back().is_converted = true;
    originals.push_back({source == Source::path ? Source::own_unit : source, field.value, std::move(unconverted)});
}

/// Of the copies, the one whose relationship stands last in the file. A path goes by the relationships' ids.
const ifc::ListedProperty& last_in_file(const query::Field& field) {
    std::unordered_map<Instance, std::size_t> places;
    for (const ifc::Definition& set : ifc::definitions_named(*field.owner, field.entry().set_name)) {
        if (const auto relationship = field.owner->model().find(set.relationship))
            places[set.instance] = relationship->index();
    }
    const ifc::ListedProperty* last = field.copies.front();
    for (const ifc::ListedProperty* copy : field.copies) {
        if (places[copy->set->instance] >= places[last->set->instance]) last = copy;
    }
    return *last;
}

}  // namespace

std::vector<Original> originals_of(const TableHeader::Column& title, const query::Reader& reader, std::size_t column,
                                   const query::Field& field) {
    std::vector<Original> originals;
    if (field.exists) add_originals(Source::path, reader, column, field, originals);

    const bool is_ambiguous = title.role == TableHeader::Role::ambiguous;
    for (const std::size_t alias : title.aliases) {
        const query::Field other = reader.field(alias);
        if (!other.exists || (field.exists && !is_ambiguous)) continue;
        add_originals(is_ambiguous ? Source::path : Source::namesake, reader, alias, other, originals);
    }

    if (field.copies.size() > 1 && title.numbered_copies.empty()) {
        const query::PropertyName& name = *reader.address(column).property();
        if (name.ordinal != 0 || name.part != PropertyPart::value) return originals;
        const ifc::ListedProperty& last = last_in_file(field);
        if (&last != field.property) originals.push_back({Source::namesake, last.value, to_plain_text(last.value)});
    }
    return originals;
}

}  // namespace ifcstep::ops
