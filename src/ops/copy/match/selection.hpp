#pragma once

#include <span>

#include "ifc/ownership/closure.hpp"
#include "ops/copy/copy_job.hpp"
#include "ops/copy/match/matcher.hpp"

namespace ifcstep::ops::copying {

/// What is to be copied for the chosen, and in `counterparts` what the target has in the place of the rest.
ifc::Closure select_for_copy(const CopyJob& job, std::span<const Instance> chosen, Matcher& matcher,
                             Counterparts& counterparts);

}  // namespace ifcstep::ops::copying
