#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "ops/combine/combination.hpp"
#include "ops/combine/match/identities.hpp"

namespace ifcstep::combining {

/// The relationships of what several inputs have. Nothing is said twice, and where the inputs disagree on what an
/// object may have only one of, such as its container or its set of one name, the first counts.
///
/// Each relationship is seen as an owner with its members. One between two things has the second as its only member.
class Relations {
public:
    Relations(Combination& all, Identities& identities) : all_(all), identities_(identities) {}

    /// Unites, shortens or drops the relationships of an input. All else must be matched by now.
    void match(Source& source);
    /// Once it is known what stays of the input: holds later ones to what it has added.
    void commit();

private:
    struct View;

    /// What the result says, and which relationship says it.
    struct Fact {
        Ref relationship;
        Ref owner;
    };

    View view_of(Source& source, Instance relationship) const;
    /// The keys of what `end` may have only one of, as the member or the owner of this relationship.
    std::vector<std::uint64_t> limits_of(const View& view, Ref end, bool is_owner) const;
    /// Reads the relationships that it has in its own input, unless that is done.
    void learn_about(Ref first);
    template <class Add>
    void for_each_fact(const View& view, Ref end, bool is_owner, const Add& add) const;

    void settle(Source& source, Instance relationship);
    Ref find_host(const Source& source, const View& view, Ref twin);
    bool is_contested(const Source& source, const View& view, Instance end, bool is_owner);
    void join(Source& source, const View& view, Ref host, std::vector<Ref> members);
    void adopt_sets_of_type(Source& source, const Twin& type);
    void report_loss(const Source& source, Instance subject, Instance lost, Ref kept);

    Combination& all_;
    Identities& identities_;
    KeyMap<Fact> facts_;
    KeyMap<bool> learnt_;
    std::vector<std::pair<std::uint64_t, Fact>> pending_;
};

}  // namespace ifcstep::combining
