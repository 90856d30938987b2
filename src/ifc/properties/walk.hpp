#pragma once

// The one walk over properties. All reading is a view of it.

#include <ifcstep/properties.hpp>

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "ifc/properties/definitions.hpp"
#include "store/records/access.hpp"

namespace ifcstep::ifc {

/// Goes through one set, depth first and without recursion. It reads of each member only what it is asked for.
class PropertyWalk {
public:
    /// Is asked for each direct member at the start, before that is looked up.
    using IsLeftOut = std::function<bool(Id)>;

    explicit PropertyWalk(const Definition& definition, const IsLeftOut& is_left_out = {});

    /// Moves to the first member, then to each following one. False at the end.
    bool next() {
        if (kind_ == PropertyKind::complex && !is_truncated_) open_complex();
        return next_skipping_members();
    }
    /// The same, but not into the members of the complex property at which it stands.
    bool next_skipping_members() { return is_predefined_ ? next_attribute() : next_member(); }
    /// How many members are known to lie ahead.
    std::size_t pending() const noexcept { return pending_.size(); }

    // Of the member at which it stands, as in `PropertyEntry`.

    Property property() const;
    /// It holds until the walk moves.
    std::string_view name() const;
    /// What the name is read from. No other name is ever read from there.
    const void* name_source() const noexcept {
        return attribute_ != nullptr ? attribute_ : static_cast<const void*>(member_.record.text);
    }
    PropertyKind kind() const noexcept { return kind_; }
    Value value() const { return value_at(values(), value_position_); }
    Instance instance() const noexcept { return detail::Access::instance(*store_, member_.slot); }
    const std::shared_ptr<const PropertyParent>& parent() const noexcept { return parent_; }
    std::size_t depth() const noexcept { return depth_; }
    bool is_truncated() const noexcept { return is_truncated_; }

private:
    /// One without a record marks the end of a complex property.
    struct Member {
        detail::Slot slot = 0;
        detail::Record record;
    };

    List values() const noexcept { return detail::Access::values(*store_, member_.record); }

    bool next_member() {
        while (!pending_.empty()) {
            member_ = pending_.back();
            pending_.pop_back();
            if (!member_.record) {
                close_complex();
                continue;
            }
            if (member_.record.symbol() != symbol_) find_layout();
            if (layout_ == nullptr) continue;
            kind_ = layout_->kind;
            value_position_ = layout_->value_position;
            is_truncated_ = kind_ == PropertyKind::complex && !may_open(instance());
            return true;
        }
        return false;
    }

    bool next_attribute();
    void find_layout();
    void push_members(const Value& members, const IsLeftOut& is_left_out);
    bool may_open(Instance complex) const;
    void open_complex();
    void close_complex();

    const detail::Store* store_;
    bool is_inherited_;
    /// A predefined set is its own member, and its attributes are the properties.
    bool is_predefined_ = false;
    const Attribute* attribute_ = nullptr;

    Member member_;
    PropertyKind kind_ = PropertyKind::single;
    std::size_t value_position_ = 0;
    std::shared_ptr<const PropertyParent> parent_;
    std::size_t depth_ = 0;
    bool is_truncated_ = false;
    mutable std::string decoded_name_;

    /// The last entity, which the next member mostly has too.
    std::optional<detail::Symbol> symbol_;
    const PropertyLayout* layout_ = nullptr;
    /// The next member is last.
    std::vector<Member> pending_;
    /// Each complex property that has been opened, and whether it still is.
    std::unordered_map<Instance, bool> opened_;
    std::size_t repeated_entries_ = 0;
};

/// The last direct member of that name.
std::optional<Property> find_member(const Definition& definition, std::string_view name);

}  // namespace ifcstep::ifc
