#include "ops/diff_text/phrases.hpp"

#include <ifcstep/diagnostic.hpp>
#include <ifcstep/print.hpp>

#include <algorithm>

#include "base/text/concat.hpp"
#include "base/text/counted.hpp"
#include "base/text/numbers.hpp"
#include "ifc/entities.hpp"
#include "ops/diff_text/words.hpp"

namespace ifcstep::describing {
namespace {

constexpr std::size_t longest_phrase = 200;

std::string sorted_items(std::vector<std::string> items) {
    std::sort(items.begin(), items.end());
    std::string joined;
    for (const std::string& item : items) append_item(joined, item);
    return joined;
}

/// Its numbers say all.
bool is_point_or_direction(Instance instance) {
    const std::string_view name = instance.type_name();
    return (name == "IFCCARTESIANPOINT" || name == "IFCDIRECTION") && instance.size() == 1;
}

bool is_shape(Instance instance) { return instance.is_a("IfcShapeModel"); }

}  // namespace

bool holds_set(Instance instance, std::size_t position) {
    const Attribute* attribute = instance.attribute_at(position);
    return attribute != nullptr && ifc::is_unordered(&attribute->type());
}

void append_item(std::string& out, std::string_view item) {
    if (!out.empty() && !item.empty()) out += ", ";
    out += item;
}

std::string Phrases::value(const Value& value, Instance holder, bool is_set) const {
    if (const std::optional<Instance> target = value.if_instance(); target && !value.is_typed()) return brief(*target);
    std::string out;
    // A text is always worth reading.
    const Value inner = value.unwrapped();
    const bool is_token = !inner.is_list() && !inner.is_instance();
    if (try_value(out, value, is_set, is_token ? std::string::npos : longest_phrase)) return out;
    const std::size_t members = inner.is_list() ? inner.as_list().size() : 1;
    return text::concat('(', text::counted(members, "member"), ") ", digest_text(contents_.digest_of(holder)));
}

std::string Phrases::instance(Instance instance) const {
    if (subjects_.find(instance) != nullptr || is_shape(instance)) return brief(instance);
    return text::concat(ifc::entity_name_of(instance), '(', attributes(instance), ')');
}

std::string Phrases::attributes(Instance instance, const Skips& skips) const {
    const Traits& traits = subjects_.graph().traits(instance);
    std::string out;
    for (std::size_t position = 0; position < instance.size(); ++position) {
        const Attribute* attribute = instance.attribute_at(position);
        if (!is_telling(traits, position, instance[position]) || (attribute != nullptr && skips && skips(*attribute)))
            continue;
        append_item(out, text::concat(ifc::attribute_name(instance, position), '=',
                                      value(instance[position], instance, holds_set(instance, position))));
    }
    std::vector<std::string> attached;
    std::size_t count = 0;
    subjects_.graph().for_each_attachment(instance, [&](Instance attachment) {
        constexpr std::size_t most_attachments = 8;
        if (++count <= most_attachments) attached.push_back("with " + brief(attachment));
    });
    if (count > attached.size())
        attached = {text::concat("with ", count, " more ", digest_text(contents_.digest_of(instance)))};
    append_item(out, sorted_items(std::move(attached)));
    return out;
}

std::string Phrases::brief(Instance instance) const {
    std::string out;
    const bool has_name = subjects_.find(instance) != nullptr || subjects_.owner_of_placement(instance) != nullptr;
    return try_instance(out, instance, has_name ? std::string::npos : longest_phrase) ? out : summary(instance);
}

std::string Phrases::summary(Instance instance) const {
    return text::concat(entity_and_name(instance), ' ', digest_text(contents_.digest_of(instance)));
}

bool Phrases::try_value(std::string& out, const Value& value, bool is_set, std::size_t limit) const {
    if (out.size() > limit) return false;
    if (value.is_list()) return try_list(out, value.as_list(), is_set, limit);
    if (value.is_typed()) {
        const Typed typed = value.as_typed();
        const Schema* schema = subjects_.graph().model().find_schema();
        const Type* type = schema != nullptr ? schema->find_type(typed.type_name) : nullptr;
        out.append(type != nullptr ? type->name() : typed.type_name) += '(';
        if (!try_value(out, typed.value, false, limit)) return false;
        out += ')';
    } else if (const std::optional<Instance> target = value.if_instance()) {
        return try_instance(out, *target, limit);
    } else {
        append_token(out, value);
    }
    return out.size() <= limit;
}

bool Phrases::try_list(std::string& out, const List& members, bool is_set, std::size_t limit) const {
    if (members.size() > limit) return false;
    const std::size_t first = (out += '(').size();
    std::vector<std::string> items;
    for (const Value member : members) {
        if (out.size() > first) out += ", ";
        const std::size_t start = out.size();
        if (!try_value(out, member, false, limit)) return false;
        if (is_set) items.push_back(out.substr(start));
    }
    if (is_set) out.replace(first, std::string::npos, sorted_items(std::move(items)));
    return (out += ')').size() <= limit;
}

bool Phrases::try_instance(std::string& out, Instance instance, std::size_t limit) const {
    if (const Subject* subject = subjects_.find(instance)) return (out += subject->mention).size() <= limit;
    if (const Subject* owner = subjects_.owner_of_placement(instance))
        return out.append("the place of ").append(owner->mention).size() <= limit;
    // What is attached, such as a style, is rare in a short phrase. Leaving it to the digest keeps this quick.
    if (is_shape(instance) || subjects_.graph().has_attachments(instance))
        return (out += summary(instance)).size() <= limit;
    if (is_point_or_direction(instance) && instance[0].is_list()) return try_value(out, instance[0], false, limit);

    const Traits& traits = subjects_.graph().traits(instance);
    const std::size_t first = (out.append(ifc::entity_name_of(instance)) += '(').size();
    for (std::size_t position = 0; position < instance.size(); ++position) {
        if (!is_telling(traits, position, instance[position])) continue;
        out.append(out.size() > first ? ", " : "").append(ifc::attribute_name(instance, position)) += '=';
        if (!try_value(out, instance[position], holds_set(instance, position), limit)) return false;
    }
    return (out += ')').size() <= limit;
}

void Phrases::append_token(std::string& out, const Value& token) const {
    const bool is_reference = token.is_instance() || token.kind() == Kind::external;
    if (const std::optional<std::string_view> address = is_reference ? subjects_.address_of(token) : std::nullopt) {
        out += printable(*address);
    } else if (token.is_instance()) {
        out += "missing";
    } else if (token.is_string()) {
        out += in_quotes(token.as_string());
    } else if (token.is_real()) {
        // Adding zero turns -0 into 0.
        out += text::real_text(token.as_real() + 0.);
    } else {
        out += to_part21(token);
    }
}

}  // namespace ifcstep::describing
