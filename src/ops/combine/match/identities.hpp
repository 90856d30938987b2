#pragma once

#include <cstdint>
#include <vector>

#include "ifc/matching/unique_names.hpp"
#include "ops/combine/combination.hpp"

namespace ifcstep::combining {

/// What must be unique in the result: GlobalIds, and a few names.
class Identities {
public:
    explicit Identities(Combination& all);

    /// Takes in a part, which needs no matching.
    void add(Source& source);
    /// Enters its GlobalId, and gives what stands for the instance of an earlier input that has the same. Ask once.
    Ref enter(const Source& source, Instance instance);
    /// Once it is known what stays of the input: changes the GlobalIds and names that are taken.
    void make_unique(Source& source);

private:
    struct Holder {
        Ref instance;
        /// The latest input that has this GlobalId.
        std::uint32_t seen_in = 0;
    };

    void renew_clashes(Source& source);
    void renew(Source& source, Instance instance);
    void add_names(Source& source, bool may_rename);

    Combination& all_;
    KeyMap<Holder> holders_;
    /// Of the input at hand.
    std::vector<Instance> clashes_;
    std::vector<ifc::UniqueName> names_;
};

}  // namespace ifcstep::combining
