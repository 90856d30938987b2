#pragma once

#include <ifcstep/schema.hpp>

#include <map>
#include <mutex>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ifcstep::validation {

/// One position in an instance.
struct Slot {
    /// As the instance's entity sees it. The parts of a complex instance may each narrow it in their own way.
    std::vector<const Attribute*> views;
    bool optional = false;
    bool derived = false;

    const Attribute& attribute() const noexcept { return *views.back(); }
    const Attribute& origin() const noexcept { return views.front()->origin(); }
};

struct LayoutFault {
    std::string_view rule;
    std::string message;
};

/// What all instances of one entity, or of one combination of entities, have in common.
struct Layout {
    /// Its position among all layouts. It depends on timing, so it must not decide any order.
    std::size_t number = 0;
    std::string name{};
    /// What the instance names. Empty if the schema lacks any of it.
    std::vector<const Entity*> parts{};
    /// The parts and all their supertypes, each after its own supertypes.
    std::vector<const Entity*> entities{};
    std::vector<bool> by_entity{};
    std::vector<Slot> slots{};
    /// Of a complex instance, how many slots each part has.
    std::vector<std::size_t> part_sizes{};
    std::vector<const Inverse*> inverses{};
    /// What is wrong with any instance of it.
    std::vector<LayoutFault> faults{};

    bool is_known() const noexcept { return !parts.empty(); }
    bool is_a(const Entity& entity) const noexcept { return by_entity[entity.index()]; }
    bool fits(const Type& type) const noexcept;
    /// The position of an attribute, as any entity sees it.
    std::optional<std::size_t> find_slot(const Attribute& attribute) const noexcept;
};

/// Makes each layout once. Any thread may ask.
class Layouts {
public:
    explicit Layouts(const Schema& schema) : schema_(schema) {}

    /// `type_name` is as `Instance::type_name` gives it.
    const Layout& find(std::string_view type_name, bool complex);

private:
    const Schema& schema_;
    std::mutex mutex_;
    std::map<std::pair<std::string, bool>, Layout> layouts_;
};

}  // namespace ifcstep::validation
