#pragma once

#include <ifcstep/read.hpp>

#include "base/byte_source.hpp"
#include "io/archive/unwrap.hpp"
#include "store/records/store.hpp"

namespace ifcstep::io {

/// How a reading is cut up. No result may depend on it, and the tests vary it to show that none does.
struct Strategy {
    /// The bytes that a thread parses at a time, and that a stream reads at a time; 0 for the usual.
    /// It also bounds the pieces of a list of numbers, and the length from which such a list is packed.
    std::size_t piece_bytes = 0;
    /// Without them, no list is packed either.
    bool tries_fast_terminals = true;
};

/// Sets the store up as the options ask, and gives the file's text.
std::unique_ptr<ByteSource> begin_reading(detail::Store& store, std::unique_ptr<ByteSource> bytes,
                                          const std::string& name, const ReadOptions& options, Purpose purpose);

Model read_model(std::unique_ptr<ByteSource> bytes, const std::string& name, const ReadOptions& options,
                 const Strategy& strategy = {});

/// Takes over a text that is in memory already, and followed by `text::padding` NULs.
Model read_buffer(os::Pages buffer, std::size_t size, const ReadOptions& options);

}  // namespace ifcstep::io
