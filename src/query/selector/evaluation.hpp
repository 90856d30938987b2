#pragma once

#include <ifcstep/select.hpp>

#include "query/selector/syntax.hpp"

namespace ifcstep::query {

/// `Query::run`, but for `require_match`. `options.among` must be in file order, and hold each instance once.
Selection evaluate(const QuerySyntax& syntax, const Model& model, const SelectOptions& options);

}  // namespace ifcstep::query
