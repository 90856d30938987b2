#pragma once

#include <ifcstep/georef.hpp>
#include <ifcstep/read.hpp>

#include <cmath>

#include "support/checks.hpp"
#include "support/files.hpp"

namespace ifcstep::test {

/// A project #1 in millimetres, with a model context #2, a plan context #3 and an unused metre #9.
inline Model project_with(std::string_view data, std::string_view schema = "IFC4X3_ADD2") {
    return parse(with_frame(std::string(R"(#1=IFCPROJECT('018qLdYQjCtey18qLdYQlD',$,'P',$,$,$,$,(#3,#2),#6);
#2=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#4,$);
#3=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Plan',2,$,#4,$);
#4=IFCAXIS2PLACEMENT3D(#5,$,$);
#5=IFCCARTESIANPOINT((0.,0.,0.));
#6=IFCUNITASSIGNMENT((#7));
#7=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
#9=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
)")
                                .append(data),
                            schema));
}

inline bool is_close(const Coordinates& left, const Coordinates& right) {
    return std::hypot(left[0] - right[0], left[1] - right[1], left[2] - right[2]) < 1e-5;
}

inline void check_converts(const Georeference& position, const Coordinates& local, const Coordinates& map) {
    CHECK(is_close(position.to_map(local), map));
    CHECK(is_close(position.to_local(map), local));
}

}  // namespace ifcstep::test
