#include "ops/diff/compare/matcher.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <map>
#include <numeric>
#include <span>
#include <string_view>
#include <utility>

#include "ifc/attributes.hpp"
#include "ops/diff/compare/sketch_tree.hpp"
#include "store/values/equality.hpp"

namespace ifcstep::ops::diffing {
namespace {

constexpr double any_distance = std::numeric_limits<double>::infinity();

/// The closest choose first, so that one whose counterpart is gone does not take its neighbour's.
void match_group(std::span<const Candidate> seekers, std::span<Candidate> candidates, double radius,
                 std::vector<Match>& matches) {
    SketchTree tree(candidates);
    std::multimap<double, const Candidate*> queue;
    for (const Candidate& seeker : seekers) queue.emplace(0, &seeker);
    while (!queue.empty()) {
        const auto turn = queue.extract(queue.begin());
        const auto nearest = tree.nearest(turn.mapped()->sketch, radius);
        if (!nearest) continue;
        // Sending it back for any small step would be quadratic in seekers that are all the same.
        if (nearest->distance > 1.5 * turn.key()) {
            queue.emplace(nearest->distance, turn.mapped());
        } else {
            matches.push_back({turn.mapped()->position, tree.take(nearest->index).position});
        }
    }
}

std::uint64_t key_of_form(Instance /*instance*/, const Sketch& sketch) { return sketch.form; }

std::uint64_t key_of_entity(Instance instance, const Sketch& /*sketch*/) {
    return std::hash<std::string_view>()(instance.type_name());
}

std::uint64_t key_of_name(Instance instance, const Sketch& sketch) {
    for (const std::string_view attribute : {"Name", "RepresentationIdentifier", "ContextIdentifier", "UnitType"}) {
        const Value name = ifc::value_at(instance, attribute);
        // A unit's name is what changes with its size.
        const bool names_size = attribute == "Name" && instance.find("UnitType");
        if (!name.is_null() && !names_size) return detail::mix(key_of_entity(instance, sketch), detail::hash(name));
    }
    return 0;
}

}  // namespace

Matcher::Matcher(Sides& sides, std::vector<Instance> before, std::vector<Instance> after)
    : sides_(sides),
      before_(std::move(before)),
      after_(std::move(after)),
      removed_(before_.size()),
      added_(after_.size()) {
    std::iota(removed_.begin(), removed_.end(), 0);
    std::iota(added_.begin(), added_.end(), 0);
}

Matcher& Matcher::match_alike() {
    match_digests();
    match_nearest(key_of_form, sketch_radius);
    return *this;
}

Matcher& Matcher::match_similar() {
    match_nearest(key_of_form, any_distance);
    match_nearest(key_of_name, any_distance);
    return *this;
}

Matcher& Matcher::match_entities() {
    match_nearest(key_of_entity, any_distance);
    return *this;
}

void Matcher::match_digests() {
    if (is_finished()) return;
    const auto sorted = [](Side& side, const std::vector<Instance>& instances, const std::vector<std::size_t>& open) {
        std::vector<std::pair<std::uint64_t, std::size_t>> digests;
        digests.reserve(open.size());
        for (const std::size_t position : open)
            digests.emplace_back(side.digests.of(instances[position]).hash, position);
        std::ranges::sort(digests);
        return digests;
    };
    const auto new_digests = sorted(sides_.after, after_, added_);
    auto partner = new_digests.begin();
    for (const auto& [digest, position] : sorted(sides_.before, before_, removed_)) {
        while (partner != new_digests.end() && partner->first < digest) ++partner;
        if (partner != new_digests.end() && partner->first == digest)
            matches_.push_back({position, (partner++)->second});
    }
    drop_matched();
}

template <class Key>
void Matcher::match_nearest(const Key& key, double radius) {
    if (is_finished()) return;
    const auto gather = [&](Side& side, const std::vector<Instance>& instances, const std::vector<std::size_t>& open) {
        std::vector<Candidate> candidates;
        for (const std::size_t position : open) {
            const Sketch sketch = side.sketches.of(instances[position]);
            const std::uint64_t group = key(instances[position], sketch);
            if (group != 0) candidates.push_back({group, sketch, position});
        }
        std::ranges::stable_sort(candidates, {}, &Candidate::group);
        return candidates;
    };
    const std::vector<Candidate> seekers = gather(sides_.before, before_, removed_);
    std::vector<Candidate> candidates = gather(sides_.after, after_, added_);
    for (auto first = seekers.begin(); first != seekers.end();) {
        const auto last = std::ranges::upper_bound(seekers, first->group, {}, &Candidate::group);
        const auto partners = std::ranges::equal_range(candidates, first->group, {}, &Candidate::group);
        match_group({first, last}, {partners.begin(), partners.end()}, radius, matches_);
        first = last;
    }
    drop_matched();
}

void Matcher::drop_matched() {
    std::vector<bool> is_old_matched(before_.size());
    std::vector<bool> is_new_matched(after_.size());
    for (const Match& match : matches_) {
        is_old_matched[match.before] = true;
        is_new_matched[match.after] = true;
    }
    std::erase_if(removed_, [&](std::size_t position) { return is_old_matched[position]; });
    std::erase_if(added_, [&](std::size_t position) { return is_new_matched[position]; });
    std::ranges::sort(matches_, {}, &Match::before);
}

bool are_alike(Sides& sides, const Pair& pair) {
    if (sides.are_plainly_same(pair)) return true;
    const Sketch before = sides.before.sketches.of(pair.before);
    const Sketch after = sides.after.sketches.of(pair.after);
    return before.form == after.form && distance_between(before, after) < sketch_radius;
}

}  // namespace ifcstep::ops::diffing
