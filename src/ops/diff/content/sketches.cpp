#include "ops/diff/content/sketches.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <string_view>

#include "ifc/entities.hpp"
#include "store/values/equality.hpp"

namespace ifcstep::ops::diffing {
namespace {

using detail::mix;

using Point = decltype(Sketch::point);

/// Each place has its own weights, from 0.5 to 1, so that numbers which change places move the point.
void add_point(Sketch& sketch, std::uint64_t key, const Point& point) {
    constexpr std::uint64_t weights = 1 << 16;
    std::uint64_t bits = mix(key, 0);
    for (std::size_t axis = 0; axis < point.size(); ++axis, bits /= weights) {
        sketch.point[axis] += point[axis] * static_cast<double>(weights + bits % weights) / (2 * weights);
    }
    ++sketch.terms;
}

/// Numbers with successive keys go to successive axes.
void add_number(Sketch& sketch, std::uint64_t key, double amount, const Tolerance& tolerance) {
    const double steps = tolerance.steps(amount);
    Point point{};
    point[key % 3] = steps;
    // Means alone would not tell a set of points from a larger one around the same centre. A sine does, and at this
    // height it moves no faster than the number.
    constexpr double height = 1e5;
    point.back() = height * std::sin(steps / height + 1);
    add_point(sketch, key, point);
}

}  // namespace

double distance_between(const Sketch& left, const Sketch& right) {
    const auto on = [&](std::size_t axis) { return std::abs(left.point[axis] - right.point[axis]); };
    return std::max({on(0), on(1), on(2), on(3)});
}

Sketch Sketches::open(Instance instance, std::vector<Edge<Instance>>& edges) {
    steps_.count();
    const Traits& traits = graph_.traits(instance);
    const List values = instance.values();
    Sketch sketch{std::hash<std::string_view>()(instance.type_name())};
    for (std::size_t position = 0; position < std::max(values.size(), traits.fields.size()); ++position) {
        const Field field = traits.at(position);
        if (field.is_ignored || field.is_own_unit) continue;
        const Value value = position < values.size() ? values[position] : Value();
        if (const std::optional<Meaning> meaning = meaning_of(instance, value, field.implied)) {
            add_meaning(sketch, position + 1, *meaning);
        } else if (!value.is_null()) {
            add_value(sketch, position + 1, value, Place(instance, instance.attribute_at(position)), edges);
        }
    }
    graph_.for_each_attachment(instance, [&](Instance attachment) { edges.push_back({attachment, 0}); });
    return sketch;
}

void Sketches::add(Sketch& sketch, std::uint64_t key, const Sketch* target) {
    sketch.form += mix(key, target != nullptr ? target->form : 0);
    if (target != nullptr && target->terms > 0) add_point(sketch, key, target->point);
}

void Sketches::close(std::span<Sketch> component) {
    for (Sketch& sketch : component) {
        for (double& coordinate : sketch.point) coordinate /= std::max<std::uint32_t>(sketch.terms, 1);
    }
}

void Sketches::add_meaning(Sketch& sketch, std::uint64_t key, const Meaning& meaning) const {
    const Placement& placement = meaning.placement;
    key = mix(key, 0);
    add_number(sketch, key++, meaning.scale, plain_tolerance);
    for (const double ratio : placement.x) add_number(sketch, key++, ratio, ratio_tolerance);
    for (const double ratio : placement.z) add_number(sketch, key++, ratio, ratio_tolerance);
    for (const double coordinate : placement.origin) {
        add_number(sketch, key++, coordinate * numbers_.metres_per_unit(), numbers_.length_tolerance());
    }
}

void Sketches::add_value(Sketch& sketch, std::uint64_t key, const Value& value, const Place& place,
                         std::vector<Edge<Instance>>& edges) const {
    if (value.is_instance()) {
        const std::optional<Instance> target = value.if_instance();
        const auto identity = target ? graph_.identity_of_target(graph_.traits(place.holder()), *target) : 1;
        if (identity) {
            sketch.form += mix(key, *identity);
        } else {
            edges.push_back({*target, key});
        }
    } else if (value.is_typed()) {
        const Typed typed = value.as_typed();
        add_value(sketch, mix(key, std::hash<std::string_view>()(typed.type_name)), typed.value, place.inside(typed),
                  edges);
    } else if (value.is_list()) {
        const bool is_set = ifc::is_unordered(place.type());
        std::size_t index = 0;
        for (const Value member : value.as_list()) {
            add_value(sketch, mix(key, 0) + (is_set ? 0 : index), member, place.member(index), edges);
            ++index;
        }
    } else if (const std::optional<Amount> amount = numbers_.amount_of(value, place)) {
        sketch.form += mix(key, 2);
        if (!amount->is_customary) add_number(sketch, key, amount->in_si, amount->tolerance);
    } else {
        sketch.form += mix(key, detail::hash(value));
    }
}

}  // namespace ifcstep::ops::diffing
