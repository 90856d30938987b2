#pragma once

// Instances and values for people to read. They hold the file's own text, so pass them through `printable`.

#include <ifcstep/instance.hpp>
#include <ifcstep/value.hpp>

#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace ifcstep::cli {

/// Text shows no more members of one list, and JSON shows all.
inline constexpr std::size_t members_shown = 12;

/// An attribute that the schema does not know goes by its position, counted from 1.
std::string attribute_label(Instance instance, std::size_t position);
std::string_view entity_label(Instance instance);

/// `#40 IfcWall "South wall"`
std::string instance_caption(Instance instance);

/// The captions that instances had before an edit removed them.
using FormerCaptions = std::map<Id, std::string>;

std::string value_caption(const Value& value, const FormerCaptions& removed = {});
/// `"South wall" -> "North wall"`. Of two long lists it shows the stretch in which they differ.
std::string change_caption(const std::optional<Value>& before, const std::optional<Value>& after,
                           const FormerCaptions& removed = {});

template <class Items, class Describe>
std::string listing(const Items& items, const Describe& describe) {
    std::string text;
    std::size_t count = 0;
    for (const auto& item : items) {
        if (count > 0) text += ", ";
        if (count == members_shown) return text + "and " + std::to_string(items.size() - count) + " more";
        text += describe(item);
        ++count;
    }
    return text;
}

}  // namespace ifcstep::cli
