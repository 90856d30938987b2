#pragma once

#include <functional>
#include <string>

namespace ifcstep::part21 {

/// `(#1,#2)`, with the id that `id_of` gives for each item.
template <class Items, class IdOf = std::identity>
std::string reference_list(const Items& items, const IdOf& id_of = {}) {
    std::string text = "(";
    for (const auto& item : items)
        text.append(text.size() > 1 ? ",#" : "#").append(std::to_string(std::invoke(id_of, item)));
    return text += ')';
}

}  // namespace ifcstep::part21
