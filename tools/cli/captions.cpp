#include "captions.hpp"

#include <ifcstep/schema.hpp>

#include <algorithm>
#include <vector>

namespace ifcstep::cli {
namespace {

constexpr std::string_view change_arrow = " -> ";

template <class Values>
std::string list_caption(const Values& members, const FormerCaptions& removed) {
    return '(' + listing(members, [&](const Value& member) { return value_caption(member, removed); }) + ')';
}

/// Without `head` members at its start and `tail` at its end.
std::string stretch_caption(const List& list, std::size_t head, std::size_t tail, const FormerCaptions& removed) {
    std::vector<Value> members;
    for (std::size_t position = head; position + tail < list.size(); ++position) members.push_back(list[position]);
    return list_caption(members, removed);
}

std::string list_change_caption(const List& before, const List& after, const FormerCaptions& removed) {
    const std::size_t shorter = std::min(before.size(), after.size());
    std::size_t head = 0;
    while (head < shorter && before[head] == after[head]) ++head;
    std::size_t tail = 0;
    while (head + tail < shorter && before[before.size() - 1 - tail] == after[after.size() - 1 - tail]) ++tail;
    return "from member " + std::to_string(head + 1) + ", " + stretch_caption(before, head, tail, removed) +
           std::string(change_arrow) + stretch_caption(after, head, tail, removed);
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

std::string instance_caption(Instance instance) {
    const auto name = instance.find("Name").value_or(Value()).if_string();
    std::string caption = '#' + std::to_string(instance.id()) + ' ' + std::string(entity_label(instance));
    return name ? caption + " \"" + *name + '"' : caption;
}

std::string value_caption(const Value& value, const FormerCaptions& removed) {
    const Value inner = value.unwrapped();
    if (inner.is_string()) return '"' + inner.as_string() + '"';
    if (inner.is_boolean()) return inner.as_boolean() ? "true" : "false";
    if (inner.is_enumeration()) return std::string(inner.as_enumeration());
    if (inner.is_list()) return list_caption(inner.as_list(), removed);
    if (!inner.is_instance()) return std::string(inner.raw().empty() ? "$" : inner.raw());
    if (const auto instance = inner.if_instance()) return instance_caption(*instance);
    const auto former = removed.find(inner.as_id());
    return former != removed.end() ? former->second : std::string(inner.raw()) + " (not in the model)";
}

std::string change_caption(const std::optional<Value>& before, const std::optional<Value>& after,
                           const FormerCaptions& removed) {
    const std::string old_caption = before ? value_caption(*before, removed) : "none";
    const std::string new_caption = after ? value_caption(*after) : "none";
    if (before && after) {
        if (*before == *after) return old_caption + ", whose content differs";
        const bool are_lists = before->is_list() && after->is_list();
        if (are_lists && std::max(before->as_list().size(), after->as_list().size()) > members_shown) {
            return list_change_caption(before->as_list(), after->as_list(), removed);
        }
        // Only a wrapper differs.
        if (old_caption == new_caption) return std::string(before->raw()).append(change_arrow).append(after->raw());
    }
    return old_caption + std::string(change_arrow) + new_caption;
}

}  // namespace ifcstep::cli
