#include <ifcstep/extract.hpp>
#include <ifcstep/json.hpp>
#include <ifcstep/print.hpp>

#include <algorithm>
#include <sstream>
#include <string>
#include <vector>

#include "base/text/concat.hpp"
#include "store/print/lines.hpp"
#include "support/reading.hpp"

namespace ifcstep::test {
namespace {

/// Of several pieces.
std::string long_list_of(std::string_view members) {
    std::string list = text::concat('(', members);
    while (list.size() < 3 * detail::printed_piece_bytes) list.append(",").append(members);
    return list + ')';
}

/// Many short records with a few long ones among them. The ids ascend if `id_step` is 1.
std::string records_of_every_length(Id id_step) {
    constexpr Id count = 10'007;
    const std::vector<std::string> long_records{
        text::concat("A(", long_list_of("(1.50,-0.,1.E-7), (+2.,0.1,123456.78901234567)"), ",$,",
                     long_list_of("1,-0,007"), ')'),
        text::concat("B('x',(", long_list_of("#1,'a',T(2.),()"), ",3,", long_list_of("2.5"), "))"),
        text::concat("(C(", long_list_of("(1,2,3)"), ")D())"),
        text::concat("E(T(", long_list_of("4"), "),'", std::string(2 * detail::printed_piece_bytes, 'y'), "')")};
    std::string data;
    for (Id number = 0; number < count; ++number) {
        data += text::concat('#', number * id_step % count + 1, '=');
        data += number % 1000 < 2 && number < 3000 ? long_records[(number / 500 + number % 2) % 4]
                : number % 2 == 0 ? text::concat("F(#01,'it''s \"\\X\\E9',.a.,*,\"0F\",T('plain'),", number, ".0)")
                                  : text::concat("G( #", number, ",'a string that is longer than two vectors',.B.,$)");
        data += number % 100 == 0 ? "; /* a comment */\n" : ";\n";
    }
    return with_frame(data, "OWN");
}

Model edited_model(const std::string& text, unsigned threads) {
    Model model = parse(text, {.threads = threads});
    model.erase(model.by_id(65));
    model.by_id(129).set(0, std::string(40, 'z'), Check::syntax);
    model.create("H", {1.5});
    return model;
}

/// By the conversions of `Value`, which share nothing with the printer's copying.
void write_converted(JsonWriter& json, const Value& value) {
    if (value.is_list()) {
        json.begin_array();
        for (const Value member : value.as_list()) write_converted(json, member);
        json.end_array();
    } else if (value.is_real()) {
        json.value(value.as_real());
    } else if (value.is_integer()) {
        json.value(value.as_integer());
    } else if (value.is_string()) {
        json.value(value.as_string());
    } else {
        json.value(value);
    }
}

}  // namespace

TEST_CASE("JSON lines do not depend on threads, or on where long records are cut") {
    const std::string text = records_of_every_length(1);
    for (const unsigned threads : {1U, 2U, 5U}) {
        const Model model = edited_model(text, threads);
        std::string expected;
        for (const Instance instance : model) {
            if (instance.is_complex()) {
                append_json(expected, instance);
            } else {
                JsonWriter json(expected);
                json.begin_object()
                    .member("id", instance.id())
                    .member("type", instance.type_name())
                    .key("args")
                    .begin_array();
                for (const Value value : instance.values()) write_converted(json, value);
                json.end_array().end_object();
            }
            expected += '\n';
        }
        std::ostringstream out;
        write_json_lines(out, model);
        CHECK((out.str() == expected));

        std::ostringstream cancelled;
        CHECK_THROWS_AS(write_json_lines(cancelled, model, [](std::uint64_t done, std::uint64_t) { return done < 3; }),
                        Error);
        CHECK((expected.starts_with(cancelled.str()) && cancelled.str().size() < expected.size()));
        out.setstate(std::ios::badbit);
        CHECK_THROWS_AS(write_json_lines(out, model), Error);
    }
}

TEST_CASE("a normalized text does not depend on threads, and is sorted by id") {
    for (const Id id_step : {1U, 77U}) {
        const std::string text = records_of_every_length(id_step);
        for (const unsigned threads : {1U, 2U, 5U}) {
            const Model model = edited_model(text, threads);
            std::vector<Instance> sorted(model.begin(), model.end());
            std::sort(sorted.begin(), sorted.end(), [](Instance a, Instance b) { return a.id() < b.id(); });
            std::string expected = "DATA;\n";
            for (const Instance instance : sorted) expected.append(to_part21(instance)).append(";\n");
            CHECK(model.to_string({.normalize = true}).ends_with(expected + "ENDSEC;\nEND-ISO-10303-21;\n"));
        }
    }
}

TEST_CASE("a subset and a saved extract do not depend on threads") {
    const std::string text = records_of_every_length(1);
    for (const unsigned threads : {1U, 2U, 5U}) {
        const Model model = edited_model(text, threads);
        std::vector<Instance> kept;
        std::string expected;
        for (const Instance instance : model) {
            if (instance.id() % 7 == 0) continue;
            kept.push_back(instance);
            expected.append(instance.raw()).append("\n");
        }
        CHECK((model.subset(kept).to_string() == with_frame(expected, "OWN")));

        const Model part = extract(model, kept);
        std::ostringstream out;
        CHECK(write_extract(out, model, kept) == part.size());
        CHECK((out.str() == part.to_string()));
    }
}

}  // namespace ifcstep::test
