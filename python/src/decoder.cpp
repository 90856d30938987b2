#include <algorithm>

#include "values.hpp"

namespace ifcstep::python {
namespace {

nb::object integer_to_python(const Value& value) {
    if (const auto integer = value.if_integer()) return nb::int_(*integer);
    return checked(PyLong_FromString(std::string(value.raw()).c_str(), nullptr, 10));
}

nb::object item_to_python(std::string_view item) {
    if (item == "T" || item == "F") return nb::bool_(item == "T");
    return to_str(item == "U" ? unknown_logical : item);
}

/// As a text of noughts and ones.
nb::object bits_to_python(const std::string& digits) {
    std::string bits;
    for (std::size_t at = 1; at < digits.size(); ++at) {
        const int nibble = std::stoi(digits.substr(at, 1), nullptr, 16);
        for (int bit = 3; bit >= 0; --bit) bits += (nibble >> bit & 1) != 0 ? '1' : '0';
    }
    const std::size_t padding = digits.empty() ? 0 : static_cast<std::size_t>(digits.front() - '0');
    return to_str(bits.erase(0, padding));
}

}  // namespace

std::size_t attribute_count(Instance instance) {
    const Entity* entity = instance.find_declaration();
    return entity != nullptr && !instance.is_complex() ? entity->attributes().size() : instance.size();
}

nb::object attribute_name(Instance instance, std::size_t position) {
    const Attribute* attribute = instance.attribute_at(position);
    return attribute != nullptr ? to_str(attribute->name()) : to_str(std::to_string(position));
}

nb::object Decoder::value(const Value& value) { return convert(value, nullptr, {}); }

nb::object Decoder::attribute(Instance instance, std::size_t position) {
    if (position >= instance.size()) return nb::none();
    const Value value = instance[position];
    if (value.is_enumeration()) {
        // An item may be called T, F or U without being a logical.
        const Attribute* declared = instance.attribute_at(position);
        if (declared != nullptr && declared->type().resolved().kind() == TypeKind::enumeration) {
            return to_str(value.as_enumeration());
        }
    }
    const Home home{instance, position};
    return convert(value, &home, {});
}

nb::dict Decoder::info(Instance instance, bool with_id) {
    nb::dict info;
    if (with_id) info["id"] = instance.id();
    info["type"] = to_str(entity_name(instance));
    for (std::size_t position = 0, count = attribute_count(instance); position < count; ++position) {
        nb::object name = attribute_name(instance, position);
        // Outside IFC an attribute may be called "id" or "type", and the parts of a complex instance may share a name.
        while (info.contains(name)) name = name + to_str("_");
        info[name] = attribute(instance, position);
    }
    return info;
}

nb::object Decoder::convert(const Value& value, const Home* home, std::optional<std::size_t> member) {
    switch (value.kind()) {
        case Kind::integer: return integer_to_python(value);
        case Kind::real: return nb::float_(value.as_real());
        case Kind::string: return to_str(value.as_string(buffer_));
        case Kind::enumeration: return item_to_python(value.as_enumeration());
        case Kind::binary: return bits_to_python(value.as_binary());
        case Kind::instance: return reference(value);
        case Kind::list: return members(value.as_list(), member ? nullptr : home);
        case Kind::typed: return typed(value.as_typed(), home, member);
        case Kind::external: return to_str(value.raw());
        default: return nb::none();
    }
}

nb::object Decoder::members(const List& list, const Home* home) {
    const bool has_reals = std::any_of(list.begin(), list.end(), [](const Value& each) { return each.is_real(); });
    nb::list members;
    for (const Value each : list) {
        const nb::object member =
            has_reals && each.is_integer() ? nb::float_(each.as_real()) : convert(each, home, members.size());
        const bool dangles = each.is_instance() && member.is_none();
        if (!dangles) members.append(member);
    }
    return checked(PyList_AsTuple(members.ptr()));
}

nb::object Decoder::reference(const Value& value) {
    if (document_ != nullptr) return wrap(*document_, value.if_instance());
    nb::dict reference;
    reference["ref"] = value.as_id();
    return reference;
}

nb::object Decoder::typed(const Typed& typed, const Home* home, std::optional<std::size_t> member) {
    static constinit PackageClass typed_value("typed_value");
    const nb::object name = to_str(type_name_in(schema_, typed.type_name));
    const nb::object inner = value(typed.value);
    if (document_ == nullptr) {
        nb::dict plain;
        plain["type"] = name;
        plain["value"] = inner;
        return plain;
    }
    nb::object place = nb::none();
    if (home != nullptr) place = nb::make_tuple(wrap(*document_, home->instance), home->position, member);
    return typed_value.get()(name, inner, document_->shared_from_this(), place);
}

}  // namespace ifcstep::python
