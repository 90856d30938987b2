#pragma once

#include <vector>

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

    /// Of its stand-in, which must be there. This and the next serve any number of threads.
    Id id_of(Ref ref) const;
    /// A reference that dangles goes on doing so.
    Id map(const Source& source, Id id) const;

private:
    struct Renumbered {
        /// By slot; empty if none is changed.
        std::vector<Id> ids;
        detail::IdMap<Id> dangling;
    };

    std::vector<Id> dangling_ids(const Source& source) const;
    void find_unused_ids();
    bool can_keep_free_ids(Source& source) const;
    Id next_id();

    Combination& all_;
    std::vector<Renumbered> renumbered_;
    /// Of all inputs but the first.
    detail::IdMap<Ref> holders_;
    /// Above all that any input has; 0 until that is known.
    Id last_id_ = 0;
    /// Dangling references and damaged records name ids that look free.
    bool has_hidden_ids_ = false;
};

}  // namespace ifcstep::combining
