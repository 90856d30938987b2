#pragma once

#include <ifcstep/model.hpp>

#include <cstdint>
#include <string>
#include <vector>

#include "support/random.hpp"

namespace ifcstep::test::merges {

/// Makes seeded edits that leave a generated model valid, in place or by new instances as editors do.
class Editor {
public:
    Editor(Model& model, std::uint64_t seed) : model_(model), random_(seed), name_(std::to_string(seed)) {}

    /// One that concerns no other object of the model, and is the same whatever has been done to those.
    void edit_alone(Instance element);
    /// One of any kind.
    void edit_anything();

    void move_in_place(Instance product, double by);
    void move_by_new_placement(Instance product, double by);
    void reshape_in_place(Instance product, double by);
    void reshape_by_new_solid(Instance product, double by);
    /// An element with a placement relative to `parent`, and a shape. It has no links yet.
    Instance add(std::string_view entity, Instance parent);

private:
    Instance make(std::string_view entity, std::vector<NamedInput> values);
    Instance any(std::string_view entity);
    void edit_links();
    void place_under(Instance product, Instance parent);
    void paint(Instance product);

    Model& model_;
    Random random_;
    std::string name_;
    int made_ = 0;
};

}  // namespace ifcstep::test::merges
