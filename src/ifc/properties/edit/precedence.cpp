#include "ifc/properties/edit/precedence.hpp"

#include <ifcstep/model.hpp>
#include <ifcstep/remove.hpp>
#include <ifcstep/unused.hpp>

#include <algorithm>
#include <unordered_map>

#include "ifc/properties/definitions.hpp"
#include "ifc/properties/sharing.hpp"

namespace ifcstep::ifc {
namespace {

/// The object's sets from the first that is out of its former order, in that order.
std::vector<Instance> overtaken_sets(const RivalSets::value_type& rival, const LinkedCopies& copies) {
    const auto& [key, former] = rival;
    const std::vector<Definition> present = definitions_named(key.first, key.second, {.inherit = false});
    std::unordered_map<Instance, std::size_t> former_places;
    for (std::size_t place = 0; place < former.size(); ++place) former_places[former[place]] = place;
    // From each former place to the present one. A set that is there twice counts where it is last.
    std::map<std::size_t, std::size_t> places;
    for (std::size_t place = 0; place < present.size(); ++place) {
        const auto found = former_places.find(copies.original_of(present[place].instance));
        if (found != former_places.end()) places[found->second] = place;
    }

    std::vector<Instance> overtaken;
    std::size_t latest = 0;
    for (const auto& [former_place, place] : places) {
        if (!overtaken.empty() || place < latest) overtaken.push_back(present[place].instance);
        latest = place;
    }
    return overtaken;
}

/// Before IFC4 a set has only one relationship, so those who leave others behind get a copy.
void relate_anew(Instance set, const std::vector<Instance>& objects, LinkedCopies& copies,
                 std::vector<Instance>& orphans) {
    const bool are_all = has_only_users(set, [&](Instance user) { return std::ranges::binary_search(objects, user); });
    const Reassignment leaving{objects, std::nullopt};
    reassign(set, {&leaving, 1}, orphans);
    attach_to_occurrences(objects, are_all ? set : copies.copy(set, objects.front()));
}

}  // namespace

void restore_precedence(Model& model, const RivalSets& rivals, LinkedCopies& copies) {
    // The objects of each set, for the first set that an object must move, for the second, and so on.
    std::vector<std::map<Instance, std::vector<Instance>>> rounds;
    for (const RivalSets::value_type& rival : rivals) {
        const std::vector<Instance> sets = overtaken_sets(rival, copies);
        rounds.resize(std::max(rounds.size(), sets.size()));
        for (std::size_t round = 0; round < sets.size(); ++round)
            rounds[round][sets[round]].push_back(rival.first.first);
    }
    for (const auto& round : rounds) {
        std::vector<Instance> orphans;
        for (const auto& [set, objects] : round) relate_anew(set, objects, copies, orphans);
        copies.write_links();
        remove_instances(model, find_unused(orphans));
    }
}

}  // namespace ifcstep::ifc
