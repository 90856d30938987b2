#include "ifc/properties/walk.hpp"

#include <algorithm>
#include <memory>

#include "ifc/attributes.hpp"
#include "store/records/prefetch.hpp"

namespace ifcstep::ifc {
namespace {

Value members_of(Instance complex) {
    const auto attribute = members_attribute(complex);
    return attribute ? complex[*attribute] : Value();
}

/// Frees a chain of parents in a loop, since a long one would overflow the stack.
void delete_parent(const PropertyParent* innermost) {
    std::shared_ptr<const PropertyParent> outer = innermost->parent;
    delete innermost;
    while (outer.use_count() == 1) outer = std::shared_ptr(outer->parent);
}

}  // namespace

PropertyWalk::PropertyWalk(const Definition& definition) {
    const Instance holder = definition.instance;
    entry_.set = set_of(holder);
    entry_.set_name = name_of_set(holder);
    entry_.source = definition.source;
    entry_.inherited = definition.source == PropertySource::type;
    entry_.owner = definition.owner;
    if (const auto attribute = members_attribute(holder)) {
        push_members(holder[*attribute]);
    } else if (holder.is_a("IfcPropertySetDefinition") || is_set_of_resource(holder)) {
        attribute_position_ = 0;
    }
}

bool PropertyWalk::next() {
    if (entry_.kind == PropertyKind::complex && !entry_.truncated) open_complex();
    return next_skipping_members();
}

bool PropertyWalk::next_skipping_members() { return attribute_position_ ? next_attribute() : next_member(); }

bool PropertyWalk::next_attribute() {
    const Instance set = entry_.set;
    while (*attribute_position_ < set.size()) {
        const std::size_t position = (*attribute_position_)++;
        const Attribute* attribute = set.attribute_at(position);
        // The attributes of the root entity say whose set it is.
        if (!attribute || set[position].is_null() || attribute->owner().supertypes().empty()) continue;
        entry_.name = attribute->name();
        entry_.kind = PropertyKind::attribute;
        entry_.value = set[position];
        entry_.instance = set;
        return true;
    }
    return false;
}

bool PropertyWalk::next_member() {
    while (!pending_.empty()) {
        const std::optional<Instance> member = pending_.back();
        pending_.pop_back();
        if (!member) {
            close_complex();
        } else if (read_property(*member, entry_)) {
            entry_.truncated = entry_.kind == PropertyKind::complex && !may_open(*member);
            return true;
        }
    }
    return false;
}

void PropertyWalk::push_members(const Value& members) {
    const auto first = static_cast<std::ptrdiff_t>(pending_.size());
    if (pending_.empty() && members.is_list()) pending_.reserve(members.as_list().size());
    for_each_member(members, [&](const Value& member) {
        if (const auto instance = member.if_instance()) pending_.push_back(instance);
    });
    std::for_each(pending_.begin() + first, pending_.end(), [](const auto& member) { detail::prefetch(*member); });
    std::reverse(pending_.begin() + first, pending_.end());
}

bool PropertyWalk::may_open(Instance complex) const {
    if (entry_.depth >= property_nesting_limit) return false;
    const auto found = opened_.find(complex);
    return found == opened_.end() || (!found->second && repeated_entries_ < property_nesting_limit);
}

void PropertyWalk::open_complex() {
    const bool is_repeated = !opened_.insert_or_assign(entry_.instance, true).second;
    pending_.emplace_back();
    const std::size_t before = pending_.size();
    push_members(members_of(entry_.instance));
    if (is_repeated) repeated_entries_ += pending_.size() - before;
    entry_.parent = {new PropertyParent{entry_.name, entry_.instance, entry_.parent}, delete_parent};
    ++entry_.depth;
}

void PropertyWalk::close_complex() {
    opened_[entry_.parent->instance] = false;
    entry_.parent = std::shared_ptr(entry_.parent->parent);
    --entry_.depth;
}

std::optional<Property> find_member(const Definition& definition, std::string_view name) {
    std::optional<Property> last;
    for (PropertyWalk walk(definition); walk.next_skipping_members();) {
        if (walk.entry().name == name) last = static_cast<const Property&>(walk.entry());
    }
    return last;
}

}  // namespace ifcstep::ifc

namespace ifcstep {

void for_each_property(Instance definition, const std::function<bool(const PropertyEntry&)>& visit) {
    ifc::PropertyWalk walk({definition});
    for (bool has_entry = walk.next(); has_entry;) {
        has_entry = visit(walk.entry()) ? walk.next() : walk.next_skipping_members();
    }
}

}  // namespace ifcstep
