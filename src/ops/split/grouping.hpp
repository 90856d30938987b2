#pragma once

// Which products belong together, by the value of a path.

#include <ifcstep/model.hpp>
#include <ifcstep/progress.hpp>
#include <ifcstep/report.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace ifcstep::splitting {

struct Group {
    /// The value as text. It may be empty.
    std::string name;
    /// What to call the file: the name, or else the instance that the value is.
    std::string title;
    /// In file order.
    std::vector<Instance> objects;
};

/// In the order of their first objects. A product is in one group at most.
std::vector<Group> group_products(const Model& model, std::string_view path, const Progress& progress, Report& report);

/// In file order.
std::vector<Instance> all_products(const Model& model);

/// By its name where the release lacks the entity.
bool is_relationship(Instance instance);
/// Also what may be one: an object of an entity that the release lacks.
bool is_product(Instance instance);
/// A site, a building, a storey or the like: any place but a space. Every part repeats those above its objects.
bool is_outer_place(Instance instance);

}  // namespace ifcstep::splitting
