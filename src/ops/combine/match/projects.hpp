#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "ops/combine/combination.hpp"

namespace ifcstep::combining {

/// The one project, with its units and its representation contexts.
class Projects {
public:
    explicit Projects(Combination& all) : all_(all) {}

    /// Takes in a part, which needs no matching.
    void add(Source& source);
    /// Also works out how its numbers are converted.
    void match(Source& source);

    /// Whether its project has the GlobalId of the result's.
    bool is_same_project(const Source& source) const;

private:
    void match_units(Source& source);
    void adopt_currency(Source& source);
    void match_context(Source& source, Instance context, bool is_listed);
    void match_subcontext(Source& source, Instance subcontext);
    Ref find_context(Instance context) const;
    std::optional<std::uint64_t> key_of_subcontext(Instance subcontext) const;
    void add_context(const Source& source, Instance context);

    Combination& all_;
    bool has_units_ = false;
    Ref project_;
    Ref assignment_;
    /// Two views of one list.
    std::vector<Instance> contexts_;
    std::vector<Ref> context_refs_;
    /// By parent and identifier.
    KeyMap<std::vector<Ref>> subcontexts_;
};

}  // namespace ifcstep::combining
