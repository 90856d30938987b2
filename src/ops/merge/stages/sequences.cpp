#include <algorithm>
#include <iterator>
#include <limits>
#include <unordered_map>
#include <utility>

#include "ops/merge/stages/stages.hpp"

namespace ifcstep::merging {
namespace {

/// The most members of the base that a side has left in their order.
KeySet find_unmoved(const std::unordered_map<Key, std::size_t>& old_places, const Keys& list) {
    constexpr std::size_t none = std::numeric_limits<std::size_t>::max();
    std::vector<std::size_t> ends;
    std::vector<std::size_t> previous(list.size(), none);
    for (std::size_t i = 0; i < list.size(); ++i) {
        const auto old = old_places.find(list[i]);
        if (old == old_places.end()) continue;
        const auto end =
            std::ranges::lower_bound(ends, old->second, {}, [&](std::size_t j) { return old_places.at(list[j]); });
        if (end != ends.begin()) previous[i] = *(end - 1);
        if (end == ends.end()) {
            ends.push_back(i);
        } else {
            *end = i;
        }
    }
    KeySet unmoved;
    for (std::size_t i = ends.empty() ? none : ends.back(); i != none; i = previous[i]) unmoved.insert(list[i]);
    return unmoved;
}

}  // namespace

MergedList merge_sequences(const ByVersion<Keys>& lists, Version winner) {
    ByVersion<KeySet> members;
    for (const Version version : all_versions) {
        members[version] = KeySet(lists[version].begin(), lists[version].end());
        if (members[version].size() != lists[version].size()) return {lists[winner], true};
    }
    const auto is_removed = [&](Key key) {
        return members[base].contains(key) && (!members[ours].contains(key) || !members[theirs].contains(key));
    };
    ByVersion<Keys> left = lists;
    for (Keys& list : left) std::erase_if(list, is_removed);

    std::unordered_map<Key, std::size_t> old_places;
    for (const Key key : left[base]) old_places.emplace(key, old_places.size());
    const KeySet in_ours = find_unmoved(old_places, left[ours]);
    const KeySet in_theirs = find_unmoved(old_places, left[theirs]);
    const auto is_fixed = [&](Key key) { return in_ours.contains(key) && in_theirs.contains(key); };

    MergedList result;
    ByVersion<Keys::const_iterator> next{left[base].begin(), left[ours].begin(), left[theirs].begin()};
    while (true) {
        ByVersion<Keys> runs;
        for (const Version version : all_versions) {
            const auto end = std::find_if(next[version], left[version].cend(), is_fixed);
            runs[version].assign(std::exchange(next[version], end), end);
        }
        const bool agree = runs[ours] == runs[theirs] || runs[theirs] == runs[base];
        const Version taken = agree ? ours : runs[ours] == runs[base] ? theirs : winner;
        result.has_conflict = result.has_conflict || (!agree && runs[ours] != runs[base]);
        result.members.insert(result.members.end(), runs[taken].begin(), runs[taken].end());
        if (next[base] == left[base].end()) break;
        result.members.push_back(*next[base]);
        for (Keys::const_iterator& each : next) ++each;
    }
    // One member that the two have put in different places is there twice, or not at all.
    const KeySet placed(result.members.begin(), result.members.end());
    const bool is_whole = std::ranges::all_of(left[winner], [&](Key key) { return placed.contains(key); });
    if (placed.size() != result.members.size() || !is_whole) return {left[winner], true};
    return result;
}

}  // namespace ifcstep::merging
