#pragma once

#include <functional>
#include <string>

#include "base/output.hpp"
#include "store/records/store.hpp"

namespace ifcstep::io {

/// Writes the archive that the model came in, with what `write_model` writes in the model's place. A model that came
/// in none gets a new one, and is called `member_name` there. The sink gets nothing until `write_model` has succeeded.
void write_archive(const detail::Store& store, const std::string& member_name,
                   const std::function<void(const Sink&)>& write_model, const Sink& sink);

}  // namespace ifcstep::io
