#pragma once

#include <ifcstep/model.hpp>
#include <ifcstep/read.hpp>

#include <string>
#include <vector>

#include "support/checks.hpp"
#include "support/files.hpp"

namespace ifcstep::test {

inline Model tower() { return read(fixture("tower.ifc")); }

inline Model model_of(std::string_view data, std::string_view schema = "IFC4") {
    return parse(with_frame(data, schema));
}

inline Id id_of(const std::optional<Instance>& instance) { return instance ? instance->id() : 0; }

/// "1 2 3", of instances or of changes.
template <class Item>
std::string ids(const std::vector<Item>& items) {
    std::string text;
    for (const Item& item : items) {
        if (!text.empty()) text += ' ';
        if constexpr (std::same_as<Item, Instance>) {
            text += std::to_string(item.id());
        } else {
            text += std::to_string(item.id);
        }
    }
    return text;
}

inline std::vector<Instance> pick(const Model& model, std::initializer_list<Id> wanted) {
    std::vector<Instance> instances;
    for (const Id id : wanted) instances.push_back(model.by_id(id));
    return instances;
}

inline std::size_t count_dangling(const Value& value) {
    if (value.unwrapped().is_instance()) return value.if_instance() ? 0 : 1;
    std::size_t count = 0;
    for (const Value member : value.if_list().value_or(List())) count += count_dangling(member);
    return count;
}

/// In the model as it is saved.
inline std::size_t count_dangling(const Model& model) {
    const Model saved = parse(model.to_string());
    std::size_t count = 0;
    for (const Instance instance : saved) {
        for (const Value value : instance) count += count_dangling(value);
    }
    return count;
}

/// Requires that `edit` is refused and leaves no trace, and gives the message.
template <class Edit>
std::string refusal(const Model& model, const Edit& edit) {
    const std::string before = model.to_string();
    std::string message = failure(ErrorKind::refused, edit);
    CHECK(model.to_string() == before);
    return message;
}

}  // namespace ifcstep::test
