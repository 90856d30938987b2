#include "ops/anonymize/fields.hpp"

#include <ifcstep/guid.hpp>

#include <algorithm>
#include <array>

#include "ifc/entities.hpp"
#include "ops/anonymize/text/folding.hpp"
#include "part21/header_form.hpp"
#include "schema/traits.hpp"

namespace ifcstep::anonymizing {
namespace {

struct FieldRow {
    /// With their subtypes.
    std::string_view entities;
    /// Empty for all, whatever a record has and wherever: another release or a faulty writer may have moved them.
    std::string_view attributes;
    Field field;
};

/// The first row that fits counts. What has none goes by its type, or is free text.
constexpr auto field_rows = std::to_array<FieldRow>({
    {"IfcPerson", "PrefixTitles SuffixTitles", Field::remark},
    {"IfcPerson", "", Field::person},
    {"IfcOrganization", "Description", Field::remark},
    {"IfcOrganization", "", Field::organization},
    {"IfcAddress", "Description UserDefinedPurpose", Field::remark},
    {"IfcAddress", "", Field::address},
    {"IfcActor", "Name", Field::person},
    {"IfcActor IfcActorRole IfcOrganizationRelationship IfcApproval", "", Field::remark},
    {"IfcOwnerHistory IfcCalendarDate IfcLocalTime IfcCoordinatedUniversalTimeOffset", "", Field::time},

    {"IfcSite", "RefLatitude RefLongitude RefElevation LandTitleNumber", Field::place},
    {"IfcBuilding", "ElevationOfRefHeight ElevationOfTerrain", Field::place},
    {"IfcProject IfcSite IfcBuilding IfcFacility", "", Field::project},
    {"IfcCoordinateOperation", "Eastings Northings OrthogonalHeight XAxisOrdinate", Field::place},
    {"IfcCoordinateOperation", "FirstCoordinate SecondCoordinate Height", Field::place},
    // It converts units.
    {"IfcCoordinateOperation", "Scale", Field::fixed},
    {"IfcCoordinateOperation", "", Field::direction},
    {"IfcCoordinateReferenceSystem IfcWellKnownText", "", Field::place},

    {"IfcExternalReference IfcImageTexture", "Location UrlReference", Field::link},
    {"IfcPixelTexture", "Pixel", Field::image},
    {"IfcBlobTexture", "RasterFormat", Field::image_format},
    {"IfcBlobTexture", "RasterCode", Field::image_file},

    {"IfcWorkControl", "StartTime FinishTime", Field::planned_time},
    {"IfcTimeSeries IfcIrregularTimeSeriesValue", "StartTime EndTime TimeStamp", Field::planned_time},
    {"IfcPropertyEnumeratedValue IfcPropertyEnumeration", "EnumerationValues", Field::item},
    {"IfcSimpleProperty", "NominalValue ListValues DefiningValues DefinedValues", Field::value},
    {"IfcSimpleProperty", "UpperBoundValue LowerBoundValue SetPointValue", Field::value},

    {"IfcPropertyDefinition IfcProperty IfcPhysicalQuantity IfcExtendedProperties", "Name UsageName", Field::name},
    {"IfcExtendedMaterialProperties", "Name", Field::name},
    {"IfcNamedUnit IfcDerivedUnit", "Name", Field::term},
    {"IfcPreDefinedItem IfcDraughtingCalloutRelationship IfcAnnotationTextOccurrence", "Name", Field::term},
    {"IfcPropertyTemplateDefinition", "ApplicableEntity PrimaryMeasureType SecondaryMeasureType", Field::term},
    {"IfcElementQuantity IfcTypeObject", "MethodOfMeasurement ApplicableOccurrence", Field::term},
    {"IfcRelSpaceBoundary", "Name Description", Field::term},
    {"IfcRepresentation", "RepresentationIdentifier RepresentationType", Field::term},
    {"IfcRepresentationContext", "ContextIdentifier ContextType", Field::term},
    {"IfcReference", "TypeIdentifier AttributeIdentifier InstanceName", Field::term},
    {"IfcSurfaceTexture IfcTextureCoordinateGenerator", "Mode", Field::term},
    {"IfcMonetaryUnit", "Currency", Field::code},
    {"IfcCurveStyle IfcTextLiteral", "CurveWidth BoxAlignment Alignment", Field::term},
    {"IfcTextStyleFontModel", "FontStyle FontVariant FontWeight", Field::term},
    {"IfcTextStyleTextModel", "TextAlign TextDecoration TextTransform", Field::term},
});

template <class Test>
bool any_listed(std::string_view list, const Test& test) {
    bool is_found = false;
    for_each_listed(list, [&](std::string_view word) { is_found = is_found || test(word); });
    return is_found;
}

bool has_part(const std::vector<const Entity*>& parts, std::string_view entities) {
    return any_listed(entities, [&](std::string_view name) {
        return std::ranges::any_of(parts, [&](const Entity* part) { return ifc::descends_from(*part, name); });
    });
}

Fields::Sort sort_of_parts(const std::vector<const Entity*>& parts) {
    using enum Fields::Sort;
    if (has_part(parts, "IfcSimpleProperty")) return property;
    if (has_part(parts, "IfcPropertySet IfcComplexProperty")) return property_set;
    if (has_part(parts, "IfcPerson")) return person;
    if (has_part(parts, "IfcCartesianPoint")) return point;
    return has_part(parts, "IfcCartesianPointList") ? point_list : other;
}

/// Exporters write entities of other releases, such as IfcMapConversion in IFC2x3.
const Entity* entity_in_any_release(std::string_view name) {
    for (const std::string_view release : {"IFC4X3_ADD2", "IFC4", "IFC2X3"}) {
        if (const Entity* entity = Schema::builtin(release).find_entity(name)) return entity;
    }
    return nullptr;
}

bool is_of_ifc(const Entity* entity) { return text::starts_ignoring_case(entity->name(), "Ifc"); }

constexpr bool is_time_type(std::string_view type) noexcept {
    return type == "IFCDATETIME" || type == "IFCDATE" || type == "IFCTIMESTAMP";
}

/// The type may know better than the attribute.
Field field_of_type(std::string_view type, Field field) noexcept {
    if (type == "IFCURIREFERENCE") return Field::link;
    if (type == "IFCCOMPOUNDPLANEANGLEMEASURE") return Field::place;
    return is_time_type(type) && field != Field::planned_time ? Field::time : field;
}

void visit_leaves(Leaf leaf, const LeafVisitor& visit) {
    const bool has_personal_numbers = is_personal(leaf.field) || leaf.is_property_value;
    switch (leaf.value.kind()) {
        case Kind::typed:
            leaf.type = leaf.value.as_typed().type_name;
            leaf.field = field_of_type(leaf.type, leaf.field);
            leaf.value = detail::Access::inside(leaf.value);
            return visit_leaves(leaf, visit);
        case Kind::list: {
            const List members = leaf.value.as_list();
            const auto is_integer = [](const Value& member) { return member.is_integer(); };
            if (leaf.field == Field::place && std::all_of(members.begin(), members.end(), is_integer))
                return visit(leaf);
            if (!has_personal_numbers && detail::Access::is_packed(members)) return;
            for (const Value member : members) {
                const bool is_number = member.is_real() || member.is_integer();
                if (member.is_instance() || (is_number && !has_personal_numbers)) continue;
                leaf.value = member;
                visit_leaves(leaf, visit);
            }
            return;
        }
        case Kind::binary:
        case Kind::string: return visit(leaf);
        case Kind::integer:
        case Kind::real:
            if (has_personal_numbers && leaf.field != Field::unknown) visit(leaf);
            return;
        default: return;
    }
}

Field header_field(std::string_view record, std::size_t size, std::size_t position) {
    using enum Field;
    constexpr std::array of_file_name{link, time, person, organization, free_text, free_text, person};
    // With a field too few or too many, any of them may be the author.
    if (record == detail::file_name.name) return size == of_file_name.size() ? of_file_name[position] : remark;
    if (record == detail::file_schema.name) return fixed;
    return record == detail::file_description.name ? description : unknown;
}

}  // namespace

Fields::Fields(const Model& model) : store_(detail::Access::store(model)) {
    entities_.resize(store_.symbols.size());
    for (detail::Symbol symbol = 0; symbol < entities_.size(); ++symbol) {
        const detail::Binding& binding = store_.binding(symbol);
        std::vector<const Entity*> parts = binding.parts;
        std::vector<const Attribute*> attributes = binding.part_attributes;
        const std::string& name = store_.symbols[symbol].name;
        if (!binding.is_complex && name.starts_with("IFC")) {
            if (const Entity* entity = binding.entity != nullptr ? binding.entity : entity_in_any_release(name)) {
                parts = {entity};
                for (const Attribute& attribute : entity->attributes()) attributes.push_back(&attribute);
            }
        }
        const bool is_known = !parts.empty() && std::ranges::all_of(parts, is_of_ifc);
        entities_[symbol] = is_known ? of_entity(parts, attributes) : OfEntity{{}, Field::unknown, Sort::unknown};
    }
}

Fields::OfEntity Fields::of_entity(const std::vector<const Entity*>& parts,
                                   const std::vector<const Attribute*>& attributes) {
    std::vector<FieldRow> rows;
    std::ranges::copy_if(field_rows, std::back_inserter(rows),
                         [&](const FieldRow& row) { return has_part(parts, row.entities); });
    const auto field_of = [&](std::string_view attribute) {
        for (const FieldRow& row : rows) {
            if (row.attributes.empty() || any_listed(row.attributes, [&](std::string_view name) {
                    return text::equals_ignoring_case(name, attribute);
                }))
                return row.field;
        }
        return Field::free_text;
    };
    const bool is_schedule = has_part(parts, "IfcSchedulingTime");
    OfEntity entity{{}, field_of({}), sort_of_parts(parts)};
    for (const Attribute* attribute : attributes) {
        Position& position = entity.positions.emplace_back(Position{Field::unknown});
        if (attribute == nullptr) continue;
        const Type* type = &attribute->type();
        position.is_distinct = type->kind() == TypeKind::aggregate && type->has_unique_members();
        while (type->kind() == TypeKind::aggregate) type = type->base();
        position.type = type->keyword();
        const bool is_planned = is_schedule && is_time_type(position.type);
        position.field = detail::is_global_id(*attribute) ? Field::global_id
                         : is_planned                     ? Field::planned_time
                                                          : field_of_type(position.type, field_of(attribute->name()));
    }
    return entity;
}

void Fields::visit_instance(const detail::Record& record, Field of_values, const LeafVisitor& visit) const {
    const OfEntity& entity = entities_[record.symbol()];
    std::size_t index = 0;
    for (const Value value : detail::Access::values(store_, record)) {
        const std::size_t at = index++;
        if (value.is_instance() || value.is_null()) continue;
        const Position position = at < entity.positions.size() ? entity.positions[at] : Position{entity.surplus};
        const bool is_item = position.field == Field::item;
        Leaf leaf{value, position.field, position.type, is_item || position.field == Field::value,
                  is_item || position.is_distinct};
        if (leaf.is_property_value && (!is_item || is_personal(of_values))) leaf.field = of_values;
        if (at == 0 && leaf.field == Field::unknown && guid::is_valid(value.if_string().value_or("")))
            leaf.field = Field::global_id;
        visit_leaves(leaf, visit);
    }
}

void Fields::visit_header_record(const detail::Record& record, const LeafVisitor& visit) const {
    const std::string& name = store_.symbols[record.symbol()].name;
    std::size_t position = 0;
    for (const Value value : detail::Access::values(store_, record))
        visit_leaves({value, header_field(name, record.size(), position++)}, visit);
}

}  // namespace ifcstep::anonymizing
