#include <ifcstep/schema.hpp>

#include <algorithm>

#include "base/text/concat.hpp"
#include "base/text/suggest.hpp"
#include "schema/data.hpp"

namespace ifcstep {
namespace {

template <class Parts>
auto find_part(const Parts& parts, std::string_view name) noexcept -> decltype(parts.data()) {
    for (const auto& part : parts)
        if (detail::NameEqual()(part.name(), name)) return &part;
    return nullptr;
}

template <class Parts>
detail::Names names_of_parts(const Parts& parts) {
    detail::Names names;
    for (const auto& part : parts) names.push_back(part.name());
    return names;
}

[[noreturn]] void throw_missing(std::string_view owner, std::string_view what, std::string_view name,
                                std::string_view hint) {
    throw Error(ErrorKind::not_found, text::concat(owner, " has no ", what, ' ', name, hint));
}

std::string bounds_text(const Type& aggregate) {
    const std::optional<std::size_t> most = aggregate.max_size();
    if (aggregate.aggregate_kind() == AggregateKind::array) {
        const std::int64_t first = aggregate.first_index();
        return most ? text::concat(first, ':', first + static_cast<std::int64_t>(*most) - 1)
                    : text::concat(first, ":?");
    }
    return most ? text::concat(aggregate.min_size(), ':', *most) : text::concat(aggregate.min_size(), ":?");
}

}  // namespace

std::optional<std::size_t> Type::find_item(std::string_view item) const noexcept {
    for (std::size_t i = 0; i < items_.size(); ++i)
        if (detail::NameEqual()(items_[i], item)) return i;
    return std::nullopt;
}

const Type* Type::find_choice(std::string_view keyword) const noexcept {
    auto choice = std::partition_point(choices_by_length_.begin(), choices_by_length_.end(),
                                       [&](const Type* type) { return type->keyword_.size() < keyword.size(); });
    for (; choice != choices_by_length_.end() && (*choice)->keyword_.size() == keyword.size(); ++choice)
        if (detail::NameEqual()((*choice)->keyword_, keyword)) return *choice;
    return nullptr;
}

bool Type::accepts(const Entity& entity) const noexcept {
    if (resolved_->entity_ != nullptr) return entity.is_a(*resolved_->entity_);
    return std::any_of(resolved_->accepted_.begin(), resolved_->accepted_.end(),
                       [&](const Entity* accepted) { return entity.is_a(*accepted); });
}

std::string Type::to_string() const {
    if (!name_.empty()) return name_;
    if (kind_ == TypeKind::aggregate) {
        const bool says_unique = unique_members_ && aggregate_kind_ != AggregateKind::set;
        return text::concat(detail::aggregate_keyword(aggregate_kind_), " [", bounds_text(*this), "] OF ",
                            optional_members_ ? "OPTIONAL " : "", says_unique ? "UNIQUE " : "", base_->to_string());
    }
    const std::string_view keyword = detail::simple_keyword(kind_);
    return width_ ? text::concat(keyword, '(', *width_, fixed_width_ ? ") FIXED" : ")") : std::string(keyword);
}

const Attribute* Entity::find_attribute(std::string_view name) const noexcept { return find_part(attributes_, name); }

const Attribute& Entity::attribute(std::string_view name) const {
    if (const Attribute* found = find_attribute(name)) return *found;
    throw_missing(
        name_, "attribute", name,
        find_inverse(name) != nullptr ? "; that is an inverse" : detail::suggestion(name, names_of_parts(attributes_)));
}

const Inverse* Entity::find_inverse(std::string_view name) const noexcept { return find_part(inverses_, name); }

const Inverse& Entity::inverse(std::string_view name) const {
    if (const Inverse* found = find_inverse(name)) return *found;
    throw_missing(name_, "inverse", name,
                  find_attribute(name) != nullptr ? "; that is an attribute"
                                                  : detail::suggestion(name, names_of_parts(inverses_)));
}

Schema::Schema() : data_(std::make_unique<Data>()) {}

Schema::~Schema() = default;

std::string_view Schema::name() const noexcept { return data_->name; }

std::span<const Entity> Schema::entities() const noexcept { return data_->entities; }

const Entity* Schema::find_entity(std::string_view name) const noexcept {
    const auto found = data_->by_name.find(name);
    return found != data_->by_name.end() ? found->second->entity() : nullptr;
}

const Entity& Schema::entity(std::string_view name) const {
    if (const Entity* found = find_entity(name)) return *found;
    throw_missing(
        data_->name, "entity", name,
        find_type(name) != nullptr ? "; that is a type" : detail::suggestion(name, names_of_parts(entities())));
}

std::span<const Type* const> Schema::types() const noexcept { return data_->declared_types; }

const Type* Schema::find_type(std::string_view name) const noexcept {
    const auto found = data_->by_name.find(name);
    return found != data_->by_name.end() && found->second->kind() != TypeKind::entity ? found->second : nullptr;
}

const Type& Schema::type(std::string_view name) const {
    if (const Type* found = find_type(name)) return *found;
    throw_missing(data_->name, "type", name,
                  find_entity(name) != nullptr
                      ? "; that is an entity"
                      : detail::suggestion(name, names_of_parts(std::span(data_->named_types).first(types().size()))));
}

}  // namespace ifcstep
