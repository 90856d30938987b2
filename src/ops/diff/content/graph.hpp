#pragma once

// One model as a comparison sees it. An instance's content is its attributes, the content of what they refer to, and
// its attachments: the relationships and descriptions that refer to it. References to what is compared in its own
// right count only as an identity.

#include <ifcstep/diff.hpp>
#include <ifcstep/model.hpp>

#include <cstdint>
#include <optional>
#include <vector>

#include "ifc/marks.hpp"
#include "ifc/ownership/ownership.hpp"
#include "ifc/ownership/targets.hpp"
#include "ops/diff/content/implied.hpp"

namespace ifcstep::ops::diffing {

struct Field {
    /// An owner history, a GlobalId that is made anew, or what an attachment is attached to.
    bool is_ignored = false;
    bool is_unit = false;
    /// It names the unit of the instance's own numbers, which may make up for another.
    bool is_own_unit = false;
    /// It lists sets or properties, which are compared by name.
    bool holds_properties = false;
    Implied implied = Implied::nothing;
};

struct Traits {
    bool is_object = false;
    /// Of an attachment: the attribute that names what it is attached to.
    const Attribute* subject = nullptr;
    /// Of a relationship: its other side.
    const Attribute* other_side = nullptr;
    std::vector<Field> fields;

    Field at(std::size_t position) const { return position < fields.size() ? fields[position] : Field(); }
};

class Graph {
public:
    /// It reads the entity of every instance, and the values of objects, relationships and descriptions.
    Graph(const Model& model, Matching matching);

    const Model& model() const noexcept { return model_; }
    const ifc::Ownership& ownership() const noexcept { return ownership_; }
    const Traits& traits(Instance instance) const;

    /// In file order.
    const std::vector<Instance>& objects() const noexcept { return objects_; }
    /// The relationships among the attachments.
    const std::vector<Instance>& relationships() const noexcept { return relationships_; }

    /// What pairs an object with its counterpart: a hash of its GlobalId, or of its id.
    std::uint64_t identity(Instance object) const { return identities_[object]; }
    /// What a reference counts as, if not as its target's content. That is so for an object; and also for an object's
    /// placement and for a context, except where an object refers to them. A moved storey is then one change.
    std::optional<std::uint64_t> identity_of_target(const Traits& holder, Instance target) const {
        const std::uint64_t found = identities_[target];
        return found != 0 && (!holder.is_object || (found & object_bit) != 0) ? std::optional(found) : std::nullopt;
    }
    /// Names the contexts by their type, identifier and view, where neither model has two of one name.
    friend void identify_contexts(Graph& before, Graph& after);

    /// Calls `visit(attachment)` for each, in no order.
    template <class Visit>
    void for_each_attachment(Instance instance, const Visit& visit) const {
        for (std::uint32_t link = last_links_[instance]; link != 0; link = links_[link - 1].previous) {
            visit(links_[link - 1].attachment);
        }
    }
    bool has_attachments(Instance instance) const { return last_links_[instance] != 0; }

private:
    static constexpr std::uint64_t object_bit = 1;
    /// Keeps an identity apart from none.
    static constexpr std::uint64_t present_bit = 2;

    struct Link {
        Instance attachment;
        /// Among those of the same instance, from 1.
        std::uint32_t previous;
    };

    void identify_object(Instance object, Matching matching);
    void attach(Instance attachment, const Traits& traits);

    const Model& model_;
    const ifc::Ownership& ownership_;
    /// Nothing for a complex instance and for an entity that the schema lacks.
    std::vector<std::optional<Traits>> by_symbol_;
    Traits of_unknown_object_;
    Traits of_unknown_;
    std::vector<Instance> objects_;
    std::vector<Instance> relationships_;
    ifc::Marks<std::uint64_t> identities_;
    ifc::Marks<std::uint32_t> last_links_;
    std::vector<Link> links_;
};

/// Calls `visit(subject)` for what an attachment is attached to. A relationship that lacks that side, as a virtual
/// space boundary may, is attached to the other.
template <class Visit>
void for_each_subject(Instance attachment, const Traits& traits, const Visit& visit) {
    if (traits.subject == nullptr) return;
    const Value subjects = ifc::value_of(attachment, *traits.subject);
    const bool takes_other = subjects.is_null() && traits.other_side != nullptr;
    ifc::for_each_target(takes_other ? ifc::value_of(attachment, *traits.other_side) : subjects, visit);
}

}  // namespace ifcstep::ops::diffing
