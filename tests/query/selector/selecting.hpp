#pragma once

#include <ifcstep/select.hpp>

#include <initializer_list>
#include <string>
#include <string_view>

#include "support/models.hpp"

namespace ifcstep::test {

struct QueryCase {
    std::string_view query;
    std::string_view expected;
};

/// Each query must select these ids, and earn no warning.
inline void check_selections(const Model& model, std::initializer_list<QueryCase> cases) {
    for (const QueryCase& each : cases) {
        INFO(std::string(each.query));
        const Selection selection = Query(each.query).run(model);
        CHECK(ids(selection.instances) == each.expected);
        for (const Diagnostic& warning : selection.warnings) FAIL_CHECK(warning.message);
    }
}

}  // namespace ifcstep::test
