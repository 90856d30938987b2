#include "system.hpp"

#include <cstdlib>
#include <string_view>

namespace ifcstep::cli {
namespace {

std::string_view environment(const char* name) noexcept {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

}  // namespace

bool takes_colour(Channel channel) noexcept {
    return takes_escape_sequences(channel) && environment("NO_COLOR").empty() && environment("TERM") != "dumb";
}

}  // namespace ifcstep::cli
