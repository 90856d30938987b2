#pragma once

#include <ifcstep/schema.hpp>

#include <string>
#include <string_view>

namespace ifcstep::viewgen {

/// The header that declares a release's views in the namespace `ifcstep::NAME`.
std::string header_text(const Schema& schema, std::string_view name);

}  // namespace ifcstep::viewgen
