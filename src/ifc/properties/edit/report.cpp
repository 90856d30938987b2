// From the records that an edit touched to the properties that it changed.

#include <ifcstep/model.hpp>
#include <ifcstep/properties.hpp>
#include <ifcstep/units.hpp>

#include <algorithm>
#include <map>
#include <set>
#include <span>
#include <tuple>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "ifc/attributes.hpp"
#include "ifc/properties/list.hpp"
#include "ifc/properties/sharing.hpp"
#include "store/values/equality.hpp"

namespace ifcstep::ifc {
namespace {

/// Shows the model as it was before its last transaction.
class Undone {
public:
    explicit Undone(Model& model) : model_(model), has_undone_(model.undo()) {}
    Undone(const Undone&) = delete;
    Undone& operator=(const Undone&) = delete;
    ~Undone() {
        if (has_undone_) model_.redo();
    }

private:
    Model& model_;
    bool has_undone_;
};

/// An object, and the name of some of its sets.
using ObjectSet = std::pair<Instance, std::string>;

/// What some touched records mean in one state of the model.
class TouchedSets {
public:
    TouchedSets(const Model& model, const std::vector<Change>& changed, const std::vector<Change>& only_now) {
        for (const std::vector<Change>* changes : {&changed, &only_now}) {
            for (const Change& change : *changes) {
                if (const auto instance = model.find(change.id)) add(*instance, changes == &changed);
            }
        }
        std::sort(grants_.begin(), grants_.end());
    }

    /// Adds the sets whose members were touched, and those that an object does not have in the `other` state.
    void collect(const TouchedSets& other, std::set<ObjectSet>& sets) const {
        sets.insert(touched_.begin(), touched_.end());
        for (const Grant& grant : grants_) {
            if (std::binary_search(other.grants_.begin(), other.grants_.end(), grant)) continue;
            for (const std::string& name : set_names_.at(grant.second)) sets.emplace(grant.first, name);
        }
    }

private:
    /// An object, and a set or a type that it is given.
    using Grant = std::pair<Instance, Instance>;

    /// A property that came or went has changed its holder as well, so only a changed one is followed.
    void add(Instance instance, bool has_changed) {
        if (read_property(instance)) {
            if (has_changed) add_holders(instance);
        } else if (is_set(instance)) {
            add_set(instance);
        } else if (instance.is_a("IfcRelDefinesByType")) {
            add_grants(value_at(instance, "RelatedObjects"), value_at(instance, "RelatingType"));
        } else if (has_changed && is_type_object(instance)) {
            for (const Instance set : instances_in(sets_of_type(instance))) add_grant(instance, set);
        }
        if (instance.is_a("IfcRelDefinesByProperties")) {
            add_grants(value_at(instance, "RelatedObjects"), value_at(instance, "RelatingPropertyDefinition"));
        }
    }

    static bool is_set(Instance instance) {
        return instance.is_a("IfcPropertySetDefinition") || is_set_of_resource(instance) || is_override(instance);
    }

    void add_holders(Instance property) {
        for (std::vector<Instance> pending{property}; !pending.empty();) {
            const Instance member = pending.back();
            pending.pop_back();
            if (!seen_.insert(member).second) continue;
            for (const Instance holder : member.referrers()) {
                if (!members_attribute(holder)) continue;
                is_set(holder) ? add_set(holder) : pending.push_back(holder);
            }
        }
    }

    void add_set(Instance set) {
        if (!seen_.insert(set).second) return;
        std::vector<Instance> users = is_override(set) ? instances_in(set["RelatedObjects"]) : users_of(set);
        if (const auto resource = resource_of(set)) users.push_back(*resource);
        const std::string name = name_of_set(set);
        for (const Instance user : users) touched_.emplace_back(user, name);
    }

    void add_grants(const Value& objects, const Value& granted) {
        for (const Instance each : instances_in(granted)) {
            for (const Instance object : instances_in(objects)) add_grant(object, each);
        }
    }

    void add_grant(Instance object, Instance set_or_type) {
        grants_.emplace_back(object, set_or_type);
        const auto [names, is_new] = set_names_.try_emplace(set_or_type);
        if (!is_new) return;
        const bool is_type = !is_set(set_or_type) && is_type_object(set_or_type);
        for (const Instance set : is_type ? instances_in(sets_of_type(set_or_type)) : std::vector{set_or_type}) {
            names->second.push_back(name_of_set(set));
        }
    }

    std::vector<ObjectSet> touched_;
    std::vector<Grant> grants_;
    std::unordered_map<Instance, std::vector<std::string>> set_names_;
    std::unordered_set<Instance> seen_;
};

std::vector<ObjectSet> sets_to_compare(Model& model, const Changes& changes) {
    const TouchedSets after(model, changes.changed, changes.created);
    std::set<ObjectSet> sets;
    {
        const Undone undone(model);
        const TouchedSets before(model, changes.changed, changes.removed);
        before.collect(after, sets);
        after.collect(before, sets);
        std::erase_if(sets, [](const ObjectSet& each) { return !each.first.exists(); });
    }
    std::erase_if(sets, [](const ObjectSet& each) { return !each.first.exists(); });
    return {sets.begin(), sets.end()};
}

/// The values in one object's sets of one name, by parents, name and part. Duplicates are in their order.
using ValuesByName =
    std::map<std::tuple<std::vector<std::string>, std::string, PropertyPart>, std::vector<PropertyState>>;

/// Reads one state of the model.
class StateReader {
public:
    ValuesByName read(const ObjectSet& set) {
        ValuesByName values;
        for (const PropertyEntry& entry : entries_of(definitions_named(set.first, set.second))) {
            if (entry.status == PropertyStatus::overridden) continue;
            for (const PropertyValue& value : values_of(entry)) {
                if (value.part != PropertyPart::value && value.value.is_null()) continue;
                values[{entry.parent_names(), entry.name, value.part}].push_back(
                    {value.value, symbol_for(set.first.model(), value), entry.inherited});
            }
        }
        return values;
    }

private:
    std::string symbol_for(const Model& model, const PropertyValue& value) {
        if (value.value.is_null()) return {};
        const auto [known, is_new] = symbols_.try_emplace({value.type, value.own_unit});
        if (const auto unit = is_new ? unit_of_value(model, value) : std::nullopt) known->second = unit_symbol(*unit);
        return known->second;
    }

    std::map<std::pair<const Type*, std::optional<Instance>>, std::string> symbols_;
};

bool are_the_same(const std::optional<PropertyState>& left, const std::optional<PropertyState>& right) {
    return left && right && detail::equal(left->value, right->value) && left->unit == right->unit &&
           left->inherited == right->inherited;
}

void append_changes(const ObjectSet& set, ValuesByName before, ValuesByName after, std::vector<PropertyChange>& out) {
    for (const auto& [names, states] : after) before.try_emplace(names);
    for (const auto& [names, old_states] : before) {
        const std::vector<PropertyState>& new_states = after[names];
        const std::size_t count = std::max(old_states.size(), new_states.size());
        for (std::size_t i = 0; i < count; ++i) {
            const auto old_state = i < old_states.size() ? std::optional(old_states[i]) : std::nullopt;
            const auto new_state = i < new_states.size() ? std::optional(new_states[i]) : std::nullopt;
            if (are_the_same(old_state, new_state)) continue;
            const auto& [parents, name, part] = names;
            out.push_back({set.first, set.second, parents, name, part, count > 1 ? i + 1 : 0, old_state, new_state});
        }
    }
}

void compare_sets(Model& model, std::span<const ObjectSet> sets, std::vector<PropertyChange>& out) {
    std::vector<ValuesByName> before;
    before.reserve(sets.size());
    {
        const Undone undone(model);
        StateReader reader;
        for (const ObjectSet& set : sets) before.push_back(reader.read(set));
    }
    StateReader reader;
    for (std::size_t i = 0; i < sets.size(); ++i)
        append_changes(sets[i], std::move(before[i]), reader.read(sets[i]), out);
}

}  // namespace
}  // namespace ifcstep::ifc

namespace ifcstep {

std::vector<PropertyChange> property_changes(Model& model, const Changes& changes, std::size_t max_count) {
    std::vector<PropertyChange> found;
    if (changes.empty()) return found;
    const std::vector<ifc::ObjectSet> sets = ifc::sets_to_compare(model, changes);
    // The old values of a large edit are read in a few rounds, which bounds the memory that they take.
    constexpr std::size_t fewest_per_round = 4096;
    constexpr std::size_t most_rounds = 8;
    const std::size_t per_round = std::max(fewest_per_round, sets.size() / most_rounds + 1);
    for (std::size_t first = 0; first < sets.size() && found.size() < max_count; first += per_round) {
        ifc::compare_sets(model, std::span(sets).subspan(first, std::min(per_round, sets.size() - first)), found);
    }
    if (found.size() > max_count) found.resize(max_count);
    return found;
}

}  // namespace ifcstep
