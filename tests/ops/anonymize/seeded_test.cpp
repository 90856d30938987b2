#include <algorithm>
#include <array>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "ops/anonymize/anonymized.hpp"
#include "support/generated.hpp"
#include "support/random.hpp"

namespace ifcstep::test::anonymity {
namespace {

/// By what the schema says, and not by the product's table.
bool is_personal_attribute(const Entity& entity, const Attribute& attribute) {
    if (attribute.name() == "GlobalId") return false;
    for (const std::string_view name :
         {"IfcPerson", "IfcOrganization", "IfcAddress", "IfcActorRole", "IfcActor", "IfcOrganizationRelationship",
          "IfcCoordinateReferenceSystem", "IfcWellKnownText", "IfcSite"}) {
        const Entity* personal = entity.schema().find_entity(name);
        if (personal != nullptr && entity.is_a(*personal)) return true;
    }
    const std::string name = text::to_lower(attribute.name());
    return contains(attribute.type().to_string(), "IfcURIReference") || name == "location" || contains(name, "url");
}

/// Each mark is another word, so that none goes only because it repeats one that does.
class Planter {
public:
    explicit Planter(std::uint64_t seed) : random_(seed) {}

    /// One record of each entity that gets a mark.
    template <class Choose>
    std::string records(const Schema& schema, const Choose& choose) {
        std::string data;
        for (const Entity& entity : schema.entities()) {
            const std::size_t marks_before = marks;
            std::string values;
            for (const Attribute& attribute : entity.attributes())
                values.append(",").append(choose(entity, attribute) ? value_of(attribute.type()) : "$");
            if (marks != marks_before)
                data += text::concat('#', entity.index() + 1, '=', entity.keyword(), '(', values.substr(1), ");\n");
        }
        return data;
    }

    std::size_t marks = 0;

private:
    std::string value_of(const Type& declared) {
        const Type& type = declared.resolved();
        if (type.kind() == TypeKind::string) return mark();
        if (type.kind() == TypeKind::aggregate) return text::concat('(', value_of(*type.base()), ')');
        for (const Type* choice : type.choices()) {
            if (choice->resolved().kind() == TypeKind::string) return text::concat(choice->keyword(), '(', mark(), ')');
        }
        return "$";
    }

    std::string mark() {
        static constexpr auto spellings = std::to_array<std::string_view>(
            {"Quill", "QUILL", "Q\\X\\75ill", "\\X2\\00510075\\X0\\ill", "Qu\\X4\\00000069\\X0\\ll", "Qui\nll",
             "\xC3\xA9Quill", "\\S\\iQuill", "it''s Quill"});
        ++marks;
        std::string token = text::concat('\'', random_.pick(spellings));
        for (int letter = 0; letter < 6; ++letter) token += static_cast<char>('a' + random_.below(26));
        return token += '\'';
    }

    Random random_;
};

void collect_marks(const Value& value, Instance holder, std::string& left) {
    for (const Value member : value.if_list().value_or(List())) collect_marks(member, holder, left);
    if (contains(text::to_lower(value.if_string().value_or("")), "quill")) left.append(holder.raw()) += '\n';
}

template <class Choose>
std::size_t require_marks_gone(std::string_view release, const AnonymizeOptions& options, const Choose& choose) {
    Planter planter(release.size());
    const Model model = model_of(planter.records(Schema::builtin(release), choose), release);
    const AnonymizeResult result = anonymize(model, options);
    std::string left;
    for (const Instance instance : parse(result.model.to_string())) {
        for (const Value value : instance) collect_marks(value, instance, left);
    }
    CHECK(left == "");
    CHECK(result.model.size() == model.size());
    CHECK(!contains(text::to_lower(to_string(result.report)), "quill"));
    return planter.marks;
}

TEST_CASE("anonymize: a mark in every personal field is gone") {
    for (const std::string_view release : {"IFC2X_FINAL", "IFC2X3", "IFC4", "IFC4X3_ADD2"}) {
        CAPTURE(release);
        CHECK(require_marks_gone(release, {}, is_personal_attribute) > 40);
    }
}

TEST_CASE("anonymize: with all text, a mark in every text of every entity is gone") {
    for (const std::string_view release : current_releases) {
        CAPTURE(release);
        CHECK(require_marks_gone(release, {.all_text = true}, [](const Entity&, const Attribute&) { return true; }) >
              1500);
    }
}

bool is_same_but_for_texts(const Value& left, const Value& right) {
    if (left.kind() != right.kind()) return false;
    if (left.unwrapped().is_string()) return right.unwrapped().is_string();
    if (!left.is_list()) return left.raw() == right.raw();
    const List members = left.as_list();
    const List others = right.as_list();
    return std::equal(members.begin(), members.end(), others.begin(), others.end(), is_same_but_for_texts);
}

TEST_CASE("anonymize: a valid model stays valid, with the same structure and geometry") {
    for (std::uint64_t seed = 0; seed < current_releases.size(); ++seed) {
        const Model model = generated_model({seed + 1, current_releases[seed], unit_systems[seed]});
        const std::string before = model.to_string();
        for (const AnonymizeOptions& options : {AnonymizeOptions(), everything}) {
            const AnonymizeResult result = anonymize(model, options);
            CHECK(findings_by_rule(result.model).empty());
            CHECK(result.report.unresolved.empty());
            REQUIRE(result.model.size() == model.size());
            std::string changed;
            for (const Instance old : model) {
                const Instance now = result.model.by_id(old.id());
                const bool is_same = std::equal(old.begin(), old.end(), now.begin(), now.end(), is_same_but_for_texts);
                const bool must_stay = old.is_a("IfcRepresentation") || old.is_a("IfcNamedUnit");
                if ((!is_same && !old.is_a("IfcOwnerHistory")) || (must_stay && old.raw() != now.raw()))
                    changed += now.raw();
            }
            CHECK(changed == "");
        }
        CHECK(model.to_string() == before);
    }
}

TEST_CASE("anonymize: the result does not depend on the threads, and it can be cancelled") {
    std::string data;
    for (int id = 1; id <= 9000; ++id) {
        data += id % 50 == 0 ? text::concat('#', id, "=IFCPERSON($,'Quill", id, "',$,$,$,$,$,$);\n")
                             : text::concat('#', id, "=IFCVERTEX();\n");
    }
    const std::string text = with_frame(data);
    CHECK(anonymize(parse(text, {.threads = 1})).model.to_string() ==
          anonymize(parse(text, {.threads = 4})).model.to_string());
    const AnonymizeOptions cancelling{.progress = [](std::uint64_t, std::uint64_t) { return false; }};
    failure(ErrorKind::cancelled, [&] { anonymize(parse(text), cancelling); });
}

}  // namespace
}  // namespace ifcstep::test::anonymity
