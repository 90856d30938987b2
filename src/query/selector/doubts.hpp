#pragma once

// What a model shows to be wrong with a query that is well formed.

#include <ifcstep/model.hpp>

#include <optional>
#include <string>
#include <string_view>

#include "query/resolver.hpp"
#include "query/selector/comparison.hpp"
#include "query/selector/mistakes.hpp"

namespace ifcstep::query {

struct Doubt {
    Mistake mistake;
    /// False where the query may suit another model.
    bool is_error = false;
};

/// For a word that names nothing in the model. `cause` is what looking for it has thrown.
Doubt doubt_about_member(const Model& model, std::string_view word, std::string_view cause);

/// For a path that was not found. `has_objects` tells whether there was anything to compare.
std::optional<Doubt> doubt_about_path(Resolver& resolver, const Term& term, const Resolution& resolution,
                                      bool has_objects);

/// For `class=IfcWal`.
std::optional<Doubt> doubt_about_entity(const Model& model, const Comparison& comparison, const Address& address);

/// For values of which none has matched, if none could have.
std::optional<Doubt> doubt_about_values(const Comparison& comparison, Findings findings);

}  // namespace ifcstep::query
