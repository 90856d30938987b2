#include "query/values.hpp"

namespace ifcstep::query {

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

}  // namespace ifcstep::query
