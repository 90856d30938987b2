#pragma once

#include <ifcstep/instance.hpp>

#include <optional>
#include <string>
#include <string_view>

#include "ifc/relationships/links.hpp"
#include "store/records/access.hpp"

namespace ifcstep::ids {

/// An instance that is being judged. Its relationships are looked up once for all facets.
class Subject {
public:
    explicit Subject(Instance instance) : instance_(instance) {}

    Instance instance() const noexcept { return instance_; }
    detail::Symbol symbol() const { return detail::outline_of(instance_).symbol(); }

    const ifc::Links& links() {
        if (!links_) links_.emplace(instance_);
        return *links_;
    }

    const std::optional<Instance>& type() {
        if (!knows_type_) type_ = links().first_relating("IfcRelDefinesByType");
        knows_type_ = true;
        return type_;
    }

private:
    Instance instance_;
    std::optional<ifc::Links> links_;
    std::optional<Instance> type_;
    bool knows_type_ = false;
};

/// The entity of a symbol; else its namesake in another release, as exporters write IfcBeamStandardCase in IFC 4.3.
const Entity* find_entity_of(const detail::Store& store, detail::Symbol symbol);
/// The name that an IDS has for it.
std::string_view keyword_of(const detail::Store& store, detail::Symbol symbol);

/// As the schema spells it, or the release that has it.
std::string_view entity_name_of(Instance instance);
/// Empty if it has no such text.
std::string attribute_text_of(Instance instance, std::string_view attribute);
/// "IfcBuildingStorey 'Ground floor'"
std::string describe_object(Instance instance);

}  // namespace ifcstep::ids
