#include "ops/diff_text/facts.hpp"

#include <algorithm>
#include <array>
#include <initializer_list>

#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ifc/entities.hpp"
#include "ifc/properties/definitions.hpp"
#include "ops/diff_text/words.hpp"

namespace ifcstep::describing {
namespace {

constexpr auto link_labels = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"IfcRelContainedInSpatialStructure", "container"},
    {"IfcRelAggregates", "part of"},
    {"IfcRelNests", "nested in"},
    {"IfcRelVoidsElement", "voids"},
    {"IfcRelFillsElement", "fills"},
    {"IfcRelDefinesByProperties", "properties"},
    {"IfcRelDefinesByType", "type"},
    {"IfcRelAssociatesMaterial", "material"},
    {"IfcRelAssociatesClassification", "classification"},
    {"IfcRelAssociatesDocument", "document"},
    {"IfcRelAssignsToGroup", "group"},
    {"IfcRelDeclares", "declared in"},
});

std::string_view label_of_link(Instance relationship) {
    const std::string_view entity = ifc::entity_name_of(relationship);
    const auto row = std::ranges::find(link_labels, entity, [](const auto& each) { return each.first; });
    return row != link_labels.end() ? row->second : entity;
}

/// As in a path, quotes settle what would be ambiguous.
std::string path_step(const std::string& name) {
    std::string step = in_quotes(name);
    const bool is_plain =
        !name.empty() && step.size() == name.size() + 2 && name.find_first_of(".:") == std::string::npos;
    return is_plain ? name : step;
}

std::string in_parentheses(const std::string& details) {
    return details.empty() ? "" : text::concat(" (", details, ')');
}

/// The attribute that is the value of the commonest properties, and needs no name.
std::optional<std::size_t> main_value_of(Instance property) {
    if (property.is_a("IfcPhysicalSimpleQuantity")) return 3;
    return property.type_name() == "IFCPROPERTYSINGLEVALUE" ? std::optional<std::size_t>(2) : std::nullopt;
}

}  // namespace

Facts::Facts(const Subjects& subjects, const Phrases& phrases) : subjects_(subjects), phrases_(phrases) {
    for (const Instance relationship : subjects.graph().relationships()) {
        const Attribute& side = *subjects.graph().traits(relationship).subject;
        if (ifc::is_unordered(&side.type())) continue;
        const List members = ifc::value_of(relationship, side).if_list().value_or(List());
        for (std::size_t next = 1; next < members.size(); ++next) {
            if (const std::optional<Instance> member = members[next].if_instance())
                predecessors_.insert(
                    {{relationship.index(), member->index()}, phrases.value(members[next - 1], relationship)});
        }
    }
}

void Facts::append_lines(std::string& out, const Subject& subject) const {
    Lines lines;
    add_instance(subject.instance, {}, lines);
    std::sort(lines.links.begin(), lines.links.end());
    std::sort(lines.properties.begin(), lines.properties.end());
    // Git takes the last line that is not indented as the heading of a hunk.
    out.append(subject.heading) += '\n';
    for (const auto* group : {&lines.attributes, &lines.links, &lines.properties}) {
        for (const std::string& line : *group) out.append("  ").append(subject.key).append(" ").append(line) += '\n';
    }
}

void Facts::add_instance(Instance instance, std::string_view prefix, Lines& lines) const {
    const Graph& graph = subjects_.graph();
    const Traits& traits = graph.traits(instance);
    for (std::size_t position = 0; position < instance.size(); ++position) {
        const Value value = instance[position];
        if (!is_telling(traits, position, value)) continue;
        const std::string name = ifc::attribute_name(instance, position);
        const std::optional<Instance> target = value.is_instance() ? value.if_instance() : std::nullopt;
        const bool is_own = target && prefix.empty() && traits.is_object && subjects_.find(*target) == nullptr;
        if (traits.is_object && traits.at(position).holds_properties) {
            add_sets(value, instance, lines);
        } else if (is_own && name == "ObjectPlacement") {
            lines.attributes.push_back("place: " + place(*target));
        } else if (is_own && name == "Representation" && target->type_name() == "IFCPRODUCTDEFINITIONSHAPE") {
            add_instance(*target, "shape ", lines);
        } else if (is_own && target->type_name() == "IFCUNITASSIGNMENT") {
            add_instance(*target, "project ", lines);
        } else {
            const bool is_shape = !prefix.empty() && name == "Representations";
            add_attribute(instance, position, is_shape ? "shape" : text::concat(prefix, name), lines);
        }
    }
    graph.for_each_attachment(instance, [&](Instance attachment) {
        if (graph.traits(attachment).other_side != nullptr) {
            add_relationship(attachment, instance, prefix, lines);
        } else if (ifc::members_attribute(attachment)) {
            add_property(attachment, {}, 1, lines);
        } else {
            lines.links.push_back(text::concat(prefix, "with: ", phrases_.instance(attachment)));
        }
    });
}

void Facts::add_attribute(Instance instance, std::size_t position, const std::string& label, Lines& lines) const {
    const Value value = instance[position];
    const List members = value.is_list() ? value.as_list() : List();
    if (members.empty() || (!members[0].is_instance() && !members[0].unwrapped().is_string())) {
        const bool is_set = holds_set(instance, position);
        lines.attributes.push_back(text::concat(
            label, ": ", value.is_instance() ? whole(value, instance) : phrases_.value(value, instance, is_set)));
        return;
    }
    // The order of the lines shows that of a list.
    const auto first = std::ssize(lines.attributes);
    for (const Value member : members) lines.attributes.push_back(text::concat(label, ": ", whole(member, instance)));
    if (holds_set(instance, position)) std::sort(lines.attributes.begin() + first, lines.attributes.end());
}

void Facts::add_relationship(Instance relationship, Instance subject, std::string_view prefix, Lines& lines) const {
    const Attribute& other_side = *subjects_.graph().traits(relationship).other_side;
    const Value others = ifc::value_of(relationship, other_side);
    std::string details =
        phrases_.attributes(relationship, [&](const Attribute& each) { return each.index() == other_side.index(); });
    const auto [first, last] = predecessors_.equal_range({relationship.index(), subject.index()});
    for (auto each = first; each != last; ++each) append_item(details, "after " + each->second);

    const bool gives_sets = relationship.type_name() == "IFCRELDEFINESBYPROPERTIES";
    if (gives_sets) add_sets(others, relationship, lines);
    if (gives_sets && details.empty()) return;
    const auto add_link = [&](std::string_view other) {
        lines.links.push_back(text::concat(prefix, label_of_link(relationship), ": ", other, in_parentheses(details)));
    };
    if (others.is_null() || (others.is_list() && others.as_list().empty())) add_link("nothing");
    ifc::for_each_member(others, [&](const Value& other) {
        const std::optional<Instance> set = gives_sets ? other.if_instance() : std::nullopt;
        add_link(set ? entity_and_name(*set) : whole(other, relationship));
    });
}

void Facts::add_sets(const Value& sets, Instance holder, Lines& lines) const {
    ifc::for_each_member(sets, [&](const Value& member) {
        if (const std::optional<Instance> set = member.if_instance()) return add_property(*set, {}, 1, lines);
        lines.properties.push_back("properties: " + phrases_.value(member, holder));
    });
}

void Facts::add_property(Instance property, std::string_view parent, std::size_t breadth, Lines& lines) const {
    if (subjects_.find(property) != nullptr) {
        return lines.properties.push_back(text::concat(parent, "properties: ", phrases_.instance(property)));
    }
    const Value name = ifc::value_at(property, "Name");
    const std::string path = text::concat(
        parent, name.is_string() ? path_step(name.as_string()) : std::string(ifc::entity_name_of(property)));
    const std::optional<std::string_view> holder = ifc::members_attribute(property);
    List members = holder ? ifc::value_at(property, *holder).if_list().value_or(List()) : List();
    // Complex properties may share members, or form a cycle.
    constexpr std::size_t most_lines = 10'000;
    const std::size_t inner_breadth = breadth * std::max<std::size_t>(members.size(), 2);
    if (!parent.empty() && inner_breadth > most_lines) members = List();
    const std::optional<std::size_t> main = main_value_of(property);
    const std::string details = phrases_.attributes(property, [&](const Attribute& each) {
        return (each.name() == "Name" && name.is_string()) || (each.name() == holder && !members.empty()) ||
               each.index() == main;
    });

    if (main) {
        std::string value = phrases_.value(*main < property.size() ? property[*main] : Value(), property);
        if (property.is_a("IfcPhysicalQuantity")) value = text::concat(ifc::entity_name_of(property), '(', value, ')');
        lines.properties.push_back(text::concat(path, ": ", value, in_parentheses(details)));
    } else if (members.empty() || !details.empty()) {
        lines.properties.push_back(text::concat(path, ": ", ifc::entity_name_of(property), '(', details, ')'));
    }
    const std::string prefix = path + '.';
    for (const Value member : members) {
        if (const std::optional<Instance> inner = member.if_instance()) {
            add_property(*inner, prefix, inner_breadth, lines);
        } else {
            lines.properties.push_back(text::concat(path, ": ", phrases_.value(member, property)));
        }
    }
}

std::string Facts::whole(const Value& value, Instance holder) const {
    const std::optional<Instance> target = value.is_instance() ? value.if_instance() : std::nullopt;
    return target ? phrases_.instance(*target) : phrases_.value(value, holder);
}

std::string Facts::place(Instance placement) const {
    const std::optional<Instance> axes = ifc::instance_at(placement, "RelativePlacement");
    if (placement.type_name() != "IFCLOCALPLACEMENT" || !axes || !axes->type_name().starts_with("IFCAXIS2PLACEMENT"))
        return phrases_.instance(placement);
    std::string words = phrases_.value(ifc::value_at(*axes, "Location"), *axes);
    append_item(words, phrases_.attributes(*axes, [](const Attribute& each) { return each.name() == "Location"; }));
    const std::optional<Instance> parent = ifc::instance_at(placement, "PlacementRelTo");
    const Subject* owner = parent ? subjects_.owner_of_placement(*parent) : nullptr;
    if (owner != nullptr) append_item(words, "relative to " + owner->mention);
    append_item(words, phrases_.attributes(placement, [&](const Attribute& each) {
        return each.name() == "RelativePlacement" || (each.name() == "PlacementRelTo" && owner != nullptr);
    }));
    return words;
}

}  // namespace ifcstep::describing
