#include "ifc/relationships/predefined_type.hpp"

#include <ifcstep/relationships.hpp>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "ifc/editing.hpp"
#include "store/records/access.hpp"

namespace ifcstep {
namespace ifc {
namespace {

/// Gives whether anything changed.
bool set_own_predefined_type(Instance holder, std::string_view text) {
    const PredefinedType old = own_predefined_type(holder);
    if (old.text().value_or("") == text) return false;
    const Attribute* attribute = holder.declaration().find_attribute("PredefinedType");
    const auto item_for = [&](std::string_view word) -> std::optional<std::string_view> {
        const auto position = attribute != nullptr ? attribute->type().resolved().find_item(word) : std::nullopt;
        return position ? std::optional<std::string_view>(attribute->type().resolved().items()[*position])
                        : std::nullopt;
    };
    const std::string_view user_attribute = user_type_attribute(holder);
    std::optional<std::string_view> item = item_for(text::trimmed(text));
    if (item && item != "USERDEFINED" && item == old.item) return false;
    if (item == "USERDEFINED" && value_at(holder, user_attribute).is_null())
        refuse("USERDEFINED needs a text; write that in its place");

    if (text.empty()) {
        if (attribute != nullptr && !attribute->is_optional()) {
            item = item_for("NOTDEFINED");
            if (!item) refuse(detail::describe(holder) + " must have one");
        }
        if (old.user_text) holder.set(user_attribute, std::nullopt);
        // Without an item, a text that was hidden would show.
        if (!item && !value_at(holder, user_attribute).is_null()) item = item_for("NOTDEFINED");
    } else if (!item) {
        item = item_for("USERDEFINED");
        if (user_attribute.empty() || (attribute != nullptr && !item))
            refuse(text::concat(detail::describe(holder), " cannot be of the kind '", printable(text), '\''));
        holder.set(user_attribute, text);
    }
    if (attribute != nullptr) holder.set("PredefinedType", item ? Input::enumeration(*item) : Input());
    return true;
}

}  // namespace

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

bool set_predefined_type(Instance object, std::string_view text) {
    const Instance holder = predefined_type_in_force(object).holder;
    const bool changes_type = holder != object && set_own_predefined_type(holder, text);
    if (predefined_type_in_force(object).holder == object) {
        set_own_predefined_type(object, text);
    } else if (changes_type && !own_predefined_type(object).item.empty()) {
        // It must not contradict its type. Only IFC2X3 demands a value of it.
        const Attribute& own = object.declaration().attribute("PredefinedType");
        if (own.is_optional()) object.set("PredefinedType", std::nullopt);
    }
    return changes_type;
}

}  // namespace ifc

std::optional<std::string> predefined_type(Instance object) { return ifc::predefined_type_in_force(object).text(); }

}  // namespace ifcstep
