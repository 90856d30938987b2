// Each kind of fault is planted in valid generated models.

#include <ifcstep/placement.hpp>

#include <utility>

#include "repairing.hpp"
#include "support/generated.hpp"
#include "support/random.hpp"

namespace ifcstep::test::repairs {
namespace {

/// The text of a valid model, in which faults are planted.
class Planting {
public:
    Planting(const Model& valid, std::uint64_t seed) : model(valid), text(valid.to_string()), random_(seed) {}

    Instance any(std::string_view entity) { return random_.pick(model.by_type(entity)); }
    /// Two different ones that have this attribute, in file order.
    std::pair<Instance, Instance> two(std::string_view entity, std::string_view attribute) {
        std::vector<Instance> all = model.by_type(entity);
        std::erase_if(all, [&](Instance each) { return each[attribute].is_null(); });
        const std::size_t first = random_.below(all.size() - 1);
        return {all[first], all[first + 1 + random_.below(all.size() - first - 1)]};
    }

    void replace(std::string_view from, std::string_view to) { text.replace(text.find(from), from.size(), to); }
    void set(Instance instance, std::string_view attribute, std::string_view value) {
        replace(instance.raw(), with(instance, attribute, value));
    }
    void add_member(Instance instance, std::string_view attribute, Id member) {
        const std::string_view list = instance[attribute].raw();
        set(instance, attribute, std::string(list.substr(0, list.size() - 1)) + ",#" + std::to_string(member) + ')');
    }
    /// Adds a copy with a GlobalId of its own, and one attribute changed.
    Id add_copy(Instance instance, std::string_view attribute, std::string_view value) {
        std::string record = with(instance, attribute, value);
        if (instance.is_a("IfcRoot")) record.replace(record.find('\'') + 1, 22, std::string(22, '1'));
        const Id id = model.max_id() + 1;
        text.insert(text.rfind("ENDSEC;"), '#' + std::to_string(id) + record.substr(record.find('=')) + '\n');
        return id;
    }

    const Model& model;
    std::string text;

private:
    static std::string with(Instance instance, std::string_view attribute, std::string_view value) {
        const std::string_view old_value = instance[attribute].raw();
        const auto at = static_cast<std::size_t>(old_value.data() - instance.raw().data());
        return std::string(instance.raw()).replace(at, old_value.size(), value);
    }

    Random random_;
};

struct PlantedFault {
    std::string_view repair;
    /// Whether the repair gives the very text of the valid model.
    bool is_undone;
    void (*plant)(Planting&);
    /// Empty for all.
    std::string_view release{};
};

constexpr Id absent = 900'000;

std::string first_member_of(Instance relationship, std::string_view list) {
    return '(' + std::string(relationship[list].as_list()[0].raw()) + ')';
}

// clang-format off
const auto planted_faults = std::to_array<PlantedFault>({
    {"syntax", true, [](Planting& in) { in.replace(".LENGTHUNIT.", ".LENGTHUNIT"); }},
    {"syntax", true, [](Planting& in) {
        const std::string record(in.any("IfcCartesianPoint").raw());
        in.replace(record, record.substr(0, record.size() - 2) + ';');
    }},
    {"damage", false, [](Planting& in) { in.replace("DATA;\n", "DATA;\nexport stopped, retrying\n"); }},
    {"markers", true, [](Planting& in) { in.text.resize(in.text.rfind("ENDSEC;")); }},
    {"header", false, [](Planting& in) { in.replace("'2;1'", "$"); }},
    {"global-ids", false, [](Planting& in) { in.set(in.any("IfcRoot"), "GlobalId", "'wall 1'"); }},
    {"global-ids", false, [](Planting& in) { in.set(in.any("IfcRoot"), "GlobalId", "$"); }},
    {"global-ids", false, [](Planting& in) {
        const auto [first, second] = in.two("IfcRoot", "GlobalId");
        in.set(second, "GlobalId", first["GlobalId"].raw());
    }},
    {"reals", true, [](Planting& in) { in.replace("((0.,0.,0.))", "((0,0.,0))"); }},
    {"derived-attributes", true, [](Planting& in) { in.set(in.any("IfcSIUnit"), "Dimensions", "$"); }},
    {"derived-attributes", true, [](Planting& in) { in.set(in.any("IfcRelAggregates"), "Description", "*"); }},
    {"attribute-counts", true, [](Planting& in) { in.replace(",$);", ");"); }},
    {"attribute-counts", true, [](Planting& in) { in.replace(",$);", ",$,$);"); }},
    {"empty-values", true, [](Planting& in) { in.set(in.any("IfcPerson"), "MiddleNames", "()"); }},
    {"missing-values", false, [](Planting& in) { in.set(in.any("IfcWallType"), "PredefinedType", "$"); }},
    {"value-types", false, [](Planting& in) { in.set(in.any("IfcWall"), "Name", "IFCLABEL('North')"); }},
    {"repeated-members", true, [](Planting& in) {
        const Instance set = in.any("IfcPropertySet");
        in.add_member(set, "HasProperties", set["HasProperties"].as_list()[0].as_id());
    }},
    {"owner-histories", true, [](Planting& in) { in.set(in.any("IfcRoot"), "OwnerHistory", "$"); }, "IFC2X3"},
    {"change-actions", false, [](Planting& in) {
        in.add_copy(in.any("IfcOwnerHistory"), "ChangeAction", ".MODIFIED.");
    }, "IFC4"},
    {"true-north", false, [](Planting& in) {
        const Id north = in.add_copy(in.any("IfcDirection"), "DirectionRatios", "(0.,1.,0.)");
        in.set(in.model.by_exact_type("IfcGeometricRepresentationContext")[0], "TrueNorth", '#' + std::to_string(north));
    }, "IFC4X3_ADD2"},
    {"representation-types", false, [](Planting& in) {
        in.set(in.any("IfcShapeRepresentation"), "RepresentationType", "'Brep'");
    }},
    {"dangling-references", true, [](Planting& in) {
        in.add_member(in.any("IfcRelContainedInSpatialStructure"), "RelatedElements", absent);
    }},
    {"dangling-references", true, [](Planting& in) {
        in.add_copy(in.any("IfcRelAssociatesClassification"), "RelatingClassification", "#900000");
    }},
    {"empty-instances", true, [](Planting& in) { in.add_copy(in.any("IfcRelAggregates"), "RelatedObjects", "()"); }},
    {"empty-instances", true, [](Planting& in) { in.add_copy(in.any("IfcPropertySet"), "HasProperties", "()"); }},
    {"orphans", true, [](Planting& in) { in.add_copy(in.any("IfcShapeRepresentation"), "RepresentationIdentifier", "'Old'"); }},
    {"orphans", false, [](Planting& in) { in.set(in.any("IfcWall"), "Representation", "$"); }},
    {"orphans", true, [](Planting& in) { in.add_copy(in.any("IfcLocalPlacement"), "PlacementRelTo", "$"); }, "IFC2X3"},
    {"equal-instances", true, [](Planting& in) {
        const Instance application = in.any("IfcApplication");
        const Id twin = in.add_copy(application, "Version", application["Version"].raw());
        in.set(in.any("IfcOwnerHistory"), "OwningApplication", '#' + std::to_string(twin));
    }},
    {"doubled-relationships", true, [](Planting& in) {
        const Instance typing = in.any("IfcRelDefinesByType");
        in.add_copy(typing, "RelatedObjects", first_member_of(typing, "RelatedObjects"));
    }},
    {"doubled-relationships", true, [](Planting& in) {
        const Instance whole = in.any("IfcRelAggregates");
        in.add_copy(whole, "RelatedObjects", first_member_of(whole, "RelatedObjects"));
    }},
    {"doubled-relationships", true, [](Planting& in) { in.add_copy(in.any("IfcRelVoidsElement"), "Name", "'Again'"); }},
    {"containers", true, [](Planting& in) {
        const Instance element = in.any("IfcWall");
        const Instance own = element.inverse("ContainedInStructure")[0];
        const auto [first, second] = in.two("IfcRelContainedInSpatialStructure", "RelatedElements");
        in.add_member(first != own ? first : second, "RelatedElements", element.id());
    }},
    {"shared-parts", false, [](Planting& in) {
        const auto [first, second] = in.two("IfcProductDefinitionShape", "Representations");
        in.add_member(second, "Representations", first["Representations"].as_list()[0].as_id());
    }},
    {"orphans shared-parts", false, [](Planting& in) {
        const auto [first, second] = in.two("IfcWall", "Representation");
        in.set(second, "Representation", first["Representation"].raw());
    }, "IFC2X3"},
});
// clang-format on

void check_same_objects_in_same_places(const Model& valid, const Model& result) {
    for (const Instance object : valid.by_type("IfcObjectDefinition")) {
        REQUIRE(result.find(object.id()));
        if (object.is_a("IfcElement"))
            CHECK(placement_of(result.by_id(object.id())).matrix() == placement_of(object).matrix());
    }
}

}  // namespace

TEST_CASE("repair makes a model with any one planted fault valid again") {
    std::uint64_t seed = 0;
    for (const std::string_view release : current_releases) {
        const Model valid = parse(generated_model({.seed = ++seed, .release = release}).to_string());
        CHECK(repaired(valid.to_string()).report.changes.empty());
        for (const PlantedFault& fault : planted_faults) {
            if (!fault.release.empty() && fault.release != release) continue;
            INFO(release, ": ", fault.repair, ", seed ", seed);
            Planting planting(valid, ++seed);
            fault.plant(planting);
            const RepairResult result = repaired(planting.text);
            INFO(to_string(result.report));
            CHECK(rules_of(result.report.changes) == fault.repair);
            CHECK(result.report.errors_left == 0);
            if (fault.is_undone) {
                CHECK((result.model.to_string() == valid.to_string()));
            } else {
                check_same_objects_in_same_places(valid, result.model);
            }
        }
    }
}

TEST_CASE("repair loses no object and ends where it began, whatever instances have vanished") {
    std::uint64_t seed = 100;
    for (const std::string_view release : current_releases) {
        Model model = generated_model({.seed = ++seed, .release = release});
        Random random(seed);
        for (int round = 0; round < 4; ++round) {
            for (int i = 0; i < 12; ++i) model.erase(random.pick(std::vector<Instance>(model.begin(), model.end())));
            const RepairResult result = repaired(model.to_string());
            CHECK(result.model.by_type("IfcObjectDefinition").size() == model.by_type("IfcObjectDefinition").size());
            std::set<std::string> broken;
            for (const DiagnosticCount& count : validate(model).counts) broken.insert(count.rule);
            for (const ReportEntry& left : result.report.unresolved)
                CHECK_MESSAGE(broken.contains(left.rule), left.message);
            // The edits of a model that was not saved count too.
            CHECK((repair(model).model.to_string() == result.model.to_string()));
        }
    }
}

}  // namespace ifcstep::test::repairs
