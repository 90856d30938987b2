#pragma once

#include <string>

#include "base/output.hpp"
#include "store/records/store.hpp"

namespace ifcstep::io {

// The sink gets nothing until `write_model` has succeeded.

/// An archive of one member.
void write_new_archive(const std::string& member_name, const Writing& write_model, unsigned threads, const Sink& sink);

/// The archive that the model came in, with what `write_model` writes in the model's place.
void rewrite_archive(const detail::Store& store, const Writing& write_model, const Sink& sink);

}  // namespace ifcstep::io
