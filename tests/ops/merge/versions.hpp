#pragma once

// Small models whose sides are given as the lines in which they differ from the base.

#include <map>
#include <sstream>
#include <string>

#include "ops/merge/merged.hpp"

namespace ifcstep::test::merges {

/// `@7` becomes a GlobalId that ends in 7.
inline std::string with_global_ids(std::string text) {
    for (std::size_t at = text.find('@'); at != std::string::npos; at = text.find('@', at)) {
        const std::size_t digits = text.find_first_not_of("0123456789", at + 1) - at - 1;
        text.replace(at, digits + 1, '\'' + std::string(22 - digits, '0') + text.substr(at + 1, digits) + '\'');
    }
    return text;
}

/// A line replaces the record of its id, or adds one. `-5 -6` removes records.
inline std::string changed(const std::string& data, const std::string& changes) {
    std::map<Id, std::string> records;
    std::istringstream lines(data + '\n' + changes);
    for (std::string line; std::getline(lines >> std::ws, line);) {
        if (line.starts_with('#')) records[std::stoull(line.substr(1))] = line;
        std::istringstream ids(line);
        for (std::int64_t id = 0; ids >> id;) records.erase(static_cast<Id>(-id));
    }
    std::string text;
    for (const auto& [id, record] : records) text.append(record).append("\n");
    return with_global_ids(text);
}

struct Three {
    Three(const std::string& data, const std::string& our_changes, const std::string& their_changes,
          std::string_view schema = "IFC4")
        : base(model_of(changed(data, ""), schema)),
          ours(model_of(changed(data, our_changes), schema)),
          theirs(model_of(changed(data, their_changes), schema)) {}

    /// It requires a valid result, if the sides are valid.
    MergeResult merged(const MergeOptions& options = {}) const {
        MergeResult result = merge(base, ours, theirs, options);
        if (errors_in(ours).empty() && errors_in(theirs).empty()) CHECK(errors_in(result.model) == "");
        return result;
    }

    /// It requires that there is no conflict, whichever side is ours.
    Model clean() const {
        MergeResult result = merged();
        CHECK(conflicts_in(result) == "");
        CHECK(conflicts_in(merge(base, theirs, ours)) == "");
        return std::move(result.model);
    }

    /// The conflicts, where all changes take part in them: the result must be the preferred side.
    std::string all_or_nothing() const {
        const MergeResult result = merged();
        CHECK(result.model.to_string() == ours.to_string());
        const Model other = merged({.prefer = MergeSide::theirs}).model;
        CHECK(differences(theirs, other) == "");
        CHECK(other.size() == theirs.size());
        CHECK(differences(theirs, merge(base, theirs, ours).model) == "");
        CHECK(merge(base, theirs, ours, {.prefer = MergeSide::theirs}).model.size() == ours.size());
        return conflicts_in(result);
    }

    Model base;
    Model ours;
    Model theirs;
};

inline std::string record(const Model& model, Id id) { return std::string(model.by_id(id).raw()); }

/// Two storeys, and two walls in the first; #10 has a placement, a shape and a property set.
inline const std::string house = R"(
    #1=IFCPROJECT(@1,$,'House',$,$,$,$,(#4),$);
    #2=IFCCARTESIANPOINT((0.,0.,0.));
    #3=IFCAXIS2PLACEMENT3D(#2,$,$);
    #4=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#3,$);
    #5=IFCBUILDINGSTOREY(@5,$,'Ground',$,$,$,$,$,$,$);
    #6=IFCBUILDINGSTOREY(@6,$,'First',$,$,$,$,$,$,$);
    #7=IFCRELAGGREGATES(@7,$,$,$,#1,(#5,#6));
    #8=IFCRELCONTAINEDINSPATIALSTRUCTURE(@8,$,$,$,(#10,#11),#5);
    #9=IFCWALLTYPE(@9,$,'Brick',$,$,$,$,$,$,.STANDARD.);
    #10=IFCWALL(@10,$,'North',$,$,#22,#35,$,$);
    #11=IFCWALL(@11,$,'South',$,$,$,$,$,$);
    #20=IFCCARTESIANPOINT((1.,0.,0.));
    #21=IFCAXIS2PLACEMENT3D(#20,$,$);
    #22=IFCLOCALPLACEMENT($,#21);
    #30=IFCCARTESIANPOINT((0.,0.));
    #31=IFCCARTESIANPOINT((4.,0.));
    #32=IFCPOLYLINE((#30,#31));
    #34=IFCSHAPEREPRESENTATION(#4,'Axis','Curve2D',(#32));
    #35=IFCPRODUCTDEFINITIONSHAPE($,$,(#34));
    #40=IFCPROPERTYSINGLEVALUE('Fire',$,IFCLABEL('30'),$);
    #41=IFCPROPERTYSINGLEVALUE('Sound',$,IFCLABEL('40'),$);
    #42=IFCPROPERTYSET(@42,$,'Ratings',$,(#40,#41));
    #43=IFCRELDEFINESBYPROPERTIES(@43,$,$,$,(#10),#42);)";

inline const std::string without_north = R"(
    -10 -20 -21 -22 -30 -31 -32 -34 -35 -40 -41 -42 -43
    #8=IFCRELCONTAINEDINSPATIALSTRUCTURE(@8,$,$,$,(#11),#5);)";

}  // namespace ifcstep::test::merges
