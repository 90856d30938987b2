#include "ops/assign/matched_paths.hpp"

#include <ifcstep/properties.hpp>

#include <algorithm>
#include <map>
#include <utility>

#include "ifc/properties/list.hpp"
#include "query/path_syntax.hpp"

namespace ifcstep::ops {

std::vector<MatchedPath> paths_matching(std::span<const Instance> objects, const query::PropertyPattern& pattern) {
    std::map<std::string, std::vector<Instance>> by_path;
    const query::NamePattern& last = pattern.names.back();
    for (const Instance object : objects) {
        const auto add = [&](const std::string& path) {
            std::vector<Instance>& some = by_path[path];
            if (some.empty() || some.back() != object) some.push_back(object);
        };
        std::vector<ifc::Definition> sets = ifc::definitions_of(object);
        std::erase_if(sets, [&](const auto& set) { return !pattern.names[0].matches(ifc::name_of_set(set.instance)); });
        if (pattern.names.size() == 2 && !last.regex) {
            const std::string name = last.is_exact ? query::in_quotes(last.text) : last.text;
            for (const ifc::Definition& set : sets) add(query::in_quotes(ifc::name_of_set(set.instance)) + '.' + name);
            continue;
        }
        for (const PropertyEntry& entry : ifc::entries_of(std::move(sets))) {
            if (entry.depth + 2 != pattern.names.size() || entry.status != PropertyStatus::effective) continue;
            std::vector<std::string> names = entry.parent_names();
            names.insert(names.begin(), entry.set_name);
            names.push_back(entry.name);
            const auto fits = [](const query::NamePattern& wanted, const std::string& name) {
                return wanted.matches(name);
            };
            if (std::ranges::equal(pattern.names, names, fits))
                add(query::spell({.target = query::PropertyName{std::move(names)}}, query::Quoting::all));
        }
    }
    std::vector<MatchedPath> matches;
    matches.reserve(by_path.size());
    for (auto& [path, some] : by_path) matches.push_back({path, std::move(some)});
    return matches;
}

}  // namespace ifcstep::ops
