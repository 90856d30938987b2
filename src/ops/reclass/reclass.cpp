#include <ifcstep/model.hpp>
#include <ifcstep/reclass.hpp>
#include <ifcstep/relationships.hpp>

#include <algorithm>
#include <map>
#include <unordered_set>

#include "ifc/editing.hpp"
#include "ifc/entities.hpp"
#include "ifc/long_lists.hpp"
#include "ifc/ownership/ownership.hpp"
#include "ifc/rules/demands.hpp"
#include "ifc/rules/type_pairs.hpp"
#include "ifc/step_counter.hpp"
#include "ops/reclass/attributes.hpp"
#include "ops/reclass/types.hpp"
#include "store/edit/refusal.hpp"

namespace ifcstep {
namespace reclassing {
namespace {

using ByParent = std::map<Instance, std::vector<Instance>>;

bool has_only_occurrences(Instance type, const std::vector<Instance>& occurrences) {
    const std::unordered_set<Instance> known(occurrences.begin(), occurrences.end());
    return !ifc::any_referrer(type, [&](const ifc::Referrer& referrer) {
        if (!referrer.instance.is_a("IfcRelDefinesByType")) return false;
        const std::size_t position = referrer.instance.declaration().attribute("RelatedObjects").index();
        return position < referrer.instance.size() &&
               ifc::any_target_at(referrer.instance, position, [&](Instance each) { return !known.contains(each); });
    });
}

/// One call of `reclass`. It changes all entities first and checks afterwards, since objects may depend on each other.
class Reclassing {
public:
    Reclassing(const Entity& entity, const ReclassOptions& options) : entity_(entity), options_(options) {}

    ReclassReport run(std::span<const Instance> objects) {
        for (const Instance object : objects) {
            if (object.is_complex() || object.find_declaration() != &entity_ || !options_.values.empty())
                plan(object, entity_, options_.values);
        }
        ifc::descends_from(entity_, "IfcTypeObject") ? plan_occurrences() : plan_types();

        ifc::StepCounter steps(options_.progress, 3 * jobs_.size());
        steps.report();
        for (Job& job : jobs_) {
            job.unmet_before = ifc::unmet_demands(job.done.object);
            steps.count();
        }
        for (Job& job : jobs_) {
            change(job);
            steps.count();
        }
        for (const auto& [type, occurrences] : retyped_) assign_type(type, occurrences);
        relink_to_parents();
        for (const Job& job : jobs_) {
            check(job);
            steps.count();
        }
        steps.finish();
        return report();
    }

private:
    struct Job {
        Reclassed done;
        const Entity* former = nullptr;
        const Entity* entity = nullptr;
        std::span<const NamedInput> values{};
        std::vector<std::string> unmet_before{};
    };

    Job* plan(Instance object, const Entity& entity, std::span<const NamedInput> values = {}) {
        if (!planned_.insert(object).second) return nullptr;
        return &jobs_.emplace_back(
            Job{{object, std::string(ifc::entity_name_of(object))}, object.find_declaration(), &entity, values});
    }

    /// What did not go together before is left alone, unless a rule is newly broken.
    static bool is_newly_unfitting(const Entity* old_occurrence, const Entity& occurrence, Instance type) {
        const Entity* type_entity = type.find_declaration();
        if (type_entity == nullptr || ifc::go_together(occurrence, *type_entity)) return false;
        if (old_occurrence == nullptr || ifc::go_together(*old_occurrence, *type_entity)) return true;
        return !ifc::is_allowed_type(occurrence, type) &&
               ifc::type_entity_for(*old_occurrence) != ifc::type_entity_for(occurrence);
    }

    void plan_types() {
        const Entity* wanted = ifc::type_entity_for(entity_);
        ByParent by_type;
        for (const Job& job : jobs_) {
            const std::optional<Instance> type = type_of(job.done.object);
            if (!type || planned_.contains(*type) || !is_newly_unfitting(job.former, entity_, *type)) continue;
            if (wanted != nullptr) {
                by_type[*type].push_back(job.done.object);
            } else {
                warnings_.add("unfitting-type", job.done.object,
                              text::concat("it keeps its ", type->declaration().name(), ", since ", entity_.name(),
                                           " has no type entity of its own"));
            }
        }
        for (auto& [type, occurrences] : by_type) {
            TypeCopy copy = find_type_copy(type, *wanted);
            if (!copy.existing && has_only_occurrences(type, occurrences)) {
                plan(type, *wanted);
                continue;
            }
            if (!copy.existing) {
                copy.existing = copy_type(type, copy.global_id);
                plan(*copy.existing, *wanted)->done.copy_of = type;
            }
            std::vector<Instance>& moving = retyped_[*copy.existing];
            moving.insert(moving.end(), occurrences.begin(), occurrences.end());
        }
    }

    void plan_occurrences() {
        const Entity* wanted = ifc::occurrence_entity_for(entity_);
        // NOLINTNEXTLINE(modernize-loop-convert): planning adds to the jobs.
        for (std::size_t number = 0, count = jobs_.size(); number < count; ++number) {
            const Entity* former = jobs_[number].former;
            for (const Instance occurrence : occurrences_of(jobs_[number].done.object)) {
                const Entity* entity = occurrence.find_declaration();
                if (entity == nullptr || entity == wanted || ifc::go_together(*entity, entity_)) continue;
                if (wanted != nullptr) {
                    plan(occurrence, *wanted);
                } else if (former != nullptr && ifc::go_together(*entity, *former)) {
                    warnings_.add(
                        "unfitting-type", occurrence,
                        text::concat("it stays as it is, since ", entity_.name(), " has no occurrence entity"));
                }
            }
        }
    }

    void change(Job& job) {
        const Instance object = job.done.object;
        try {
            job.done.lost = carry_over(object, *job.entity, job.values, warnings_);
        } catch (const detail::Refusal& refusal) {
            refuse(job, refusal.what());
        }
        if (object.is_a("IfcTypeObject")) drop_unfitting_sets(job.done, warnings_);
        if (options_.refuse_loss && !job.done.lost.empty())
            refuse(job, text::concat("its ", job.done.lost.front().attribute, " would be lost"));
        for (const std::string& rule : ifc::unchecked_rules(*job.entity, job.former))
            warnings_.add("unchecked-rule", object, text::concat(rule, " was not checked; validate with its schema"));
    }

    /// A space is a part of its storey, and an element is contained in it.
    void relink_to_parents() {
        constexpr std::string_view containment = "IfcRelContainedInSpatialStructure";
        ByParent new_places;
        ByParent new_elements;
        for (const Job& job : jobs_) {
            const Instance object = job.done.object;
            const bool is_place = object.is_a("IfcSpatialStructureElement");
            if (job.former == nullptr || ifc::descends_from(*job.former, "IfcSpatialStructureElement") == is_place)
                continue;
            const std::optional<Instance> whole = whole_of(object);
            const std::vector<Instance> containers = relating(object, containment);
            if (is_place && !whole && !containers.empty()) {
                new_places[containers.front()].push_back(object);
                warnings_.add("changed-relationship", object, "it is now a part of the place that contained it");
            } else if (!ifc::is_place(object) && object.is_a("IfcProduct") && whole && ifc::is_place(*whole)) {
                new_elements[*whole].push_back(object);
                warnings_.add("changed-relationship", object, "it is now contained in the place that it was a part of");
            }
        }
        for (const auto& [parent, places] : new_places) {
            unrelate(containment, places);
            aggregate(parent, places);
        }
        for (const auto& [parent, elements] : new_elements) {
            unrelate("IfcRelAggregates", elements);
            contain(parent, elements);
        }
    }

    static void check(const Job& job) {
        const std::unordered_set<std::string_view> known(job.unmet_before.begin(), job.unmet_before.end());
        for (const std::string& demand : ifc::unmet_demands(job.done.object)) {
            if (!known.contains(demand)) refuse(job, demand);
        }
    }

    [[noreturn]] static void refuse(const Job& job, std::string_view cause) {
        const Instance object = job.done.copy_of.value_or(job.done.object);
        const std::string name = ifc::text_at(object, "Name");
        ifc::refuse(text::concat("cannot reclass #", object.id(), ' ', job.done.former_entity,
                                 name.empty() ? "" : " \"" + detail::shortened(name) + '"', " as ", job.entity->name(),
                                 ": ", cause));
    }

    ReclassReport report() {
        ReclassReport made{.warnings = warnings_.diagnostics()};
        made.reclassed.reserve(jobs_.size());
        for (Job& job : jobs_) {
            if (job.done.former_entity != job.entity->name()) made.reclassed.push_back(std::move(job.done));
        }
        std::ranges::sort(made.reclassed, {}, &Reclassed::object);
        return made;
    }

    const Entity& entity_;
    const ReclassOptions& options_;
    std::vector<Job> jobs_;
    std::unordered_set<Instance> planned_;
    /// The occurrences that go to each copy of a type.
    ByParent retyped_;
    ifc::ObjectWarnings warnings_;
};

}  // namespace
}  // namespace reclassing

ReclassReport reclass(Model& model, std::span<const Instance> objects, std::string_view entity,
                      const ReclassOptions& options) {
    const Entity& declared = model.schema().entity(entity);
    if (declared.is_abstract()) ifc::refuse(text::concat("cannot reclass as ", declared.name(), ": it is abstract"));
    ifc::require_in(model, objects);
    ReclassReport report;
    model.transaction([&] { report = reclassing::Reclassing(declared, options).run(objects); });
    return report;
}

}  // namespace ifcstep
