// The walk over all of an object's sets, as a list.

#include <algorithm>
#include <array>
#include <set>
#include <span>
#include <tuple>
#include <utility>

#include "ifc/properties/name_numbers.hpp"
#include "ifc/properties/walk.hpp"

namespace ifcstep::ifc {
namespace {

/// An object may be given one set by several relationships. The last one counts.
void drop_repeated_sets(std::vector<Definition>& definitions) {
    const auto key_of = [](const Definition& each) { return std::pair(each.instance.index(), each.source); };
    std::vector<std::pair<std::size_t, PropertySource>> keys(definitions.size());
    std::transform(definitions.begin(), definitions.end(), keys.begin(), key_of);
    std::sort(keys.begin(), keys.end());
    if (std::adjacent_find(keys.begin(), keys.end()) == keys.end()) return;

    std::set<std::pair<std::size_t, PropertySource>> seen;
    std::reverse(definitions.begin(), definitions.end());
    std::erase_if(definitions, [&](const Definition& each) { return !seen.insert(key_of(each)).second; });
    std::reverse(definitions.begin(), definitions.end());
}

/// The entries that one definition gave.
struct WalkedSet {
    Definition definition;
    std::string name;
    std::size_t end = 0;
};

/// Tells entries of the same names apart.
class NamesakeResolver {
public:
    NamesakeResolver(std::span<const WalkedSet> sets, std::span<PropertyEntry> entries)
        : entries_(entries), names_(sets.size() + entries.size()), by_name_(sets.size() + entries.size()) {
        numbers_.reserve(entries.size());
        for (const WalkedSet& set : sets) add(set);
    }

    void assign_statuses() {
        // A complex property is overridden as a whole.
        const PropertyEntry* overridden = nullptr;
        for (std::size_t i = 0; i < entries_.size(); ++i) {
            PropertyEntry& entry = entries_[i];
            if (overridden && overridden->depth >= entry.depth) overridden = nullptr;
            Latest& latest = by_name_[numbers_[i]];
            const bool yields = latest.source != entry.source || latest.overrides == entry.set;
            if (overridden || (latest.position != i && yields)) {
                entry.status = PropertyStatus::overridden;
                if (!overridden) overridden = &entry;
            } else if (latest.position != i) {
                entry.status = PropertyStatus::duplicate;
                entry.ordinal = ++latest.count;
            } else if (latest.count > 0) {
                entry.ordinal = ++latest.count;
            }
        }
    }

    /// The positions of the entries that are not overridden, by the first appearance of their set's name and then of
    /// their own. Members stay behind their complex property.
    std::vector<std::size_t> order_by_name() const {
        std::vector<std::tuple<std::size_t, std::size_t, std::size_t>> keys;
        keys.reserve(entries_.size());
        std::size_t outermost = 0;
        for (std::size_t i = 0; i < entries_.size(); ++i) {
            if (entries_[i].depth == 0) outermost = numbers_[i];
            if (entries_[i].status == PropertyStatus::overridden) continue;
            keys.emplace_back(by_name_[outermost].scope, outermost, i);
        }
        std::sort(keys.begin(), keys.end());
        std::vector<std::size_t> order(keys.size());
        std::transform(keys.begin(), keys.end(), order.begin(), [](const auto& key) { return std::get<2>(key); });
        return order;
    }

private:
    /// What is known of the last set or entry with some name.
    struct Latest {
        PropertySource source = PropertySource::object;
        /// Of an entry: where it stands, the scope of its name, and the set that it overrides, if it is in an override.
        std::size_t position = 0;
        std::size_t scope = 0;
        Instance overrides{};
        /// How many of that name have been counted.
        std::size_t count = 0;
    };

    void add(const WalkedSet& set) {
        const Definition& definition = set.definition;
        const bool overrides = is_override(definition.instance);
        // The numbers of the set's name and of the complex properties that are open, from 1.
        scopes_.assign(1, names_.number_of(set.name) + 1);
        Latest& namesakes = by_name_[scopes_.front() - 1];
        if (namesakes.source != definition.source) namesakes = {definition.source};
        if (!overrides || namesakes.count == 0) ++namesakes.count;
        for (std::size_t i = numbers_.size(); i < set.end; ++i) {
            PropertyEntry& entry = entries_[i];
            entry.set_ordinal = namesakes.count - 1;
            scopes_.resize(entry.depth + 1);
            numbers_.push_back(names_.number_of(entry.name, scopes_.back()));
            by_name_[numbers_.back()] = {entry.source, i, scopes_.back(), overrides ? entry.set : Instance()};
            if (entry.kind == PropertyKind::complex) scopes_.push_back(numbers_.back() + 1);
        }
    }

    std::span<PropertyEntry> entries_;
    NameNumbers names_;
    std::vector<Latest> by_name_;
    std::vector<std::size_t> numbers_;
    std::vector<std::size_t> scopes_;
};

struct WalkedSets {
    std::vector<WalkedSet> sets;
    std::vector<PropertyEntry> entries;
};

WalkedSets walk_all(std::vector<Definition> definitions) {
    drop_repeated_sets(definitions);
    std::vector<PropertyWalk> walks(definitions.begin(), definitions.end());
    std::size_t direct_members = 0;
    for (const PropertyWalk& walk : walks) direct_members += walk.pending();

    std::vector<PropertyEntry> entries;
    entries.reserve(direct_members);
    std::vector<WalkedSet> sets;
    sets.reserve(definitions.size());
    for (PropertyWalk& walk : walks) {
        while (walk.next()) entries.push_back(walk.entry());
        sets.push_back({definitions[sets.size()], walk.entry().set_name, entries.size()});
    }
    return {std::move(sets), std::move(entries)};
}

}  // namespace

std::vector<PropertyEntry> entries_of(std::vector<Definition> definitions) {
    WalkedSets walked = walk_all(std::move(definitions));
    NamesakeResolver(walked.sets, walked.entries).assign_statuses();
    return std::move(walked.entries);
}

}  // namespace ifcstep::ifc

namespace ifcstep {

std::string_view to_string(PropertySource source) noexcept {
    constexpr std::array<std::string_view, 3> names = {"object", "type", "material"};
    return names[static_cast<std::size_t>(source)];
}

std::string_view to_string(PropertyStatus status) noexcept {
    constexpr std::array<std::string_view, 3> names = {"effective", "duplicate", "overridden"};
    return names[static_cast<std::size_t>(status)];
}

std::vector<std::string> PropertyEntry::parent_names() const {
    std::vector<std::string> names;
    names.reserve(depth);
    for (const PropertyParent* outer = parent.get(); outer; outer = outer->parent.get()) names.push_back(outer->name);
    std::reverse(names.begin(), names.end());
    return names;
}

std::vector<PropertyEntry> properties_of(Instance object, const PropertyOptions& options) {
    return ifc::entries_of(ifc::definitions_of(object, options));
}

std::vector<PropertyEntry> properties_in_force(Instance object, const PropertyOptions& options) {
    ifc::WalkedSets walked = ifc::walk_all(ifc::definitions_of(object, options));
    ifc::NamesakeResolver resolver(walked.sets, walked.entries);
    resolver.assign_statuses();
    const std::vector<std::size_t> order = resolver.order_by_name();
    if (order.size() == walked.entries.size() && std::is_sorted(order.begin(), order.end())) {
        return std::move(walked.entries);
    }
    std::vector<PropertyEntry> entries;
    entries.reserve(order.size());
    for (const std::size_t position : order) entries.push_back(std::move(walked.entries[position]));
    return entries;
}

}  // namespace ifcstep
