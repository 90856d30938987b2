#pragma once

#include <ifcstep/georef.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/path.hpp>

#include <exception>
#include <map>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "ifc/placements/world.hpp"
#include "ifc/relationships/ancestry.hpp"
#include "ifc/relationships/shapes.hpp"
#include "query/address.hpp"

namespace ifcstep::query {

/// Where some steps lead: nowhere, to one instance, or to a list.
struct Reached {
    /// In a list, a handle to nothing keeps the place of a member from which a step led nowhere.
    std::vector<Instance> instances;
    bool is_list = false;

    void start_at(Instance object) {
        instances.assign(1, object);
        is_list = false;
    }
    std::optional<Instance> single() const {
        return is_list || instances.empty() ? std::nullopt : std::optional(instances.front());
    }
};

/// Takes the steps of paths and works out their keywords, for one object after another. It remembers what objects
/// share, such as the way up from a storey. It serves one thread, and the model must not be edited meanwhile.
class Navigator {
public:
    explicit Navigator(const Model& model) : model_(model) {}

    /// Throws an `Error` for a list of over 65,536 that is longer than the model, which repeats alone can make.
    void advance(Reached& reached, const Step& step);
    /// All that the steps lead to from any of the objects, each once.
    std::vector<Instance> reach_from_each(std::span<const Instance> objects, std::span<const Step> steps);
    /// For a keyword that leads to one instance.
    std::optional<Instance> follow(const Keyword& keyword, Instance object);
    /// For any keyword. Throws an `Error` for a placement or a map conversion that cannot be worked out.
    PathValue value_of(const Keyword& keyword, Instance object);

private:
    /// Gives whether the step leads to a list.
    bool append_next(const Step& step, Instance from, std::vector<Instance>& next);
    std::vector<Instance> follow_to_list(const Keyword& keyword, Instance object);
    PathValue coordinate_of(const Keyword& keyword, Instance object);
    /// Null if the model has none.
    const Georeference* georeference();

    const Model& model_;
    std::vector<Instance> spare_;
    ifc::UpwardSearch containers_ = ifc::UpwardSearch::for_container();
    std::map<std::string_view, ifc::UpwardSearch> ancestors_;
    ifc::StylesByMaterial styles_;
    ifc::WorldPlacements placements_;
    /// The last object whose placement was asked for.
    Instance placed_;
    Placement placement_;
    bool has_read_georeference_ = false;
    std::optional<Georeference> georeference_;
    std::exception_ptr georeference_fault_;
};

}  // namespace ifcstep::query
