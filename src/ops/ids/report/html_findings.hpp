#pragma once

#include <ifcstep/ids.hpp>

#include <cstddef>
#include <vector>

#include "formats/html/writer.hpp"

namespace ifcstep::ops::reporting {

/// How much of `total` each gets, if none gets more than it wants and the others get alike.
std::vector<std::size_t> even_shares(const std::vector<std::size_t>& wanted, std::size_t total);

/// Tables of at most `rows` objects in all, with a word on those that are left out.
void add_failure_tables(formats::HtmlWriter& html, const IdsRequirementResult& result, std::size_t rows);
void add_pass_table(formats::HtmlWriter& html, const IdsRequirementResult& result, std::size_t rows);

}  // namespace ifcstep::ops::reporting
