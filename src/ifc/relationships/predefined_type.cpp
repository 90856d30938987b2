#include "ifc/relationships/predefined_type.hpp"

#include <ifcstep/relationships.hpp>

#include "ifc/attributes.hpp"

namespace ifcstep {
namespace ifc {

std::optional<std::string> PredefinedType::text() const {
    return item.empty() || item == "USERDEFINED" ? user_text : std::string(item);
}

bool PredefinedType::is_decisive() const {
    const std::optional<std::string> word = text();
    return word && !word->empty() && *word != "NOTDEFINED";
}

std::string_view user_type_attribute(Instance holder) {
    for (const std::string_view attribute : {"ObjectType", "ElementType", "ProcessType", "ResourceType"}) {
        if (holder.find(attribute)) return attribute;
    }
    return {};
}

PredefinedType own_predefined_type(Instance holder) {
    PredefinedType own{holder, value_at(holder, "PredefinedType").if_enumeration().value_or("")};
    if (own.item.empty() || own.item == "USERDEFINED")
        own.user_text = value_at(holder, user_type_attribute(holder)).if_string();
    return own;
}

PredefinedType predefined_type_in_force(Instance object) {
    if (const std::optional<Instance> type = type_of(object)) {
        if (PredefinedType inherited = own_predefined_type(*type); inherited.is_decisive()) return inherited;
    }
    return own_predefined_type(object);
}

}  // namespace ifc

std::optional<std::string> predefined_type(Instance object) { return ifc::predefined_type_in_force(object).text(); }

}  // namespace ifcstep
