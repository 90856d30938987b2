#include <ifcstep/model.hpp>
#include <ifcstep/properties.hpp>
#include <ifcstep/templates.hpp>
#include <ifcstep/unused.hpp>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "ifc/editing.hpp"
#include "ifc/properties/change.hpp"
#include "ifc/properties/definitions.hpp"
#include "ifc/properties/sharing.hpp"
#include "ifc/properties/walk.hpp"
#include "ifc/properties/writer.hpp"
#include "store/records/access.hpp"

namespace ifcstep {
namespace {

using PropertyChanges = std::vector<ifc::PropertyChange>;

/// Collects edits by the set that they fall on, and then makes them all at once.
class PropertyBatch {
public:
    explicit PropertyBatch(Model& model) : model_(model) {}

    void set(const PropertyEdit& edit, std::optional<ifc::SetKind> wanted_kind = {}) {
        if (edit.set.empty() || edit.property.empty()) ifc::refuse("a property and its set need names");
        const std::vector<ifc::Definition> sets = ifc::definitions_named(edit.object, edit.set);
        const Found found = look_up(sets, edit.property);
        const ifc::SetKind kind = kind_of(found.set ? found.set->instance : Instance(), edit, wanted_kind);
        auto change = found.set && !ifc::members_attribute(found.set->instance) && !found.property
                          ? attribute_change(found.set->instance, edit)
                          : ifc::plan_change(edit, found.property, kind);
        if (!change) return;
        if (found.set && !(found.set->source != PropertySource::object)) {
            changes_[found.set->instance][edit.object].push_back(std::move(*change));
            return;
        }
        NewSet& fresh = new_sets_[{edit.object, edit.set}];
        fresh.kind = kind;
        if (found.set && !ifc::members_attribute(found.set->instance)) fresh.predefined = found.set->instance;
        fresh.changes.push_back(std::move(*change));
    }

    /// Without `property`, the whole set.
    void remove(Instance object, std::string_view set, std::optional<std::string_view> property) {
        for (const ifc::Definition& own : ifc::definitions_named(object, set, {.inherit = false})) {
            if (!property) {
                // An override goes with the relationship that it is.
                if (!ifc::is_override(own.instance)) changes_[own.instance][object].clear();
            } else if (ifc::find_member(own, *property)) {
                changes_[own.instance][object].push_back({std::string(*property)});
            }
        }
    }

    /// False if there was nothing to do.
    bool apply() {
        if (changes_.empty() && new_sets_.empty()) return false;
        model_.transaction([&] {
            for (const auto& [set, by_object] : changes_) unshare(set, by_object);
            for (const Instance relationship : spent_overrides_) retire(relationship);
            for (const auto& [key, fresh] : new_sets_) create(key.first, key.second, fresh);
            ifc::SetWriter writer(leftovers_);
            for (const auto& [set, changes] : unshared_) writer.change(set, *changes);
            model_.remove(find_unused(leftovers_));
        });
        return true;
    }

private:
    /// No changes at all mean that the object gives the set up.
    using ChangesByObject = std::map<Instance, PropertyChanges>;

    struct NewSet {
        ifc::SetKind kind = ifc::SetKind::properties;
        /// The type's predefined set, of which the object gets a copy.
        std::optional<Instance> predefined;
        PropertyChanges changes;
    };

    struct Found {
        /// The object's own set if it has one, and of several the one that has the property.
        const ifc::Definition* set = nullptr;
        std::optional<Property> property;
    };

    /// Objects that want the same of one set.
    struct Party {
        const PropertyChanges* changes;
        std::vector<Instance> objects;
    };

    static Found look_up(const std::vector<ifc::Definition>& sets, std::string_view property) {
        Found found;
        for (const ifc::Definition& set : sets) {
            auto member = ifc::find_member(set, property);
            const bool is_settled = found.property && !found.property->inherited;
            if (member || (!is_settled && !ifc::is_override(set.instance))) found.set = &set;
            if (member) found.property = std::move(member);
        }
        // A type may have a quantity where its occurrence has a property set of the same name, or the reverse.
        const bool is_quantity = found.property && found.property->instance.is_a("IfcPhysicalQuantity");
        if (found.property && is_quantity != ifc::is_quantity_set(found.set->instance)) found.property.reset();
        return found;
    }

    ifc::SetKind kind_of(Instance set, const PropertyEdit& edit, std::optional<ifc::SetKind> wanted) const {
        if (set.exists()) {
            const auto kind = ifc::is_quantity_set(set) ? ifc::SetKind::quantities : ifc::SetKind::properties;
            if (wanted && wanted != kind) ifc::refuse(detail::describe(set) + " holds properties, not quantities");
            return kind;
        }
        const templates::Set* standard = templates::find(model_.schema(), edit.set);
        const bool holds_quantities = standard ? standard->is_quantity_set : edit.set.starts_with("Qto_");
        return wanted.value_or(holds_quantities ? ifc::SetKind::quantities : ifc::SetKind::properties);
    }

    /// For an attribute of a predefined set that has no value yet.
    static std::optional<ifc::PropertyChange> attribute_change(Instance set, const PropertyEdit& edit) {
        return ifc::PropertyChange{edit.property, {{set.declaration().attribute(edit.property).name(), edit.value}}};
    }

    static std::vector<Party> parties_in(const ChangesByObject& by_object) {
        std::vector<Party> parties;
        std::unordered_map<std::string, std::size_t> positions;
        for (const auto& [object, changes] : by_object) {
            std::string signature;
            for (const ifc::PropertyChange& change : changes) ifc::append_signature(signature, change);
            const auto [entry, is_new] = positions.try_emplace(std::move(signature), parties.size());
            if (is_new) parties.push_back({&changes, {}});
            parties[entry->second].objects.push_back(object);
        }
        return parties;
    }

    /// Gives each party a set of its own. If every user is in a party, the first keeps the original.
    void unshare(Instance set, const ChangesByObject& by_object) {
        const std::vector<Instance> users = ifc::users_of(set);
        bool is_free = std::all_of(users.begin(), users.end(), [&](Instance user) { return by_object.contains(user); });
        std::vector<ifc::Handover> handovers;
        for (Party& party : parties_in(by_object)) {
            if (party.changes->empty() || ifc::would_empty(set, *party.changes)) {
                handovers.push_back({std::move(party.objects), std::nullopt});
            } else if (std::exchange(is_free, false)) {
                unshared_.emplace_back(set, party.changes);
            } else {
                const Instance copy = ifc::copy_of(set);
                handovers.push_back({std::move(party.objects), copy});
                unshared_.emplace_back(copy, party.changes);
            }
        }
        ifc::hand_over(set, handovers, leftovers_);
        if (is_free) (ifc::is_override(set) ? spent_overrides_ : leftovers_).push_back(set);
    }

    /// An override with nothing left to override still gives its objects the set, so a plain relationship takes over.
    void retire(Instance relationship) {
        if (std::find(leftovers_.begin(), leftovers_.end(), relationship) != leftovers_.end()) return;
        leftovers_.push_back(relationship);
        for (const Instance set : ifc::instances_in(relationship["RelatingPropertyDefinition"])) {
            for (const Instance object : ifc::instances_in(relationship["RelatedObjects"])) ifc::attach(object, set);
        }
    }

    void create(Instance object, std::string_view name, const NewSet& fresh) {
        if (!fresh.predefined) return ifc::SetWriter::create(object, name, fresh.kind, fresh.changes);
        const Instance copy = ifc::copy_of(*fresh.predefined);
        ifc::attach(object, copy);
        unshared_.emplace_back(copy, &fresh.changes);
    }

    Model& model_;
    std::map<Instance, ChangesByObject> changes_;
    std::map<std::pair<Instance, std::string>, NewSet> new_sets_;
    std::vector<std::pair<Instance, const PropertyChanges*>> unshared_;
    std::vector<Instance> spent_overrides_;
    std::vector<Instance> leftovers_;
};

/// The last edit of each property, in their order.
std::vector<const PropertyEdit*> final_edits(std::span<const PropertyEdit> edits) {
    std::vector<const PropertyEdit*> kept;
    std::set<std::tuple<Instance, std::string_view, std::string_view>> seen;
    for (auto edit = edits.rbegin(); edit != edits.rend(); ++edit) {
        if (seen.emplace(edit->object, edit->set, edit->property).second) kept.push_back(&*edit);
    }
    std::reverse(kept.begin(), kept.end());
    return kept;
}

bool remove_from(std::span<const Instance> objects, std::string_view set, std::optional<std::string_view> property) {
    if (objects.empty()) return false;
    Model& model = objects.front().model();
    ifc::require_in(model, objects);
    PropertyBatch batch(model);
    for (const Instance object : objects) batch.remove(object, set, property);
    return batch.apply();
}

}  // namespace

void set_properties(std::span<const PropertyEdit> edits) {
    if (edits.empty()) return;
    Model& model = edits.front().object.model();
    for (const PropertyEdit& edit : edits) ifc::require_in(model, {&edit.object, 1});
    PropertyBatch batch(model);
    for (const PropertyEdit* edit : final_edits(edits)) {
        if (edit->remove) {
            batch.remove(edit->object, edit->set, edit->property);
        } else {
            batch.set(*edit);
        }
    }
    batch.apply();
}

void set_property(Instance object, std::string_view set, std::string_view property, const Input& value) {
    const PropertyEdit edit{object, std::string(set), std::string(property), value};
    set_properties({&edit, 1});
}

void set_quantity(Instance object, std::string_view set, std::string_view quantity, const Input& value) {
    PropertyBatch batch(object.model());
    batch.set({object, std::string(set), std::string(quantity), value}, ifc::SetKind::quantities);
    batch.apply();
}

bool remove_property(std::span<const Instance> objects, std::string_view set, std::string_view property) {
    return remove_from(objects, set, property);
}

bool remove_property(Instance object, std::string_view set, std::string_view property) {
    return remove_from({&object, 1}, set, property);
}

bool remove_property_set(std::span<const Instance> objects, std::string_view set) {
    return remove_from(objects, set, std::nullopt);
}

bool remove_property_set(Instance object, std::string_view set) { return remove_from({&object, 1}, set, std::nullopt); }

}  // namespace ifcstep
