#pragma once

#include <ifcstep/georef.hpp>

#include <optional>
#include <vector>

#include "ops/combine/combination.hpp"

namespace ifcstep::combining {

/// The one world coordinate system and position on the map, and where each input lies within those.
class Frames {
public:
    explicit Frames(Combination& all) : all_(all) {}

    /// Takes in a part, which needs no matching.
    void add(const Source& source);
    /// Sets its frame, and drops its own georeferencing. The result's units must be known.
    void match(Source& source);

private:
    std::optional<Georeference> read_position(const Source& source);
    Placement frame_on_map(const Source& source, const Georeference& position);
    void check_system(const Source& source, const Georeference& position);
    void check_north(const Source& source);

    Combination& all_;
    bool is_begun_ = false;
    /// In metres.
    std::optional<Placement> world_;
    std::optional<Placement::Vector> north_;
    std::optional<Georeference> position_;
    /// The input that gave it.
    const Source* placed_by_ = nullptr;
    /// An input has one that cannot be read, which must not be overwritten.
    bool has_unreadable_position_ = false;
};

/// The coordinate operations and property sets that place a model on the map.
std::vector<Instance> georeferencing_of(const Model& model);

}  // namespace ifcstep::combining
