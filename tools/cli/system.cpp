#include "system.hpp"

#include "process.hpp"

namespace ifcstep::cli {

bool takes_colour(Channel channel) {
    return takes_escape_sequences(channel) && environment_variable("NO_COLOR").empty() &&
           environment_variable("TERM") != "dumb";
}

}  // namespace ifcstep::cli
