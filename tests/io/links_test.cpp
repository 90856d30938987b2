#include <ifcstep/extract.hpp>

#include <string>
#include <vector>

#include "base/text/concat.hpp"
#include "io/agreement.hpp"
#include "support/reading.hpp"

namespace ifcstep::test {
namespace {

std::string with_links(const std::string& anchors, const std::string& references, std::string_view data) {
    std::string text = with_frame(data, "OWN");
    return text.insert(text.find("DATA;"), (anchors.empty() ? "" : "ANCHOR;\n" + anchors + "ENDSEC;\n") +
                                               (references.empty() ? "" : "REFERENCE;\n" + references + "ENDSEC;\n"));
}

std::string first_instance_alone(const Model& model) { return model.subset(std::vector{model.by_id(1)}).to_string(); }

}  // namespace

TEST_CASE("a subset and an extract keep the references that their instances use") {
    const std::string used = "#20 = <b#21>;\n@22=<c>;\n@0\n23=<d>;\n";
    const std::string first = "#1=A((#20),T((@22,@23)),'#21',@PI,/* @24 */$);\n";
    const Model model = parse(with_links("", used + "#21=<e>;\n@24=<f>;\n", first + "#2=A(#21,@24);\n"));
    CHECK(first_instance_alone(model) == with_links("", used, first));
    CHECK(extract(model, std::vector{model.by_id(1)}).to_string() == with_links("", used, first));
    CHECK(model.subset({}).to_string() == with_links("", "", ""));
}

TEST_CASE("a stream waits for the end of a long anchor's name") {
    const std::string text = with_links('<' + std::string(3000, 'a') + ">=#1;\n", "", "#1=A();\n");
    CHECK(parse(text).to_string() == text);
    CHECK(find_disagreement(text) == "");
}

TEST_CASE("a subset keeps the anchors of what it holds") {
    const std::string kept = "<a#2>=#1;\n<b>=(#1,'#2{',/* #2 */<x#2>,@21);\n<pi>=3.14;\n<far>=#20;\n";
    const std::string references = "#20=<x>;\n@21=<y>;\n";
    const std::string left = "<c>=#2;\n<d>=(#1,#2);\n<e>=#22;\n<f>=<#c>;\n";
    const Model model = parse(with_links(left + kept + "<tagged>=#1{gone:(#2,#22)}{stays:#1};\n",
                                         references + "#22=<z>;\n", "#1=A(#20);\n#2=B();\n"));
    CHECK(first_instance_alone(model) == with_links(kept + "<tagged>=#1{stays:#1};\n", references, "#1=A(#20);\n"));
}

TEST_CASE("a subset follows references to the file's own anchors, in a circle too") {
    const std::string anchors = "<a>=#21;\n<b>=(#20,<#a>);\n";
    const std::string references = "#20=<#a>;\n#21=<#b>;\n";
    const Model model = parse(with_links(anchors + "<c>=#22;\n", references + "#22=<#c>;\n", "#1=A(#20);\n"));
    CHECK(first_instance_alone(model) == with_links(anchors, references, "#1=A(#20);\n"));
}

TEST_CASE("an anchor or a tag goes if it leads to a left-out instance by way of other links") {
    const std::string anchors = "<a>=(#1,<#b>);\n<b>=<#c>;\n<c>=#2;\n<d>=(#1,#20);\n<e>=#1{gone:<#b>};\n";
    const Model model = parse(with_links(anchors, "#20=<#c>;\n", "#1=A();\n#2=B();\n"));
    const std::string expected = with_links("<e>=#1;\n", "", "#1=A();\n");
    CHECK(first_instance_alone(model) == expected);
    CHECK(extract(model, std::vector{model.by_id(1)}).to_string() == expected);
}

TEST_CASE("an extract brings what its instances refer to by way of anchors") {
    for (const int length : {1, 2, 50}) {
        std::string anchors;
        std::string references;
        std::string data;
        for (int link = 1; link <= length; ++link) {
            anchors += text::concat("<a", link, ">=#", link + 1, ";\n");
            references += text::concat('#', 100 + link, "=<#a", link, ">;\n");
            data += text::concat('#', link, "=A(#", 100 + link, ");\n");
        }
        data += text::concat('#', length + 1, "=B(#98);\n#98=C();\n");
        const Model model = parse(with_links(anchors + "<other>=#99;\n", references, data + "#99=D();\n"));
        CHECK(extract(model, std::vector{model.by_id(1)}).to_string() == with_links(anchors, references, data));
    }
}

TEST_CASE("a new id is no number that an anchor, a reference or a value names") {
    const auto new_id = [](const std::string& anchors, const std::string& references, std::string_view data) {
        return parse(with_links(anchors, references, data), {.recover = true}).create("B", {}).id();
    };
    CHECK(new_id("", "@2=<x>;\n", "#1=A();\n") == 3);
    CHECK(new_id("", "#2=<x>;\n@3=<y>;\n", "#1=A();\n") == 4);
    CHECK(new_id("<a>=(#2,@3){b:#4};\n<c#5>='#5';\n", "", "#1=A();\n") == 5);
    CHECK(new_id("", "", "#1=A((@2));\n") == 3);
    CHECK(new_id("", "@2=damaged;\n", "#1=A();\n") == 3);
    CHECK(new_id("", "@18446744073709551615=<x>;\n@99999999999999999999999=<y>;\n", "#1=A();\n") == 2);
}

}  // namespace ifcstep::test
