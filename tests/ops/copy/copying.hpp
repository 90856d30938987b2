#pragma once

#include <ifcstep/copy.hpp>
#include <ifcstep/placement.hpp>
#include <ifcstep/units.hpp>
#include <ifcstep/validate.hpp>

#include "ops/depot.hpp"
#include "support/models.hpp"

namespace ifcstep::test {

/// A project #1 in metres and degrees with a context #8, and its site #10 and storey #12, which is turned and raised.
inline Model copy_source(std::string_view more = "", std::string_view schema = "IFC4") {
    return model_of(std::string(R"(
#1=IFCPROJECT('2Depot0000000000000001',$,'Depot',$,$,$,$,(#8),#2);
#2=IFCUNITASSIGNMENT((#3,#4));
#3=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#4=IFCCONVERSIONBASEDUNIT(#21,.PLANEANGLEUNIT.,'degree',#22);
#5=IFCCARTESIANPOINT((0.,0.,0.));
#6=IFCAXIS2PLACEMENT3D(#5,$,$);
#8=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,#6,$);
#10=IFCSITE('2Depot0000000000000010',$,'Yard',$,$,$,$,$,.ELEMENT.,$,$,$,$,$);
#11=IFCRELAGGREGATES('2Depot0000000000000011',$,$,$,#1,(#10));
#12=IFCBUILDINGSTOREY('2Depot0000000000000012',$,'Deck',$,$,#14,$,$,.ELEMENT.,2.);
#13=IFCRELAGGREGATES('2Depot0000000000000013',$,$,$,#10,(#12));
#14=IFCLOCALPLACEMENT($,#15);
#15=IFCAXIS2PLACEMENT3D(#16,#17,#18);
#16=IFCCARTESIANPOINT((1.,0.,2.));
#17=IFCDIRECTION((0.,0.,1.));
#18=IFCDIRECTION((0.,1.,0.));
#21=IFCDIMENSIONALEXPONENTS(0,0,0,0,0,0,0);
#22=IFCMEASUREWITHUNIT(IFCPLANEANGLEMEASURE(0.0174532925199433),#23);
#23=IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.);
)")
                        .append(more),
                    schema);
}

inline void check_valid_copy(const Model& model) {
    const Validation result = validate(model);
    CHECK_MESSAGE(result.is_valid(), to_string(result.findings.at(0)));
}

inline void check_same_place(Instance original, Instance copy) {
    INFO(original.raw());
    const auto before = placement_of(original).matrix();
    const auto after = placement_of(copy).matrix();
    const double ratio = length_scale(original.model()) / length_scale(copy.model());
    for (std::size_t row = 0; row < 3; ++row) {
        for (std::size_t column = 0; column < 4; ++column)
            REQUIRE(after[row][column] ==
                    doctest::Approx(before[row][column] * (column == 3 ? ratio : 1)).epsilon(1e-9));
    }
}

inline std::string warning_rules(const CopyReport& report) {
    std::string rules;
    for (const Diagnostic& warning : report.warnings) rules += warning.rule;
    return rules;
}

}  // namespace ifcstep::test
