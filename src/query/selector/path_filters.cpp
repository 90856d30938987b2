#include "query/selector/path_filters.hpp"

#include "ifc/properties/walk.hpp"
#include "query/reader.hpp"
#include "query/values.hpp"

namespace ifcstep::query {
namespace {

class PathFilter : public Filter {
public:
    PathFilter(const Model& model, const Comparison& comparison, const Address& address)
        : comparison_(comparison), reader_(model, {address}) {}

    Findings test(Instance object) override {
        reader_.load(object);
        return compare(comparison_, reader_.read(0));
    }

private:
    const Comparison& comparison_;
    Reader reader_;
};

class PropertyFilter : public Filter {
public:
    PropertyFilter(const Model& model, const Comparison& comparison, const PropertyName& name)
        : comparison_(comparison), name_(name), own_units_(model) {}

    /// The last set that has the property is the one in force.
    Findings test(Instance object) override {
        const std::vector<ifc::Definition> sets = ifc::definitions_of(object);
        for (auto set = sets.rbegin(); set != sets.rend(); ++set) {
            const Findings findings = sets_.of(set->instance, [&] { return test_set(*set); });
            if (findings != 0) return findings;
        }
        return 0;
    }

private:
    Findings test_set(const ifc::Definition& set) {
        if (ifc::name_of_set(set.instance) != name_.set()) return 0;
        const std::optional<Property> property = ifc::find_member(set, name_.property());
        if (!property) return 0;
        return found::holder | compare(comparison_, value_of_property(*property, own_units_));
    }

    const Comparison& comparison_;
    const PropertyName& name_;
    OwnUnits own_units_;
    SharedFindings sets_;
};

}  // namespace

std::unique_ptr<Filter> make_path_filter(const Model& model, const Comparison& comparison, const Address& address) {
    const PropertyName* name = address.property();
    if (name != nullptr && address == Address{.target = PropertyName{{name->set(), name->property()}}})
        return std::make_unique<PropertyFilter>(model, comparison, *name);
    return std::make_unique<PathFilter>(model, comparison, address);
}

}  // namespace ifcstep::query
