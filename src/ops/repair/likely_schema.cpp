#include "ops/repair/likely_schema.hpp"

#include <algorithm>
#include <vector>

#include "store/records/stretches.hpp"

namespace ifcstep::repairing {
namespace {

/// Fewer are taken for slips of the exporter.
constexpr std::uint64_t least_misfits = 5;
constexpr std::uint64_t least_ratio = 4;

/// The instances of one entity that have one number of attributes.
struct RecordForm {
    std::string_view entity;
    std::size_t size = 0;
    std::uint64_t count = 0;

    bool fits(const Schema& schema) const {
        const Entity* declared = schema.find_entity(entity);
        return declared != nullptr && declared->attributes().size() == size;
    }
};

std::vector<RecordForm> record_forms(const detail::Store& store) {
    // No entity has nearly so many, and the bound keeps the search below short.
    constexpr std::size_t most_attributes = 64;
    std::vector<std::vector<RecordForm>> by_symbol(store.counts().size());
    for (std::size_t stretch = 0; stretch < detail::count_stretches(store); ++stretch) {
        detail::for_each_in_stretch(store, stretch, [&](Instance, const detail::Record& record) {
            const std::size_t size = std::min(record.size(), most_attributes);
            std::vector<RecordForm>& forms = by_symbol[record.symbol()];
            auto form = std::ranges::find(forms, size, &RecordForm::size);
            if (form == forms.end()) form = forms.insert(form, {store.symbols[record.symbol()].name, size});
            ++form->count;
        });
    }
    std::vector<RecordForm> all;
    for (const std::vector<RecordForm>& forms : by_symbol) all.insert(all.end(), forms.begin(), forms.end());
    return all;
}

}  // namespace

std::optional<LikelySchema> likely_schema(const Model& model, const validation::Examination& found) {
    const std::span<const std::string_view> releases = Schema::builtin_names();
    if (found.count_of("attribute-count") + found.count_of("unknown-entity") < least_misfits ||
        std::ranges::count(releases, model.schema_name()) == 0)
        return std::nullopt;

    std::vector<RecordForm> forms = record_forms(detail::Access::store(model));
    // What fits no release, such as a vendor's own entity, says nothing about them.
    std::erase_if(forms, [&](const RecordForm& form) {
        return std::ranges::none_of(releases, [&](std::string_view name) { return form.fits(Schema::builtin(name)); });
    });
    const auto misfits_of = [&](const Schema& schema) {
        std::uint64_t count = 0;
        for (const RecordForm& form : forms) count += form.fits(schema) ? 0 : form.count;
        return count;
    };
    const std::uint64_t declared = misfits_of(model.schema());
    LikelySchema best{{}, declared, declared};
    // Of releases that fit equally well, the usual ones come first.
    std::vector<std::string_view> candidates{"IFC4", "IFC2X3", "IFC4X3_ADD2"};
    candidates.insert(candidates.end(), releases.begin(), releases.end());
    for (const std::string_view name : candidates) {
        if (const std::uint64_t misfits = misfits_of(Schema::builtin(name)); misfits < best.misfits)
            best = {name, declared, misfits};
    }
    if (declared < least_misfits || best.misfits * least_ratio > declared) return std::nullopt;
    return best;
}

}  // namespace ifcstep::repairing
