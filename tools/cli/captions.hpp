#pragma once

// Labels for people to read. They hold the file's own text, so pass them through `printable`.

#include <ifcstep/header.hpp>
#include <ifcstep/instance.hpp>
#include <ifcstep/json_writer.hpp>
#include <ifcstep/print.hpp>
#include <ifcstep/value.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep::cli {

/// An attribute that the schema does not know goes by its position, counted from 1.
std::string attribute_label(Instance instance, std::size_t position);
std::string_view entity_label(Instance instance);

/// The members `id`, `global_id` and `name` of an open JSON object.
void write_identity(JsonWriter& json, Instance object);

struct HeaderField {
    std::string_view key;
    std::vector<std::string> texts;
    bool is_list;
};

std::vector<HeaderField> fields_of(const Header& header);
/// A JSON string, or an array of them.
void write_field(JsonWriter& json, const HeaderField& field);

/// `"South wall" -> "North wall"`. Of two long lists it shows the stretch in which they differ.
std::string change_caption(const std::optional<Value>& before, const std::optional<Value>& after,
                           const DisplayOptions& options = {});

/// "1 changed, 0 added, 12 removed"
std::string tally(std::size_t changed, std::size_t added, std::size_t removed);

/// Instances or values with commas between them, cut short as `to_display_text` cuts a list.
template <class Items, class Describe>
std::string listing(const Items& items, const Describe& describe) {
    std::string text;
    std::size_t count = 0;
    for (const auto& item : items) {
        if (count > 0) text += ", ";
        if (count == DisplayOptions().max_members)
            return text + "and " + std::to_string(items.size() - count) + " more";
        text += describe(item);
        ++count;
    }
    return text;
}

}  // namespace ifcstep::cli
