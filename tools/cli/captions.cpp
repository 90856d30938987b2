#include "captions.hpp"

#include <ifcstep/schema.hpp>

#include <algorithm>
#include <vector>

namespace ifcstep::cli {
namespace {

constexpr std::string_view change_arrow = " -> ";

/// Without `head` members at its start and `tail` at its end.
std::string stretch_caption(const List& list, std::size_t head, std::size_t tail, const DisplayOptions& options) {
    std::vector<Value> members;
    for (std::size_t position = head; position + tail < list.size(); ++position) members.push_back(list[position]);
    return '(' + listing(members, [&](const Value& member) { return to_display_text(member, options); }) + ')';
}

std::string list_change_caption(const List& before, const List& after, const DisplayOptions& options) {
    const std::size_t shorter = std::min(before.size(), after.size());
    std::size_t head = 0;
    while (head < shorter && before[head] == after[head]) ++head;
    std::size_t tail = 0;
    while (head + tail < shorter && before[before.size() - 1 - tail] == after[after.size() - 1 - tail]) ++tail;
    return "from member " + std::to_string(head + 1) + ", " + stretch_caption(before, head, tail, options) +
           std::string(change_arrow) + stretch_caption(after, head, tail, options);
}

}  // namespace

std::string attribute_label(Instance instance, std::size_t position) {
    const Attribute* attribute = instance.attribute_at(position);
    return attribute ? std::string(attribute->name()) : std::to_string(position + 1);
}

std::string_view entity_label(Instance instance) {
    const Entity* entity = instance.is_complex() ? nullptr : instance.find_declaration();
    return entity ? entity->name() : instance.type_name();
}

void write_identity(JsonWriter& json, Instance object) {
    json.member("id", object.id()).member("global_id", object.find("GlobalId").value_or(Value()).if_string());
    json.member("name", object.find("Name").value_or(Value()).if_string());
}

std::vector<HeaderField> fields_of(const Header& header) {
    return {{"description", header.description(), true},
            {"implementation_level", {header.implementation_level()}, false},
            {"name", {header.name()}, false},
            {"time_stamp", {header.time_stamp()}, false},
            {"authors", header.authors(), true},
            {"organizations", header.organizations(), true},
            {"preprocessor_version", {header.preprocessor_version()}, false},
            {"originating_system", {header.originating_system()}, false},
            {"authorization", {header.authorization()}, false},
            {"schemas", header.schemas(), true}};
}

void write_field(JsonWriter& json, const HeaderField& field) {
    field.is_list ? json.value(field.texts) : json.value(field.texts.front());
}

std::string change_caption(const std::optional<Value>& before, const std::optional<Value>& after,
                           const DisplayOptions& options) {
    const std::string old_caption = before ? to_display_text(*before, options) : "none";
    const std::string new_caption = after ? to_display_text(*after) : "none";
    if (before && after) {
        if (*before == *after) return old_caption + ", whose content differs";
        const bool are_lists = before->is_list() && after->is_list();
        if (are_lists && std::max(before->as_list().size(), after->as_list().size()) > options.max_members) {
            return list_change_caption(before->as_list(), after->as_list(), options);
        }
        // Only a wrapper differs.
        if (old_caption == new_caption) return std::string(before->raw()).append(change_arrow).append(after->raw());
    }
    return old_caption + std::string(change_arrow) + new_caption;
}

std::string tally(std::size_t changed, std::size_t added, std::size_t removed) {
    return std::to_string(changed) + " changed, " + std::to_string(added) + " added, " + std::to_string(removed) +
           " removed";
}

}  // namespace ifcstep::cli
