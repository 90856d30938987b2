#pragma once

// The plan for the result. The inputs are settled in turn, each against those before it; then all are written as one
// text, and the few edits that need a model follow.

#include <ifcstep/combine.hpp>
#include <ifcstep/georef.hpp>

#include <boost/unordered/unordered_flat_map.hpp>

#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "ops/combine/source.hpp"

namespace ifcstep::combining {

/// By a hash of 64 bits.
template <class Mapped>
using KeyMap = boost::unordered_flat_map<std::uint64_t, Mapped>;

/// What is left to do on the result as a model.
struct FinalEdits {
    /// A placement or a product, and how what it is placed in has moved away under it.
    struct Shift {
        Ref subject;
        Placement by;
    };

    std::vector<Shift> placements;
    /// Products that have a shape and no placement.
    std::vector<Shift> unplaced;
    /// Storeys whose Elevation was counted from another building.
    std::vector<Shift> storeys;
    /// They get the origin and precision of `leading_context`.
    std::vector<Ref> contexts;
    Ref leading_context;
    /// They go unless a property has taken them as its own.
    std::vector<Ref> spare_units;
    /// It came from a later input than the one whose numbers are in SI units.
    Ref project_without_units;
    /// It too came from a later input, which has this number.
    std::optional<std::pair<std::uint32_t, Georeference>> position;
};

struct Combination {
    const CombineOptions& options;
    const unsigned threads;
    std::deque<Source> sources{};
    /// Of the result.
    ifc::ProjectUnits units{};
    /// For the calling thread, while one input is settled.
    ifc::WorldPlacements placements{};
    FinalEdits edits{};
    CombineReport report{};

    Instance instance(Ref ref) const noexcept { return sources[ref.source].instance(ref.slot); }
    Ref stand_in(Ref ref) const noexcept { return ref ? sources[ref.source].stand_in(instance(ref)) : Ref(); }
    Patch& patch(Ref ref, std::size_t position) { return sources[ref.source].patch(instance(ref), position); }
    double metres_per_unit() const { return units[ifc::length_type()].size.value_or(ifc::UnitSize()).scale; }

    /// Calls `job(first, limit, worker)` for runs of the numbers below `count`. The worker is below `threads`.
    void for_each_run(std::size_t count, std::size_t run,
                      const std::function<void(std::size_t, std::size_t, unsigned)>& job) const;

    /// Whether an attribute has the same content in both. What is too deep to tell counts as different.
    bool have_same(Ref left, Ref right, std::size_t position);
    /// Where a product or placement lies within another; nothing if either cannot be read.
    std::optional<Placement> shift_between(Ref original, Ref first, ifc::WorldPlacements& known) const;
    /// Whether they lie at one place, but for rounding.
    bool coincide(Ref original, Ref first);

    static std::string name_of(const Source& source);
    /// `#12 of a.ifc`
    std::string name_of(Ref ref) const;
    ReportEntry entry(const Source& source, std::string_view rule, std::string message) const;
    ReportEntry entry(const Source& source, Instance subject, std::string_view rule, std::string message) const;
};

/// Its file's name, or else its number among the inputs.
std::string input_name(const Model& model, std::size_t position);

[[noreturn]] void refuse_to_combine(std::string_view reason);

}  // namespace ifcstep::combining
