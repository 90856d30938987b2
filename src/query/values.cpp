#include "query/values.hpp"

#include <algorithm>

#include "base/text/concat.hpp"
#include "base/text/numbers.hpp"
#include "formats/plain/lists.hpp"
#include "ifc/attributes.hpp"
#include "ifc/properties/values.hpp"
#include "ifc/relationships/classifications.hpp"

namespace ifcstep::query {
namespace {

void append_value(std::string& out, const PathValue& value, InstanceText instances, bool is_member) {
    const auto append_words = [&](const std::string& words) {
        out += is_member ? formats::quoted_if_needed(words) : words;
    };
    switch (value.kind) {
        case PathValue::Kind::nothing: out += is_member ? "$" : ""; return;
        case PathValue::Kind::boolean: out += value.boolean ? "true" : "false"; return;
        case PathValue::Kind::integer: return text::append_number(out, value.integer);
        case PathValue::Kind::real: out += text::real_text(value.real); return;
        case PathValue::Kind::text: return append_words(value.text);
        case PathValue::Kind::instance: {
            const std::string label = instances == InstanceText::label ? label_of(value.instance) : "";
            if (!label.empty()) return append_words(label);
            out += text::concat('#', value.instance.id());
            return;
        }
        case PathValue::Kind::list:
        case PathValue::Kind::set: break;
    }
    if (is_member) out += '(';
    for (const PathValue& item : value.items) {
        if (&item != value.items.data()) out += ", ";
        if (value.kind == PathValue::Kind::set) out.append(item.name) += '=';
        append_value(out, item, instances, true);
    }
    if (is_member) out += ')';
}

}  // namespace

PathValue decoded(const Value& value, const OwnUnit* unit) {
    const Value inner = value.unwrapped();
    const bool is_converted = unit != nullptr && unit->is_convertible;
    switch (inner.kind()) {
        case Kind::integer:
            if (const auto integer = inner.if_integer(); integer && !is_converted)
                return {.kind = PathValue::Kind::integer, .integer = *integer};
            [[fallthrough]];
        case Kind::real: return real_value(is_converted ? unit->to_project(inner.as_real()) : inner.as_real());
        case Kind::string: return text_value(inner.as_string());
        case Kind::binary: return text_value(inner.as_binary());
        case Kind::enumeration:
            if (inner.is_boolean()) return {.kind = PathValue::Kind::boolean, .boolean = inner.as_boolean()};
            return text_value(inner.as_enumeration() == "U" ? "UNKNOWN" : std::string(inner.as_enumeration()));
        case Kind::instance: return instance_value(inner.if_instance().value_or(Instance()));
        case Kind::list: {
            std::vector<PathValue> items;
            items.reserve(inner.as_list().size());
            for (const Value member : inner.as_list()) items.push_back(decoded(member, unit));
            return list_value(std::move(items));
        }
        default: return {};
    }
}

PathValue list_of_instances(std::span<const Instance> instances) {
    std::vector<PathValue> items(instances.size());
    std::ranges::transform(instances, items.begin(), instance_value);
    return list_value(std::move(items));
}

PathValue value_of_property(const Property& property, OwnUnits& units) {
    const auto unit_of = [&](PropertyPart part) {
        return ifc::may_name_unit(property.instance) ? units.of(property, part) : nullptr;
    };
    const bool has_parts = property.kind == PropertyKind::table || property.kind == PropertyKind::complex ||
                           (property.kind == PropertyKind::bounded && property.value.is_null());
    if (!has_parts) return decoded(property.value, unit_of(PropertyPart::value));
    PathValue whole{.kind = PathValue::Kind::set, .instance = property.instance};
    for (const PropertyValue& part : values_of(property)) {
        if (part.part == PropertyPart::value || part.value.is_null()) continue;
        whole.items.push_back(decoded(part.value, unit_of(part.part)));
        whole.items.back().name = to_string(part.part);
    }
    return whole;
}

bool is_blank(const PathValue& value) {
    return value.kind == PathValue::Kind::nothing ||
           (value.kind == PathValue::Kind::list && std::ranges::all_of(value.items, is_blank));
}

std::string_view stored_name(Instance owner, std::string_view attribute) {
    if (attribute == "Name") {
        for (const std::string_view other : {"LayerSetName", "ProfileName"}) {
            if (owner.find(other)) return other;
        }
    }
    return attribute == "Identification" && owner.find("ItemReference") ? "ItemReference" : attribute;
}

std::string label_of(Instance instance) {
    if (instance.is_a("IfcClassificationReference") || instance.is_a("IfcClassificationNotation")) {
        std::string code = ifc::read_classification(instance).identification;
        if (!code.empty()) return code;
    }
    return ifc::text_at(instance, stored_name(instance, "Name"));
}

void append_text(std::string& out, const PathValue& value, InstanceText instances) {
    append_value(out, value, instances, false);
}

}  // namespace ifcstep::query
