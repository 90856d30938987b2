#pragma once

#include <optional>
#include <vector>

#include "io/write/rewrite.hpp"
#include "ops/combine/combination.hpp"
#include "store/index/id_index.hpp"

namespace ifcstep::combining {

/// The ids of the result.
class Numbering {
public:
    explicit Numbering(Combination& all) : all_(all) {}

    /// The instance that has kept this id, or none.
    Ref holder_of(Id id) const;
    /// Numbers what is kept of the next input. False if it keeps its ids, but for a few.
    bool add(Source& source);

    /// Of its stand-in, which must be there. Once all are added, this and the next serve any number of threads.
    Id id_of(Ref ref) const;
    /// Empty for a part. A reference that dangles goes on doing so.
    io::IdMap id_map(const Source& source) const;

private:
    bool has_hidden_ids();
    bool can_keep_free_ids(Source& source);
    Id next_id();
    /// For what is not kept.
    Id map_rare(const Source& source, Id id) const;

    Combination& all_;
    /// By input and slot; empty for a part, which keeps its own.
    std::vector<std::vector<Id>> ids_;
    /// Of all inputs but the first.
    detail::IdMap<Ref> holders_;
    /// No input has a higher one, and no part names one; 0 until that is known.
    Id last_id_ = 0;
    /// Dangling references and damaged records name ids that look free.
    std::optional<bool> has_hidden_ids_;
};

}  // namespace ifcstep::combining
