#pragma once

#include "base/os/pages.hpp"
#include "io/write/rewrite.hpp"
#include "store/records/store.hpp"

namespace ifcstep::io {

struct RewrittenText {
    /// With the byte-order mark of the source, and followed by `text::padding` NULs.
    os::Pages buffer;
    std::size_t size = 0;
    /// How many were written, apart from any in damaged text.
    std::size_t instances = 0;
    bool keeps_damage = false;
    bool replaces_damage = false;
};

/// `progress` is told of records.
RewrittenText rewrite_text(const detail::Store& store, const Rewrite& plan, const Progress& progress);

}  // namespace ifcstep::io
