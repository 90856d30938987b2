#pragma once

#include <ifcstep/schema.hpp>

#include <optional>
#include <string>

#include "ops/ids/constraint.hpp"

namespace ifcstep::ids {

struct Misfit {
    formats::XmlPlace place;
    std::string reason;
};

/// The first part of a constraint that no value of this type can meet.
std::optional<Misfit> find_misfit(const Constraint& constraint, const Type& type);

}  // namespace ifcstep::ids
