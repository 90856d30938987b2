// The part of the resolver that goes from the objects to other instances, and into lists.

#include <algorithm>
#include <utility>

#include "base/text/suggest.hpp"
#include "base/text/words.hpp"
#include "query/evaluate/navigator.hpp"
#include "query/names/wildcards.hpp"
#include "query/resolver.hpp"

namespace ifcstep::query {
namespace {

std::optional<Pick> pick_named(const Segment& segment) {
    if (segment.is_quoted || segment.is_regex) return std::nullopt;
    if (segment.text == "count") return Pick{};
    const std::optional<std::size_t> position = text::as_number<std::size_t>(segment.text);
    return position && std::to_string(*position) == segment.text ? std::optional(Pick{position}) : std::nullopt;
}

Resolution with_picks(Resolution resolution, Segments picks) {
    for (const Segment& segment : picks) resolution.address.picks.push_back(*pick_named(segment));
    for (Address& rival : resolution.rivals) rival.picks = resolution.address.picks;
    resolution.looser.clear();
    return resolution;
}

Resolution after_step(const Step& step, Resolution resolution) {
    resolution.address.prepend(step);
    for (Address& rival : resolution.rivals) rival.prepend(step);
    for (Address& looser : resolution.looser) looser.prepend(step);
    return resolution;
}

bool may_hold_reference(const Type& declared) {
    const Type* type = &declared.resolved();
    if (type->kind() == TypeKind::aggregate) type = &type->base()->resolved();
    return std::ranges::count(type->choices(), TypeKind::entity, &Type::kind) > 0;
}

}  // namespace

std::optional<Resolution> Resolver::look_up_picks(const PathSyntax& path) {
    const Segments segments = path.segments;
    for (std::size_t kept = segments.size() - 1; kept > 0 && pick_named(segments[kept]); --kept) {
        const PathSyntax head{{segments.begin(), segments.begin() + static_cast<std::ptrdiff_t>(kept)}};
        const std::optional<Resolution> found = has_regex(head.segments) ? look_up_pattern(head.segments)
                                                : kept == 1              ? look_up_word(segments[0])
                                                                         : look_up_property(head);
        if (!found || !found->is_found()) continue;
        // `Design.1` and `Design.Mark.1` may be new properties.
        if (found->address.pattern() != nullptr && !has_regex(head.segments)) continue;
        const PropertyName* property = found->address.property();
        if (property != nullptr && pick_named(segments[kept])->position && !names().find(property->names)->has_list)
            continue;
        return with_picks(*found, segments.subspan(kept));
    }
    return std::nullopt;
}

std::optional<Resolution> Resolver::look_up_beyond(const PathSyntax& path, bool fits_property) {
    const Segments segments = path.segments;
    const std::optional<NamedStep> first = step_named(segments[0]);
    if (!first || segments.size() < 2 || (fits_property && !first->is_reserved)) return std::nullopt;
    Resolution further = beyond(first->step).look_up({{segments.begin() + 1, segments.end()}, path.ordinal});
    if (!further.is_found()) {
        const bool is_set_too = fits_property || names().find({&segments[0].text, 1}) != nullptr;
        if (is_set_too || !takes_all_steps_) return std::nullopt;
        // `zone.Fire` may be a new property in a new set, but `zone.LongName` is not.
        const AttributeName* word = segments.size() == 2 ? further.address.attribute() : nullptr;
        const bool may_be_set = word != nullptr && !first->is_reserved && !is_beyond_step_;
        if (may_be_set && !is_attribute_name(model_.find_schema(), word->name)) return std::nullopt;
    }
    return after_step(first->step, std::move(further));
}

std::optional<Resolver::NamedStep> Resolver::step_named(const Segment& segment) {
    if (segment.is_quoted || segment.is_regex) return std::nullopt;
    const Keyword* keyword = find_keyword(segment.text);
    if (keyword != nullptr && keyword->leads_on() && keyword->is_reserved) return NamedStep{keyword, true};
    if (!takes_all_steps_) return std::nullopt;
    if (const std::optional<Pick> pick = is_beyond_step_ ? pick_named(segment) : std::nullopt; pick && pick->position)
        return NamedStep{Index{*pick->position}, false};

    keyword = words().find_keyword(segment.text);
    if (keyword != nullptr && keyword->leads_on()) return NamedStep{keyword, false};
    if (const Attribute* attribute = words().find_attribute(segment.text)) {
        // The entities may differ in what they hold under one name.
        for (const Attribute* namesake : words().attributes()) {
            if (namesake->name() != attribute->name()) continue;
            const bool is_reference = holds_only_references(namesake->type());
            if (is_reference || may_hold_reference(namesake->type()))
                return NamedStep{words().name_of(*attribute), is_reference};
        }
        return std::nullopt;
    }
    const std::optional<AttributeName> inverse = words().find_computed(segment.text);
    return inverse && inverse->name == segment.text ? std::optional(NamedStep{*inverse, false}) : std::nullopt;
}

Resolver& Resolver::beyond(const Step& step) {
    // Any member of a list may come to stand at an index.
    if (std::holds_alternative<Index>(step)) return *this;
    std::unique_ptr<Resolver>& next = beyond_[name_of(step)];
    if (next) return *next;
    next = std::make_unique<Resolver>(model_, Navigator(model_).reach_from_each(objects_, {&step, 1}));
    next->model_names_ = model_names_;
    next->takes_all_steps_ = takes_all_steps_;
    next->is_beyond_step_ = true;
    return *next;
}

std::string Resolver::nearest_word(std::string_view wrong) {
    std::vector<std::string_view> known = words().all_words();
    if (is_beyond_step_) known.insert(known.end(), {"Name", "count"});
    return detail::suggestion(wrong, known);
}

/// Only a slip of the hand counts, since any name may be that of a new set.
std::string Resolver::nearest_step(std::string_view wrong) {
    if (wrong.empty()) return "";
    std::vector<std::string_view> known = words().all_words();
    std::erase_if(known, [&](std::string_view word) {
        const bool is_alike = word.size() + 1 >= wrong.size() && word.size() <= wrong.size() + 1 && word != wrong;
        return !is_alike || !text::equals_ignoring_case(word.substr(0, 1), wrong.substr(0, 1)) ||
               !step_named({std::string(word)});
    });
    return detail::suggestion(wrong, known);
}

}  // namespace ifcstep::query
