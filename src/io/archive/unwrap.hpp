#pragma once

#include <ifcstep/read.hpp>

#include "base/byte_source.hpp"
#include "store/records/source.hpp"

namespace ifcstep::io {

enum class Purpose { read, stream };

/// The text inside any archive and wide encoding, with its byte-order mark. It notes in `wrapping` what it took off.
std::unique_ptr<ByteSource> unwrap(std::unique_ptr<ByteSource> bytes, const std::string& file_name,
                                   const ReadOptions& options, Purpose purpose, detail::Wrapping& wrapping);

}  // namespace ifcstep::io
