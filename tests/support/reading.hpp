#pragma once

#include <ifcstep/json.hpp>
#include <ifcstep/read.hpp>

#include <string>

#include "support/checks.hpp"
#include "support/files.hpp"

namespace ifcstep::test {

inline Model parse_data(std::string_view data, const ReadOptions& options = {}) {
    return parse(with_frame(data), options);
}

/// `12 15`
template <class Instances>
std::string listed_ids(const Instances& instances) {
    std::string ids;
    for (const Instance instance : instances) ids.append(ids.empty() ? "" : " ").append(std::to_string(instance.id()));
    return ids;
}

/// `8:12 lone-backslash, 9:1 id-zero`
inline std::string listed_rules(const std::vector<Diagnostic>& diagnostics) {
    std::string rules;
    for (const Diagnostic& one : diagnostics) {
        rules.append(rules.empty() ? "" : ", ")
            .append(std::to_string(one.line) + ':' + std::to_string(one.column) + ' ' + one.rule);
    }
    return rules;
}

template <class Printed>
std::string dumped(const Printed& printed) {
    std::string json;
    append_json(json, printed);
    return json;
}

}  // namespace ifcstep::test
