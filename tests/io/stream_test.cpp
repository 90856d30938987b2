#include <ifcstep/stream.hpp>

#include <sstream>

#include "io/read/seen_ids.hpp"
#include "support/reading.hpp"

namespace ifcstep::test {

TEST_CASE("a streamed instance is read by name, and cannot reach the rest") {
    std::istringstream in(with_frame("#1=IFCORGANIZATION($,'Office',$,$,$);\n#2=IFCAPPLICATION(#1,'1','App','A');\n"));
    InstanceStream instances(in);
    CHECK(instances.header().schemas() == std::vector<std::string>{"IFC4"});
    const Instance first = instances.next().value();
    CHECK(first["Name"].as_string() == "Office");
    failure(ErrorKind::refused, [&] { first.set("Name", "Other"); });
    failure(ErrorKind::refused, [&] { first.referrers(); });

    const Value developer = instances.next().value()["ApplicationDeveloper"];
    CHECK(developer.as_id() == 1);
    failure(ErrorKind::refused, [&] { developer.as_instance(); });
    CHECK(!instances.next());
    failure(ErrorKind::removed, [&] { first.size(); });
}

TEST_CASE("a stream gives what precedes the damage, and then keeps throwing") {
    std::istringstream in(with_frame("#1=A();\n#2=B(?);\n#3=C();\n"));
    InstanceStream instances(in);
    CHECK(instances.next().value().id() == 1);
    CHECK(failure(ErrorKind::syntax, [&] { instances.next(); }) ==
          failure(ErrorKind::syntax, [&] { instances.next(); }));
}

TEST_CASE("a stream finds a duplicate however far back, and says when it cannot compare") {
    std::string data = "#1=A();\n";
    for (int id = 2; id < 200; ++id) data += '#' + std::to_string(id) + "=A('" + std::string(60'000, 'x') + "');\n";
    std::istringstream in(with_frame(data + "#1=A();\n"));
    const StreamSummary summary = stream(in, [](Instance) {}, {.recover = true});
    CHECK(summary.instances == 199);
    CHECK(listed_rules(summary.diagnostics) == "207:1 duplicate-id");
    CHECK(contains(summary.diagnostics.at(0).message, "too far back"));
}

TEST_CASE("seen ids are remembered, close together or far apart") {
    io::SeenIds seen;
    int fresh = 0;
    for (int round = 0; round < 2; ++round) {
        for (Id id = 1; id <= 1000; ++id)
            fresh += static_cast<int>(seen.insert(id)) + static_cast<int>(seen.insert(id << 50U));
    }
    CHECK(fresh == 2000);
}

}  // namespace ifcstep::test
