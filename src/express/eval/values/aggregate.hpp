#pragma once

#include <optional>
#include <vector>

#include "express/eval/values/datum.hpp"
#include "express/eval/values/failure.hpp"
#include "express/eval/values/position_table.hpp"

namespace ifcstep::validation {

/// A list, set, bag or array. One that a file holds is read where it is until it is changed.
class Aggregate : public Shared {
public:
    /// An aggregate literal has no kind until it is put somewhere.
    explicit Aggregate(std::optional<AggregateKind> kind = std::nullopt, std::int64_t first_index = 1) noexcept
        : kind_(kind), first_index_(first_index) {}
    Aggregate(const Population& population, List stored, const Type* type) noexcept;

    std::optional<AggregateKind> kind() const noexcept { return kind_; }
    bool is_unordered() const noexcept { return kind_ == AggregateKind::set || kind_ == AggregateKind::bag; }
    std::int64_t first_index() const noexcept { return first_index_; }
    /// The type that the schema declares for one that a file holds, or null.
    const Type* declared() const noexcept { return declared_; }
    std::size_t size() const noexcept { return population_ != nullptr ? stored_.size() : members_.size(); }
    /// From 0.
    Datum operator[](std::size_t position) const;
    /// The position of an index of EXPRESS, if it is in range.
    std::optional<std::size_t> position_of(std::int64_t index) const noexcept;
    /// The position of an `identical` member. O(1) on average, once a large aggregate has been searched.
    std::optional<std::size_t> find(const Datum& wanted, Budget& budget) const;

    void relabel(AggregateKind kind, std::int64_t first_index) noexcept;
    void append(Datum member);
    /// For changing them. Tell `hold` how deep a new one is.
    std::vector<Datum>& members();

private:
    std::optional<std::size_t> find_indexed(const Datum& wanted, std::size_t hash, Budget& budget) const;

    std::optional<AggregateKind> kind_;
    std::int64_t first_index_;
    const Type* declared_ = nullptr;
    const Population* population_ = nullptr;
    List stored_;
    std::vector<Datum> members_;
    /// The positions of the first `indexed_` members by their hash, repeats left out.
    mutable PositionTable positions_;
    mutable std::size_t indexed_ = 0;
};

/// Instance equality, `:=:`, but the indeterminate value is identical with itself, and so is NaN.
bool identical(const Datum& left, const Datum& right, Budget& budget);

}  // namespace ifcstep::validation
