#pragma once

#include <ifcstep/detail/view_runtime.hpp>
#include <ifcstep/error.hpp>

#include <string_view>

#include "base/text/concat.hpp"
#include "store/records/access.hpp"

namespace ifcstep::detail {

/// `Name of #12=IFCWALL`, then what is wrong with it.
[[noreturn]] inline void fail_at(ErrorKind kind, const Place& place, std::string_view fault) {
    throw Error(kind, text::concat(place.attribute, " of ", describe(place.owner), ' ', fault));
}

/// A streamed instance has no model to ask.
inline std::string_view schema_name_of(Instance instance) { return Access::store(instance)->schema_choice.name; }

}  // namespace ifcstep::detail
