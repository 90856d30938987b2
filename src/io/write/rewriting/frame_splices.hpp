#pragma once

#include <map>
#include <string>
#include <vector>

#include "io/write/rewrite.hpp"
#include "io/write/splicer.hpp"

namespace ifcstep::io {

/// What a rewrite changes outside the model's instances: in the header, the markers, the ANCHOR and REFERENCE sections,
/// damaged text, and records that reuse an id. This part is small, and one thread does it beforehand.
struct FrameSplices {
    /// What the rules made of an instance.
    struct Written {
        std::string text;
        std::size_t count = 0;
        bool keeps_id = false;
    };

    /// Sorted. Where comments are dropped, they cover every such statement that may hold a string.
    std::vector<Splice> splices;
    /// The instances whose ids later records reuse. What becomes of those records depends on them.
    std::map<detail::Slot, Written> first_holders;
    bool keeps_damage = false;
    bool replaces_damage = false;
};

FrameSplices find_frame_splices(const detail::Store& store, const Rewrite& plan, std::string_view line_end);

}  // namespace ifcstep::io
