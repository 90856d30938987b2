#pragma once

#include <ifcstep/read.hpp>
#include <ifcstep/templates.hpp>

#include <string>
#include <vector>

#include "support/checks.hpp"
#include "support/files.hpp"

namespace ifcstep::test {

using Names = std::vector<std::string>;

inline Model model_of(std::string_view data, std::string_view schema = "IFC4") {
    return parse(with_frame(data, schema));
}

template <class Instances>
Names names_of(const Instances& instances) {
    Names names;
    for (const Instance instance : instances) names.push_back(instance["Name"].as_string());
    return names;
}

/// The names of the standard sets that apply to an object and begin with `prefix`.
inline Names standard_sets(Instance object, std::string_view prefix) {
    Names names;
    for (const templates::Set* set : templates::applicable(object))
        if (set->name.starts_with(prefix)) names.emplace_back(set->name);
    return names;
}

}  // namespace ifcstep::test
