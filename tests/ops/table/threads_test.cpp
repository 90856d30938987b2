#include <ifcstep/read.hpp>
#include <ifcstep/table.hpp>

#include <algorithm>
#include <sstream>

#include "base/text/concat.hpp"
#include "support/models.hpp"

using namespace ifcstep;
using namespace ifcstep::test;

namespace {

constexpr int wall_count = 1500;

/// All walls share one property, in a set that takes another name at every 400th. Only the last wall has two of a name.
std::string many_walls() {
    std::string data =
        "#1=IFCPROPERTYSINGLEVALUE('Shared',$,IFCLABEL('a,b'),$);\n"
        "#2=IFCMONETARYUNIT('EUR');#3=IFCMONETARYUNIT('USD');#4=IFCMONETARYUNIT('CHF');\n"
        "#5=IFCUNITASSIGNMENT((#2));#6=IFCPROJECT('p',$,'P',$,$,$,$,$,#5);\n";
    for (int wall = 0; wall < wall_count; ++wall) {
        const int id = 10 + 4 * wall;
        const std::string again = wall == wall_count - 1 ? ",#1" : "";
        data += text::concat('#', id, "=IFCWALL('w", wall, "',$,$,$,$,$,$,$,$);\n");
        data += text::concat('#', id + 1, "=IFCPROPERTYSINGLEVALUE('Cost',$,IFCMONETARYMEASURE(", wall, ".50),#",
                             wall == 1200  ? 4
                             : wall < 1200 ? 3
                                           : 2,
                             ");\n");
        data += text::concat('#', id + 2, "=IFCPROPERTYSET('s',$,'Set", 9 - wall / 400, "',$,(#1,#", id + 1, again,
                             "));\n");
        data += text::concat('#', id + 3, "=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#", id, "),#", id + 2, ");\n");
    }
    return with_frame(data, "IFC4");
}

}  // namespace

TEST_CASE("a table's columns, rows and warnings do not depend on the threads") {
    const std::string source = many_walls();
    std::string first;
    for (const unsigned threads : {1U, 2U, 5U}) {
        const Model model = parse(source, {.threads = threads});
        std::ostringstream out;
        const TableReport report = write_table(out, model.by_type("IfcWall"));
        const std::string csv = out.str();
        CHECK(
            csv.starts_with("id,GlobalId,entity,Name,Description,ObjectType,Tag,PredefinedType,"
                            "Set9.Shared,Set9.Cost,Set8.Shared,Set8.Cost,Set7.Shared,Set7.Cost,"
                            "Set6.Shared[1],Set6.Shared,Set6.Cost\n"
                            "10,w0,IfcWall,,,,,,\"a,b\",0.5,,,,,,,\n"));
        CHECK(csv.ends_with("6006,w1499,IfcWall,,,,,,,,,,,,\"a,b\",\"a,b\",1499.5\n"));
        CHECK(std::ranges::count(csv, '\n') == wall_count + 1);
        REQUIRE(report.warnings.size() == 4);
        CHECK(report.warnings.back().message.starts_with("Set6.Cost has numbers in CHF"));
        if (threads == 1) first = csv;
        CHECK(csv == first);
    }
}
