#pragma once

#include <ifcstep/model.hpp>
#include <ifcstep/report.hpp>

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

#include "ifc/marks.hpp"
#include "ifc/ownership/ownership.hpp"
#include "ifc/rules/representation_types.hpp"
#include "io/write/splicer.hpp"
#include "ops/repair/reference_list.hpp"
#include "ops/validate/findings.hpp"
#include "schema/domains.hpp"

namespace ifcstep::repairing {

using validation::Finding;

/// The changes of one round, as changes to the model's text. The model stays as it is meanwhile, so `validate` can
/// make a plan too. Where two changes collide, the second is refused, and the next round finds its fault again.
class Plan {
public:
    /// A prediction only asks whether there is anything to do, and is never applied.
    enum class Purpose { repair, prediction };

    Plan(const Model& model, Purpose purpose)
        : model_(model), ownership_(ifc::Ownership::of(model)), purpose_(purpose) {}

    const Model& model() const noexcept { return model_; }
    const ifc::Ownership& ownership() const noexcept { return ownership_; }
    // These are worked out on first use.
    const detail::Domains& domains();
    const ifc::RepresentationTypes& representation_types();
    /// Whether the ANCHOR section names it, so that other files may refer to it.
    bool is_anchored(Instance instance);
    /// Nothing if the model has none or several.
    std::optional<Instance> only_owner_history();

    // What the findings say of an instance.

    void learn_from(const std::vector<Finding>& findings);
    /// Its entity is known, and it has as many values as that has attributes.
    bool is_aligned(Instance instance) const { return (traits_[instance] & misaligned) == 0; }
    /// A value of the wrong kind may mean that the values stand in the wrong places.
    bool has_wrong_kind(Instance instance) const { return (traits_[instance] & wrong_kind) != 0; }
    /// Nothing is wrong with it but how others refer to it.
    bool is_faultless(Instance instance) const { return (traits_[instance] & faulty) == 0; }

    // What is planned so far.

    bool empty() const noexcept { return changes_.empty(); }
    bool is_complete() const noexcept { return purpose_ == Purpose::prediction && !empty(); }
    bool is_changed(Instance instance) const { return (traits_[instance] & changed) != 0; }
    bool is_removed(Instance instance) const { return (traits_[instance] & removed) != 0; }
    /// The instances that have findings, or that are changed, removed or added.
    const std::vector<Id>& concerned_ids() const noexcept { return concerned_ids_; }
    bool is_free(std::string_view text) const;
    /// True the first time that the current repair asks about this value.
    bool is_first_visit(const Value& value) { return visited_.insert(value.raw().data()).second; }

    // Changes. Each is followed by a call of `report`.

    /// False if some of `text` is changed already. An empty replacement takes an emptied line along.
    bool replace(std::string_view text, std::string replacement);
    void insert_line(const char* at, std::string line);
    /// References to it are the caller's concern.
    void remove(Instance instance);
    /// False if the model has used up its ids.
    bool can_add_instances();
    /// Only if it can. `rest` is what follows the id, from `=` to `;`.
    Id add_instance(std::string_view rest);
    /// Null unless the attribute is one reference or a flat list, and free of other changes.
    const ReferenceList* references_at(Instance holder, std::size_t position);
    /// Only where the above is not null.
    ReferenceList& edit_references(Instance holder, std::size_t position);
    /// False if the model or the plan has it already.
    bool claim_global_id(const std::string& global_id);

    void begin_repair(std::string_view name);
    void report(Instance instance, std::string_view message);
    /// For a place in the text, which the message then names by its line.
    void report(const char* at, std::optional<Id> id, std::string_view message);
    /// Of a change that had to choose, or that leaves something to a person.
    void warn(Instance instance, std::string message);
    void leave_unresolved(const char* at, std::string_view rule, std::string_view message);
    /// Replaces a value within an attribute, and reports that.
    void set(Instance holder, std::string_view attribute, const Value& value, std::string replacement);
    void set(const Finding& finding, const Value& value, std::string replacement) {
        set(*finding.instance, finding.attribute->name(), value, std::move(replacement));
    }

    /// The model with the changes. What was reported is appended to `report`.
    Model apply(Report& report, const Progress& progress) &&;

private:
    enum Trait : std::uint8_t { misaligned = 1, wrong_kind = 2, faulty = 4, changed = 8, removed = 16 };

    void mark(Instance instance, unsigned traits);
    std::string with_line(const char* at, std::string_view message) const;
    std::vector<io::Splice> take_splices();

    const Model& model_;
    const ifc::Ownership& ownership_;
    Purpose purpose_;
    std::optional<detail::Domains> domains_;
    std::optional<ifc::RepresentationTypes> representation_types_;
    std::optional<std::vector<Instance>> owner_histories_;
    std::optional<std::unordered_set<Id>> anchored_;
    ifc::Marks<std::uint8_t> traits_;
    std::vector<Id> concerned_ids_;

    /// By where they begin. None overlap.
    std::map<const char*, io::Splice> replacements_;
    /// Insertions, and removals of records, which outweigh the changes within them.
    std::vector<io::Splice> others_;
    std::map<std::pair<Instance, std::size_t>, ReferenceList> references_;
    std::optional<Id> next_id_;
    std::unordered_set<std::string> global_ids_;

    std::string_view repair_;
    std::unordered_set<const char*> visited_;
    std::vector<ReportEntry> changes_;
    Report remarks_;
};

/// The whole attribute that a finding's value stands in.
inline Value attribute_value(const Finding& finding) { return (*finding.instance)[finding.position]; }

}  // namespace ifcstep::repairing
