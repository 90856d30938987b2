#pragma once

#include <map>
#include <string>
#include <string_view>

#include "schema/facts.hpp"
#include "schema/names.hpp"

namespace ifcstep::schemagen {

/// The text of each entry of a table, by name.
using Entries = std::map<std::string_view, std::string, detail::NameLess>;

Entries entries_of(const detail::SchemaFacts& facts);

/// What turns `base` into `entries`; with an empty base, all of them.
std::string changes(const Entries& base, const Entries& entries);

}  // namespace ifcstep::schemagen
