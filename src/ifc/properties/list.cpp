#include "ifc/properties/list.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "base/compiler.hpp"

namespace ifcstep::ifc {
namespace {

constexpr std::size_t most_known_names = 4096;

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

/// Whether the properties of a set give way to those of a later one, or stand beside them.
bool yields_to(const ListedSet& set, const ListedSet& later) {
    return later.source != set.source || (later.is_override && later.instance == set.instance);
}

}  // namespace

void PropertyList::load(std::vector<Definition> definitions) {
    if (names_.size() > 0) known_names_.resize(most_known_names);
    drop_repeated_sets(definitions);
    // All walks begin at once, so that the members of all sets are on their way from memory.
    walks_.clear();
    walks_.reserve(definitions.size());
    std::size_t direct_members = 0;
    for (const Definition& definition : definitions) direct_members += walks_.emplace_back(definition).pending();

    names_.reserve(definitions.size() + direct_members);
    properties_.clear();
    properties_.reserve(direct_members);
    sets_.clear();
    // The properties point at these.
    sets_.reserve(definitions.size());
    for (std::size_t position = 0; position < walks_.size(); ++position) {
        add_set(definitions[position]);
        add_members(walks_[position]);
    }
    by_name_.resize(names_.size());
    count_sets();
    assign_statuses();
}

std::size_t PropertyList::number_of_name(const PropertyWalk& walk, std::size_t scope) {
    if (known_names_.empty()) return names_.number_of(walk.name(), scope);
    KnownName& known = known_names_[walk.instance().index() % most_known_names];
    if (known.source != walk.name_source() || known.scope != scope) {
        known = {walk.name_source(), scope, names_.number_of(walk.name(), scope)};
    }
    return known.number;
}

void PropertyList::add_set(const Definition& definition) {
    sets_.push_back({set_of(definition.instance), definition.owner, definition.source, is_override(definition.instance),
                     names_.number_of(name_of_set(definition.instance))});
}

IFCSTEP_FLATTEN void PropertyList::add_members(PropertyWalk& walk) {
    const ListedSet& set = sets_.back();
    scopes_.assign(1, set.name);
    while (walk.next()) {
        const std::size_t name = number_of_name(walk, scopes_[walk.depth()]);
        properties_.emplace_back(walk, set, name);
        if (walk.kind() != PropertyKind::complex) continue;
        scopes_.resize(walk.depth() + 1);
        scopes_.push_back(name);
    }
}

void PropertyList::count_sets() {
    for (const ListedSet& set : sets_) by_name_[set.name] = {};
    for (std::size_t position = 0; position < sets_.size(); ++position) {
        ListedSet& set = sets_[position];
        Namesakes& namesakes = by_name_[set.name];
        if (sets_[namesakes.last].source != set.source) namesakes.count = 0;
        if (!set.is_override || namesakes.count == 0) ++namesakes.count;
        namesakes.last = position;
        set.ordinal = namesakes.count - 1;
    }
}

void PropertyList::assign_statuses() {
    for (std::size_t position = 0; position < properties_.size(); ++position) {
        by_name_[properties_[position].name] = {position};
    }
    // A complex property is overridden as a whole.
    const ListedProperty* overridden = nullptr;
    for (ListedProperty& property : properties_) {
        if (overridden && overridden->depth >= property.depth) overridden = nullptr;
        Namesakes& namesakes = by_name_[property.name];
        const ListedProperty& last = properties_[namesakes.last];
        if (overridden || (&property != &last && yields_to(*property.set, *last.set))) {
            property.status = PropertyStatus::overridden;
            if (!overridden) overridden = &property;
        } else if (&property != &last) {
            property.status = PropertyStatus::duplicate;
            property.ordinal = ++namesakes.count;
        } else if (namesakes.count > 0) {
            property.ordinal = ++namesakes.count;
        }
    }
}

PropertyEntry PropertyList::entry_of(const ListedProperty& property) const {
    const ListedSet& set = *property.set;
    return {
        {std::string(names_.text(property.name)), property.kind, property.value, property.instance, set.is_inherited()},
        set.instance,
        std::string(names_.text(set.name)),
        set.ordinal,
        property.parent,
        property.depth,
        set.source,
        set.owner,
        property.status,
        property.ordinal,
        property.truncated};
}

std::vector<PropertyEntry> entries_of(std::vector<Definition> definitions) {
    PropertyList list;
    list.load(std::move(definitions));
    std::vector<PropertyEntry> entries;
    entries.reserve(list.properties().size());
    for (const ListedProperty& property : list.properties()) entries.push_back(list.entry_of(property));
    return entries;
}

}  // namespace ifcstep::ifc
