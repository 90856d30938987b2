#include <algorithm>
#include <unordered_set>

#include "base/text/concat.hpp"
#include "schema/builder.hpp"

namespace ifcstep::detail {
namespace {

/// The members of a select and of the selects that `look_into` finds among them, each once and in order.
template <class LookInto>
std::vector<const Type*> flattened(const Type& select, const LookInto& look_into) {
    std::vector<const Type*> leaves;
    std::vector<const Type*> pending{&select};
    std::unordered_set<const Type*> seen;
    while (!pending.empty()) {
        const Type* type = pending.back();
        pending.pop_back();
        if (!seen.insert(type).second) continue;
        const Type& inner = look_into(*type);
        if (inner.kind() != TypeKind::select) leaves.push_back(type);
        pending.insert(pending.end(), inner.members().rbegin(), inner.members().rend());
    }
    return leaves;
}

}  // namespace

void SchemaBuilder::define_types() {
    const std::size_t count = facts_.types.size();
    for (std::size_t i = 0; i < count; ++i) {
        const TypeFacts& facts = facts_.types[i];
        Type& type = data_.named_types[i];
        if (facts.kind == TypeKind::defined) type.base_ = &use(facts.base);
        if (facts.kind == TypeKind::enumeration) {
            type.items_.reserve(facts.members.size());
            for (const std::string_view item : facts.members) type.items_.push_back(text::to_upper(item));
        } else {
            for (const std::string_view member : facts.members) type.members_.push_back(&type_named(member));
        }
    }
    for (std::size_t i = 0; i < count; ++i) resolve(i);
    for (std::size_t i = 0; i < count; ++i)
        if (facts_.types[i].kind == TypeKind::select) gather_choices(data_.named_types[i]);
}

void SchemaBuilder::resolve(std::size_t type) {
    const Type* layer = &data_.named_types[type];
    for (std::size_t layers = 0; layer->resolved_ == nullptr; ++layers) {
        const std::string_view name = facts_.types[type].name;
        if (layers > facts_.types.size()) throw SchemaFault(name, text::concat(name, " is defined in a circle"));
        layer = layer->base_;
    }
    data_.named_types[type].resolved_ = layer->resolved_;
}

void SchemaBuilder::gather_choices(Type& select) const {
    select.choices_ = flattened(select, [](const Type& type) -> const Type& { return type; });
    for (const Type* choice : select.choices_)
        if (choice->kind() != TypeKind::entity) select.choices_by_length_.push_back(choice);
    std::sort(select.choices_by_length_.begin(), select.choices_by_length_.end(),
              [](const Type* left, const Type* right) { return left->keyword().size() < right->keyword().size(); });

    // A reference takes no wrapper, so it also fits through a type that is defined on a select.
    for (const Type* choice : flattened(select, [](const Type& type) -> const Type& { return type.resolved(); }))
        if (const Entity* entity = choice->resolved().entity()) select.accepted_.push_back(entity);
}

const Type& SchemaBuilder::use(const TypeUse& facts) {
    const Type* inner = nullptr;
    if (const std::optional<TypeKind> kind = simple_kind(facts.name)) {
        Type& simple = unnamed(*kind);
        simple.width_ = facts.width;
        simple.fixed_width_ = facts.fixed;
        inner = &simple;
    } else {
        inner = &type_named(facts.name);
    }
    for (std::size_t i = facts.aggregates.size(); i-- > 0;) {
        const AggregateFacts& layer = facts.aggregates[i];
        Type& aggregate = unnamed(TypeKind::aggregate);
        aggregate.base_ = inner;
        aggregate.aggregate_kind_ = layer.kind;
        aggregate.unique_members_ = layer.unique || layer.kind == AggregateKind::set;
        aggregate.optional_members_ = layer.optional;
        if (layer.kind != AggregateKind::array) {
            aggregate.min_size_ = static_cast<std::size_t>(layer.low.value_or(0));
            aggregate.max_size_ = layer.high;
        } else if (layer.low) {
            aggregate.first_index_ = *layer.low;
            if (layer.high) aggregate.max_size_ = aggregate.min_size_ = *layer.high - *layer.low + 1;
        }
        inner = &aggregate;
    }
    return *inner;
}

Type& SchemaBuilder::unnamed(TypeKind kind) {
    Type& type = data_.unnamed_types.emplace_back();
    type.kind_ = kind;
    type.resolved_ = &type;
    return type;
}

}  // namespace ifcstep::detail
