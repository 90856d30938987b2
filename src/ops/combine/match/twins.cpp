#include "ops/combine/match/twins.hpp"

#include <ifcstep/relationships.hpp>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ifc/entities.hpp"
#include "ifc/placements/placement.hpp"
#include "ops/combine/match/parts.hpp"
#include "ops/combine/match/resources.hpp"

namespace ifcstep::combining {
namespace {

/// What refers to the one must be able to refer to the other.
bool is_same_kind(Instance left, Instance right) {
    return left.type_name() == right.type_name() || left.is_a(right.type_name()) || right.is_a(left.type_name());
}

/// What stands on a grid would move on another.
bool grid_can_give_way(Combination& all, const Source& source, Instance grid, Ref first) {
    bool is_used = false;
    bool has_same_axes = true;
    for (const std::string_view name : {"UAxes", "VAxes", "WAxes"}) {
        const Attribute& list = grid.declaration().attribute(name);
        has_same_axes = has_same_axes && all.have_same(source.ref(grid), first, list.index());
        is_used = is_used || ifc::any_target(ifc::value_of(grid, list), [&](Instance axis) {
                      return ifc::any_referrer(axis, [&](const ifc::Referrer& each) {
                          return !each.instance.is_a("IfcGrid") && !source.ownership[each.instance].has_subject;
                      });
                  });
    }
    return !is_used || (has_same_axes && all.coincide(source.ref(grid), first));
}

bool holds_reals(Instance instance) {
    bool has_any = false;
    for (const Value value : instance)
        ifc::for_each_number(value, {}, [&](const Value& number, const ifc::Measure&) { has_any |= number.is_real(); });
    return has_any;
}

/// Whether an occurrence that only this input has would inherit other amounts from the first type of its GlobalId.
bool would_lose_amounts(Combination& all, Source& source, const Twin& type) {
    const std::vector<Instance> sets = ifc::instances_in(ifc::value_at(type.original, "HasPropertySets"));
    if (sets.empty()) return false;
    const auto is_new = [&](Instance occurrence) { return source.is_kept(occurrence); };
    if (std::ranges::none_of(occurrences_of(type.original), is_new)) return false;

    const auto name_key = [](Instance set) { return detail::hash(ifc::value_at(set, "Name")); };
    const auto member_key = [&](Source& holder, Instance set, Instance member) {
        return detail::mix(name_key(set), holder.fingerprints.of(member).value_or(0));
    };
    KeyMap<bool> of_first;
    for (const Instance set : ifc::instances_in(ifc::value_at(all.instance(type.first), "HasPropertySets"))) {
        of_first.emplace(name_key(set), true);
        for (const Instance member : set.references())
            of_first.emplace(member_key(all.sources[type.first.source], set, member), true);
    }
    return std::ranges::any_of(sets, [&](Instance set) {
        return of_first.contains(name_key(set)) && std::ranges::any_of(set.references(), [&](Instance member) {
                   return holds_reals(member) && !of_first.contains(member_key(source, set, member));
               });
    });
}

/// Before IFC4, a set belongs to one type at most.
bool belongs_to_new_type(const Source& source, Instance set) {
    return ifc::any_referrer(set, [&](const ifc::Referrer& each) {
        return source.ownership[each.instance].is_object && source.is_kept(each.instance);
    });
}

/// A set may serve other objects in each file, so its GlobalId alone says too little.
void unite_equal_sets(Combination& all, Source& source, const std::vector<Twin>& sets) {
    std::vector<char> is_equal(sets.size());
    all.for_each_run(sets.size(), 256, [&](std::size_t first, std::size_t limit, unsigned) {
        for (std::size_t index = first; index < limit; ++index) {
            const Twin& set = sets[index];
            const std::optional<ifc::Fingerprint> own = source.fingerprints.of(set.original);
            is_equal[index] = static_cast<char>(
                own && own == all.sources[set.first.source].fingerprints.of(all.instance(set.first)) &&
                !belongs_to_new_type(source, set.original));
        }
    });
    for (std::size_t index = 0; index < sets.size(); ++index) {
        if (is_equal[index] != 0) source.unite(sets[index].original, sets[index].first);
    }
}

bool lacks(const Combination& all, Ref holder, const Attribute& attribute) {
    const Instance instance = all.instance(holder);
    return attribute.index() < instance.size() && instance[attribute.index()].is_null() &&
           all.sources[holder.source].find_patch(instance, attribute.index()) == nullptr;
}

struct Comparison {
    /// Where the second lies within the first.
    std::optional<Placement> shift;
    std::vector<std::size_t> differences;
};

Comparison compare(Combination& all, const Source& source, const Twin& twin, ifc::WorldPlacements& known) {
    Comparison result;
    const Instance first = all.instance(twin.first);
    for (std::size_t position = 2; position < std::min(twin.original.size(), first.size()); ++position) {
        const Attribute* attribute = twin.original.attribute_at(position);
        const std::string_view name = attribute != nullptr ? attribute->name() : "";
        if (name == "ObjectPlacement") {
            result.shift = all.shift_between(source.ref(twin.original), twin.first, known);
            if (result.shift && !ifc::is_negligible(*result.shift, all.metres_per_unit()))
                result.differences.push_back(position);
        } else if (name != "HasPropertySets" && !twin.original[position].is_null() &&
                   !all.have_same(source.ref(twin.original), twin.first, position)) {
            result.differences.push_back(position);
        }
    }
    return result;
}

bool adopt_shape(Combination& all, Source& source, const Twin& twin, std::size_t position) {
    const Attribute* attribute = twin.original.attribute_at(position);
    if (attribute == nullptr) return false;
    const bool adopts =
        attribute->name() == "RepresentationMaps"
            ? lacks(all, twin.first, *attribute)
            : attribute->name() == "Representation" && can_adopt_shape(all, source, twin.original, twin.first);
    if (!adopts) return false;
    add_references(all, source, twin.original, position);
    ifc::for_each_target(twin.original[position], [&](Instance shape) { source.needed.push_back(shape); });
    all.report.changes.push_back(
        all.entry(source, twin.original, "shape-added",
                  text::concat(all.name_of(twin.first), " had no shape, and gets this one's")));
    return true;
}

void report_differences(Combination& all, Source& source, const Twin& twin, const Comparison& comparison) {
    std::string names = twin.original.type_name() != all.instance(twin.first).type_name() ? "entity" : "";
    for (const std::size_t position : comparison.differences) {
        if (adopt_shape(all, source, twin, position)) continue;
        if (!names.empty()) names += ", ";
        const Attribute* attribute = twin.original.attribute_at(position);
        names += attribute != nullptr ? std::string(attribute->name()) : text::concat("attribute ", position + 1);
    }
    if (!twin.has_same_global_id) {
        all.report.changes.push_back(all.entry(
            source, twin.original, "united",
            text::concat("united with ", all.name_of(twin.first), names.empty() ? "" : ", which keeps its ", names)));
    } else if (!names.empty()) {
        all.report.warnings.push_back(
            all.entry(source, twin.original, "differs",
                      text::concat(all.name_of(twin.first), " is kept, and has another ", names)));
    }
}

/// By the index of each placement that was looked at: what makes up for its replacement, if anything must.
using Shifts = KeyMap<std::optional<Placement>>;

/// Before IFC4 a placement cannot outlive its product, so it gives way to that of the first, if there is one.
void replace_placement(const Combination& all, Source& source, const Twin& twin, const Placement& shift,
                       Shifts& shifts) {
    const std::optional<Instance> placement = ifc::instance_at(twin.original, "ObjectPlacement");
    if (!placement || !source.is_kept(*placement) || !shifts.try_emplace(placement->index()).second) return;
    const bool has_other_product = ifc::any_referrer(*placement, [&](const ifc::Referrer& each) {
        return source.ownership[each.instance].is_object && source.is_kept(each.instance);
    });
    if (has_other_product) return;
    const std::optional<Instance> first = ifc::instance_at(all.instance(twin.first), "ObjectPlacement");
    const Source& earlier = all.sources[twin.first.source];
    // One without a placement lies at the origin of its own model.
    const Placement by = first ? shift : earlier.frame * shift;
    source.unite(*placement, first ? earlier.stand_in(*first) : Ref());
    if (!ifc::is_negligible(by, all.metres_per_unit()) || (ifc::is_in_plane(first) && !ifc::is_in_plane(placement)))
        shifts[placement->index()] = by;
}

void plan_shifts(Combination& all, Source& source, const Shifts& shifts) {
    const bool is_moved = source.frame != Placement();
    if (!is_moved && shifts.empty()) return;
    const auto shift_of = [&](Instance placement) -> const Placement* {
        const std::optional<Instance> outer = ifc::instance_at(placement, "PlacementRelTo");
        // One on a grid follows that, even where it does not name the grid's placement.
        if (!outer || !outer->is_a("IfcObjectPlacement"))
            return is_moved && !placement.is_a("IfcGridPlacement") ? &source.frame : nullptr;
        const auto found = shifts.find(outer->index());
        return found != shifts.end() && found->second ? &*found->second : nullptr;
    };
    for (const Instance placement : source.inventory().placements) {
        if (const Placement* shift = source.is_kept(placement) ? shift_of(placement) : nullptr)
            all.edits.placements.push_back({source.ref(placement), *shift});
    }
    for (const Instance storey : ifc::all_of_entity(source.model, "IfcBuildingStorey")) {
        const std::optional<Instance> placement = ifc::instance_at(storey, "ObjectPlacement");
        if (const Placement* shift = placement && source.is_kept(storey) ? shift_of(*placement) : nullptr)
            all.edits.storeys.push_back({source.ref(storey), *shift});
    }
    if (!is_moved) return;
    for (const Instance product : ifc::all_of_entity(source.model, "IfcProduct")) {
        if (ifc::value_at(product, "ObjectPlacement").is_null() && ifc::instance_at(product, "Representation"))
            all.edits.unplaced.push_back({source.ref(product), source.frame});
    }
}

}  // namespace

bool can_adopt_shape(Combination& all, const Source& source, Instance original, Ref first) {
    // The parts of an element are its shape.
    const bool has_other_shape = !ifc::is_place(original) && !parts_of(all.instance(first)).empty();
    return !has_other_shape && lacks(all, first, original.declaration().attribute("Representation")) &&
           ifc::instance_at(all.instance(first), "ObjectPlacement") && all.coincide(source.ref(original), first);
}

void match_by_global_id(Combination& all, Source& source, Identities& identities) {
    std::vector<Twin> sets;
    for (const Instance original : source.inventory().rooted) {
        const Ref first = source.is_kept(original) ? identities.enter(source, original) : Ref();
        if (!first || !is_same_kind(original, all.instance(first))) continue;
        if (!source.ownership.is_object(original)) {
            sets.push_back({original, first});
        } else if (original.type_name() != "IFCGRID" || grid_can_give_way(all, source, original, first)) {
            source.unite(original, first);
            // An earlier input with this GlobalId may have been united with the first by name.
            source.twins.push_back({original, first, have_same_global_id(original, all.instance(first))});
        }
    }
    std::erase_if(source.twins, [&](const Twin& twin) {
        if (!would_lose_amounts(all, source, twin)) return false;
        source.keep(twin.original);
        return true;
    });
    unite_equal_sets(all, source, sets);
}

void reconcile_twins(Combination& all, Source& source) {
    std::vector<Comparison> comparisons(source.twins.size());
    std::vector<ifc::WorldPlacements> known(all.threads);
    all.for_each_run(comparisons.size(), 64, [&](std::size_t first, std::size_t limit, unsigned worker) {
        for (std::size_t index = first; index < limit; ++index)
            comparisons[index] = compare(all, source, source.twins[index], known[worker]);
    });
    Shifts shifts;
    for (std::size_t index = 0; index < comparisons.size(); ++index) {
        const Twin& twin = source.twins[index];
        report_differences(all, source, twin, comparisons[index]);
        unite_owned(all, source, twin.original);
        if (comparisons[index].shift) replace_placement(all, source, twin, *comparisons[index].shift, shifts);
    }
    plan_shifts(all, source, shifts);
}

}  // namespace ifcstep::combining
