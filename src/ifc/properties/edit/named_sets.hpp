#pragma once

#include <ifcstep/properties.hpp>

#include <algorithm>
#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "ifc/properties/definitions.hpp"

namespace ifcstep::ifc {

/// The sets of one name that an object has, and what is in them.
class NamedSets {
public:
    /// Does nothing if it holds these already: edits tend to come object by object and set by set.
    void load(Instance object, std::string_view name);

    const std::vector<Definition>& definitions() const noexcept { return definitions_; }
    /// The last set that passes a test, or null. The object's own come last, and an override is none.
    template <class Test>
    const Definition* last(const Test& test) const {
        const auto found = std::find_if(definitions_.rbegin(), definitions_.rend(), [&](const Definition& each) {
            return !is_override(each.instance) && test(each);
        });
        return found == definitions_.rend() ? nullptr : &*found;
    }
    /// The entries with the first `count` of the edit's names, those of its parents and then its own.
    /// Overridden ones too.
    std::vector<const PropertyEntry*> find(const PropertyEdit& edit, std::size_t count) const;
    /// The set or the override that lists an entry, or the outermost complex property around it.
    Instance holder_of(const PropertyEntry& entry) const;

    std::vector<Instance> own_sets() const;
    /// Whether the order of the object's own sets decides which of its duplicates is effective.
    bool has_rival_sets() const noexcept { return has_rival_sets_; }

private:
    std::vector<const PropertyEntry*> find_by_index(const PropertyEdit& edit, std::size_t count) const;

    Instance object_;
    std::string name_;
    std::vector<Definition> definitions_;
    std::vector<PropertyEntry> entries_;
    bool has_rival_sets_ = false;
    mutable std::size_t searches_ = 0;
    mutable std::map<std::vector<std::string>, std::vector<const PropertyEntry*>> by_path_;
};

}  // namespace ifcstep::ifc
