#include "ifc/properties/walk.hpp"

#include <algorithm>
#include <memory>
#include <span>

#include "base/compiler.hpp"
#include "ifc/attributes.hpp"
#include "store/records/prefetch.hpp"
#include "store/values/references.hpp"

namespace ifcstep::ifc {
namespace {

/// Frees a chain of parents in a loop, since a long one would overflow the stack.
void delete_parent(const PropertyParent* innermost) {
    std::shared_ptr<const PropertyParent> outer = innermost->parent;
    delete innermost;
    while (outer.use_count() == 1) outer = std::shared_ptr(outer->parent);
}

}  // namespace

PropertyWalk::PropertyWalk(const Definition& definition, const IsLeftOut& is_left_out)
    : store_(detail::Access::store(definition.instance)), is_inherited_(definition.source == PropertySource::type) {
    const Instance holder = definition.instance;
    if (const std::optional<Value> members = members_in(holder)) {
        push_members(*members, is_left_out);
    } else if (holder.is_a("IfcPropertySetDefinition") || is_set_of_resource(holder)) {
        is_predefined_ = true;
        member_ = {holder.index(), detail::record_of(holder)};
        kind_ = PropertyKind::attribute;
    }
}

Property PropertyWalk::property() const { return {std::string(name()), kind_, value(), instance(), is_inherited_}; }

IFCSTEP_FLATTEN std::string_view PropertyWalk::name() const {
    if (attribute_ != nullptr) return attribute_->name();
    const Value name = value_at(values(), PropertyLayout::name_position);
    return name.unwrapped().is_string() ? name.as_string(decoded_name_) : std::string_view();
}

bool PropertyWalk::next_attribute() {
    for (std::size_t next = attribute_ != nullptr ? value_position_ + 1 : 0; next < values().size(); ++next) {
        const Attribute* attribute = instance().attribute_at(next);
        // The attributes of the root entity say whose set it is.
        if (!attribute || values()[next].is_null() || attribute->owner().supertypes().empty()) continue;
        attribute_ = attribute;
        value_position_ = next;
        return true;
    }
    return false;
}

void PropertyWalk::find_layout() {
    symbol_ = member_.record.symbol();
    layout_ = find_property_layout(store_->symbols[*symbol_].name);
}

IFCSTEP_FLATTEN void PropertyWalk::push_members(const Value& members, const IsLeftOut& is_left_out) {
    const std::size_t first = pending_.size();
    if (pending_.empty() && members.is_list()) pending_.reserve(members.as_list().size());
    for_each_member(members, [&](const Value& member) {
        const Value reference = member.unwrapped();
        if (!reference.is_instance()) return;
        store_->require_model("follow a reference");
        const Id id = detail::referenced_id(reference);
        if (is_left_out && is_left_out(id)) return;
        if (const auto slot = store_->find(id)) pending_.emplace_back().slot = *slot;
    });
    // A loop of its own is short enough for its trips to memory to overlap.
    const std::span added = std::span(pending_).subspan(first);
    std::ranges::reverse(added);
    for (Member& member : added) {
        member.record = store_->records.current(member.slot);
        detail::prefetch(member.record);
    }
}

bool PropertyWalk::may_open(Instance complex) const {
    if (depth_ >= property_nesting_limit) return false;
    const auto found = opened_.find(complex);
    return found == opened_.end() || (!found->second && repeated_entries_ < property_nesting_limit);
}

void PropertyWalk::open_complex() {
    const bool is_repeated = !opened_.insert_or_assign(instance(), true).second;
    pending_.emplace_back();
    const std::size_t before = pending_.size();
    push_members(members_in(instance()).value_or(Value()), {});
    if (is_repeated) repeated_entries_ += pending_.size() - before;
    parent_ = {new PropertyParent{std::string(name()), instance(), parent_}, delete_parent};
    ++depth_;
}

void PropertyWalk::close_complex() {
    opened_[parent_->instance] = false;
    parent_ = std::shared_ptr(parent_->parent);
    --depth_;
}

std::optional<Property> find_member(const Definition& definition, std::string_view name) {
    std::optional<Property> last;
    for (PropertyWalk walk(definition); walk.next_skipping_members();) {
        if (walk.name() == name) last = walk.property();
    }
    return last;
}

}  // namespace ifcstep::ifc

namespace ifcstep {

void for_each_property(Instance definition, const std::function<bool(const PropertyEntry&)>& visit) {
    ifc::PropertyWalk walk({definition});
    PropertyEntry entry;
    entry.set = ifc::set_of(definition);
    entry.set_name = ifc::name_of_set(definition);
    for (bool has_entry = walk.next(); has_entry;) {
        static_cast<Property&>(entry) = walk.property();
        entry.parent = walk.parent();
        entry.depth = walk.depth();
        entry.truncated = walk.is_truncated();
        has_entry = visit(entry) ? walk.next() : walk.next_skipping_members();
    }
}

}  // namespace ifcstep
