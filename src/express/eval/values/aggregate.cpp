#include "express/eval/values/aggregate.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <unordered_map>
#include <utility>

#include "base/text/ascii.hpp"

namespace ifcstep::validation {
namespace {

/// Up to this size, looking at every member beats a hash table.
constexpr std::size_t small_aggregate = 12;

std::size_t hash_of(const Datum& datum, Budget& budget) {
    switch (datum.kind()) {
        case Datum::Kind::integer:
        case Datum::Kind::real: return std::hash<double>()(datum.real());
        case Datum::Kind::logical:
        case Datum::Kind::instance: return datum.index();
        case Datum::Kind::aggregate: {
            // A sum, because the order of a set does not count.
            const Aggregate& aggregate = datum.aggregate();
            budget.spend(aggregate.size());
            std::size_t sum = 0;
            for (std::size_t i = 0; i < aggregate.size(); ++i) {
                const std::size_t member = hash_of(aggregate[i], budget) * 0x9E3779B97F4A7C15;
                sum += member ^ (member >> 29U);
            }
            return sum;
        }
        default: return std::hash<std::string_view>()(datum.text());
    }
}

/// What follows the schema in `SCHEMA.TYPE` or `SCHEMA.ENTITY.ATTRIBUTE`.
std::string_view after_schema(std::string_view name) { return name.substr(name.find('.') + 1); }

bool is_type_name(const Datum& datum) { return datum.kind() == Datum::Kind::type_name; }

/// Whether to search for `wanted` by its hash. Type names are identical with strings that hash differently.
bool is_worth_hashing(const Aggregate& aggregate, const Datum& wanted) {
    return aggregate.size() > small_aggregate && !is_type_name(wanted) && !is_type_name(aggregate[0]);
}

/// No two members are compared twice, or sets within sets would take exponential time.
bool identical_bags(const Aggregate& left, const Aggregate& right, Budget& budget) {
    const bool hashes = right.size() != 0 && is_worth_hashing(left, right[0]);
    const auto key_of = [&](const Datum& member) { return hashes ? hash_of(member, budget) : 0; };
    std::unordered_map<std::size_t, std::vector<std::size_t>> unpaired;
    for (std::size_t i = 0; i < left.size(); ++i) unpaired[key_of(left[i])].push_back(i);
    for (std::size_t i = right.size(); i-- > 0;) {
        const Datum member = right[i];
        std::vector<std::size_t>& candidates = unpaired[key_of(member)];
        const auto partner = std::find_if(candidates.rbegin(), candidates.rend(), [&](std::size_t position) {
            return identical(left[position], member, budget);
        });
        if (partner == candidates.rend()) return false;
        *partner = candidates.back();
        candidates.pop_back();
    }
    return true;
}

bool identical_aggregates(const Aggregate& left, const Aggregate& right, Budget& budget) {
    if (&left == &right) return true;
    if (left.size() != right.size()) return false;
    budget.spend(left.size());
    if (left.is_unordered() || right.is_unordered()) return identical_bags(left, right, budget);
    for (std::size_t i = 0; i < left.size(); ++i)
        if (!identical(left[i], right[i], budget)) return false;
    return true;
}

}  // namespace

Aggregate::Aggregate(const Population& population, List stored, const Type* type) noexcept
    : kind_(AggregateKind::list), first_index_(1), population_(&population), stored_(stored) {
    if (type == nullptr || type->resolved().kind() != TypeKind::aggregate) return;
    declared_ = &type->resolved();
    relabel(declared_->aggregate_kind(), declared_->first_index());
}

Datum Aggregate::operator[](std::size_t position) const {
    if (population_ == nullptr) return members_[position];
    return Datum::read(*population_, stored_[position], declared_ != nullptr ? declared_->base() : nullptr);
}

std::optional<std::size_t> Aggregate::position_of(std::int64_t index) const noexcept {
    const std::size_t position = static_cast<std::size_t>(index) - static_cast<std::size_t>(first_index_);
    return index >= first_index_ && position < size() ? std::optional(position) : std::nullopt;
}

std::optional<std::size_t> Aggregate::find(const Datum& wanted, Budget& budget) const {
    if (!is_worth_hashing(*this, wanted)) {
        for (std::size_t i = 0; i < size(); ++i)
            if (identical((*this)[i], wanted, budget)) return i;
        return std::nullopt;
    }
    for (; indexed_ < size(); ++indexed_) {
        const Datum member = (*this)[indexed_];
        const std::size_t hash = hash_of(member, budget);
        if (!find_indexed(member, hash, budget)) positions_.add(hash, indexed_);
    }
    return find_indexed(wanted, hash_of(wanted, budget), budget);
}

std::optional<std::size_t> Aggregate::find_indexed(const Datum& wanted, std::size_t hash, Budget& budget) const {
    return positions_.find(hash, [&](std::size_t position) { return identical((*this)[position], wanted, budget); });
}

void Aggregate::relabel(AggregateKind kind, std::int64_t first_index) noexcept {
    kind_ = kind;
    first_index_ = first_index;
}

void Aggregate::append(Datum member) {
    hold(member.depth());
    (population_ != nullptr ? members() : members_).push_back(std::move(member));
}

std::vector<Datum>& Aggregate::members() {
    if (population_ != nullptr) {
        members_.reserve(stored_.size());
        for (std::size_t i = 0; i < stored_.size(); ++i) hold(members_.emplace_back((*this)[i]).depth());
        population_ = nullptr;
    }
    if (std::exchange(indexed_, 0) != 0) positions_ = {};
    return members_;
}

bool identical(const Datum& left, const Datum& right, Budget& budget) {
    using Kind = Datum::Kind;
    if (left.kind() != right.kind()) {
        if (left.is_number() && right.is_number()) return left.real() == right.real();
        return left.is_string() && right.is_string() &&
               text::equals_ignoring_case(after_schema(left.text()), after_schema(right.text()));
    }
    switch (left.kind()) {
        case Kind::logical:
        case Kind::integer:
        case Kind::instance: return left.index() == right.index();
        case Kind::real: return left.real() == right.real() || (std::isnan(left.real()) && std::isnan(right.real()));
        case Kind::built: return &left.built() == &right.built();
        case Kind::aggregate: return identical_aggregates(left.aggregate(), right.aggregate(), budget);
        default: return left.text() == right.text();
    }
}

}  // namespace ifcstep::validation
