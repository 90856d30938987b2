#pragma once

#include <ifcstep/instance.hpp>

#include <cstdint>
#include <utility>
#include <vector>

#include "ifc/marks.hpp"
#include "ifc/ownership/roles.hpp"

namespace ifcstep::ifc {

/// Finds what has no user left. It gathers the suspects, which are all that some instances reach; then it clears
/// those that anything else refers to, and all that these reach. So a cycle that nothing uses is found too.
class Sweep {
public:
    // First say what is known, in this order.

    void keep(Instance instance);
    /// Its references do not count.
    void ignore(Instance instance);
    /// A suspect, even if it stands alone or is a note.
    void suspect(Instance instance);
    /// An ignored instance is going: what it refers to and the notes on it are suspects.
    void release(Instance instance);
    /// A suspect, unless it stands alone.
    void reach(Instance instance);

    /// The suspects that nothing uses, in file order.
    std::vector<Instance> finish();
    /// After `finish`: the notes that stay, though some of what they describe may not.
    std::vector<Instance> remaining_notes() const;

private:
    enum class Mark : std::uint8_t { outside, ignored, suspect, used };

    void examine(Instance instance);
    bool is_note_on(Instance referrer, const Role& role, Instance subject) const;
    std::vector<Instance> needs_of(Instance instance);
    void clear(Instance instance);
    void spread();
    bool describes_something_used(Instance note);

    Roles roles_;
    Marks<Mark> marks_;
    std::vector<Instance> suspects_;
    std::vector<Instance> notes_;
    /// A suspect, and a referrer that was none when they were looked at.
    std::vector<std::pair<Instance, Instance>> doubts_;
    /// Used, but what they need is not yet cleared.
    std::vector<Instance> cleared_;
};

}  // namespace ifcstep::ifc
