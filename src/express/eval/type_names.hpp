#pragma once

#include <map>
#include <tuple>

#include "express/eval/population.hpp"
#include "express/eval/values/datum.hpp"

namespace ifcstep::validation {

/// Null for what is no entity value. Fails for an opaque one.
const Layout* layout_of(const Population& population, const Datum& datum);

/// Whether TYPEOF holds this named type: the datum's own, one that it rests on, or a select that offers either.
bool has_type(const Population& population, const Datum& datum, const Type& type);
/// The same for `REAL`, `LIST` and their kin.
bool has_simple_type(const Datum& datum, std::string_view keyword);

/// TYPEOF. Each set is made once, for one thread.
class TypeNames {
public:
    explicit TypeNames(const Population& population) : population_(population) {}

    Datum of(const Datum& datum);

private:
    const Population& population_;
    std::map<std::tuple<const Layout*, const Type*, std::string_view>, Datum> sets_;
};

}  // namespace ifcstep::validation
