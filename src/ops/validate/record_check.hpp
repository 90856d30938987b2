#pragma once

#include <functional>
#include <vector>

#include "base/compiler.hpp"
#include "express/eval/population.hpp"
#include "ops/validate/findings.hpp"
#include "ops/validate/recent_answers.hpp"
#include "schema/domains.hpp"

namespace ifcstep::validation {

/// Checks the values of records against their layout.
class RecordCheck {
public:
    /// Is given each value that has the right kind for a type with WHERE rules, that type, and a way to name the place.
    using TypeRules = std::function<void(const Place&, const Type&, const std::function<std::string()>& where)>;

    /// The rules of `program`'s types go to `type_rules`. Without a program, `domains` stand in for them.
    RecordCheck(const Population& population, Findings& findings, const detail::Domains& domains,
                const express::Program* program = nullptr, TypeRules type_rules = {});

    IFCSTEP_NOINLINE void check(Instance record, const List& values, const Layout& layout);

private:
    // What nearly every value goes through is inlined, and what words a finding is kept out of its way.

    IFCSTEP_NOINLINE bool check_layout(const List& values);
    void check_slot(const Value& value, const Slot& slot);
    IFCSTEP_NOINLINE void check_derived(const Value& value, const Slot& slot);
    void check_value(const Value& value, const Type& type);
    IFCSTEP_NOINLINE void check_limits(const Value& value, const Type& type);
    /// Each says whether the value is of the right kind, whatever else is wrong with it.
    bool check_kind(const Value& value, const Type& type);
    IFCSTEP_NOINLINE bool check_real(const Value& value, const Type& type);
    IFCSTEP_NOINLINE bool check_string(const Value& value, const Type& type);
    IFCSTEP_NOINLINE bool check_binary(const Value& value, const Type& type);
    IFCSTEP_NOINLINE bool check_enumeration(const Value& value, const Type& type);
    bool check_reference(const Value& value, const Type& type);
    IFCSTEP_COLD bool check_odd_reference(const Value& value, const Type& type);
    IFCSTEP_NOINLINE bool check_select(const Value& value, const Type& type);
    IFCSTEP_NOINLINE bool check_aggregate(const Value& value, const Type& type);
    void check_width(const Value& value, const Type& type, std::size_t width, std::string_view unit);
    bool are_distinct_references(const List& members);
    IFCSTEP_NOINLINE void check_repeats(const Value& value, const Type& aggregate);
    IFCSTEP_NOINLINE void check_dangling(const Value& value);
    IFCSTEP_COLD bool mismatch(const Value& value, const Type& type, std::string_view rule = "wrong-type",
                               std::string_view hint = {});

    bool has_type_rules(const Type& type) const {
        return program_ != nullptr && !program_->type_rules[type.index()].empty();
    }

    /// "IfcWall #12", or in the header "FILE_NAME".
    std::string subject() const;
    /// "IfcPolyline #12: Points[3]".
    std::string where() const;
    IFCSTEP_COLD void report_size(const Value& value, const Type& aggregate);
    IFCSTEP_COLD void report(const Value& value, std::string_view rule, std::string_view complaint,
                             const Type* wanted = nullptr);

    const Population& population_;
    Findings& findings_;
    const detail::Domains& domains_;
    const express::Program* program_;
    TypeRules type_rules_;
    const Type* global_id_;
    RecentAnswers recent_;

    Instance record_;
    const Layout* layout_ = nullptr;
    const Slot* slot_ = nullptr;
    /// The position, from 0, in each list on the way to the value.
    std::vector<std::size_t> path_;
    bool saw_integer_for_real_ = false;
    std::string text_;
    std::vector<Id> ids_;
};

}  // namespace ifcstep::validation
