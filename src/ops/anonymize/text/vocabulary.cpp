#include "ops/anonymize/text/vocabulary.hpp"

#include <ifcstep/schema.hpp>
#include <ifcstep/templates.hpp>

#include "ops/anonymize/text/field.hpp"
#include "ops/anonymize/text/folding.hpp"

namespace ifcstep::anonymizing {
namespace {

/// What the schemas have only in their rules, or the standard only in its text.
constexpr std::string_view agreed_terms =
    // Contexts and representations.
    "model plan design sketch outline detail notdefined 2d 3d annotation axis body box clearance cog facetation "
    "fallback footprint lighting profile reference row surface survey surveypoints advancedbrep advancedsurface "
    "advancedsweptsolid annotation2d boundingbox brep clipping csg curve curve2d curve3d edge face fillarea "
    "geometriccurveset geometricset lightsource mappedrepresentation mesh path point pointcloud sectionedspine "
    "sectionedsurface segment shell solidmodel surface2d surface3d surfacemodel surfaceorsolidmodel sweptsolid "
    "tessellation text undefined vertex basequantities 1stlevel 2ndlevel 2a 2b "
    // Presentation.
    "bmp gif jpg png top middle bottom left right center justify by layer black blue cyan green magenta red white "
    "yellow chain double dash continuous dashed dotted iso 3098 1 font a b italic normal oblique small caps 100 200 "
    "300 400 500 600 700 800 900 blink line through none overline underline capitalize lowercase uppercase primary "
    "secondary chained parallel arc length conical taper counterbore countersink depth diameter plus minus radius "
    "slope spherical square asterisk circle dot triangle x blanked arrow dimension origin filled integral symbol open "
    "slash unfilled value prefix suffix tolerance unit texture diffuse specular emissive occlusion modulate replace "
    "coord sphere local eye "
    // Units and currencies.
    "inch inches foot feet us yard mile nautical cubic acre hectare litre liter fluid ounce pint gallon uk degree "
    "degrees grad gon pound pounds lb lbf ton tonne kip force psi ksi minute hour day week month year btu fahrenheit "
    "rankine meter millimeter millimetre centimeter centimetre kilometer kilometre kilogram per mm cm m km ft in sq "
    "percent piece each "
    // Georeferencing without its entities.
    "epset_mapconversion epset_projectedcrs wkt";

constexpr std::string_view placeholder_words =
    "unknown undefined unspecified unnamed untitled unset default none null nil not defined assigned specified yet "
    "yes true false nein nee oui non anonymous redacted test example sample demo dummy todo tbd tbc xxx new enter here "
    "your name names given family "
    "first last surname user users admin administrator root guest owner author creator client customer person people "
    "team staff student organization organisation company firm office department address street town city region "
    "country project site building description number email link place remark text time "
    "mrs prof dipl ing herr frau the and for from with von van der den und des del "
    "ltd llc inc incorporated corp corporation gmbh pty limited group international software systems solutions "
    "services technology technologies technical consulting consultants associates partners studio architect "
    "architects architecture engineer engineers engineering designer contractor manager university institute "
    "info mail contact sales support gmail hotmail outlook yahoo com org net www http https public shared "
    "ifc bim cad copyright microsoft acca ifcopenshell buildingsmart autodesk bentley graphisoft nemetschek tekla "
    "trimble "
    "unbekannt nicht definiert benutzer autor besitzer bauherr architekt adresse strasse projekt projektname "
    "projektnummer gebaude gelande grundstuck inconnu projet batiment onbekend gebouw proyecto progetto edificio";

/// Of buildings, but not in the standard's names.
constexpr std::string_view everyday_words =
    "house home room ground basement kitchen brick glass timber metal generic basic standard main north south east "
    "labor labour coordination takeoff take off hand over handover add addon concept transfer view west approved draft "
    "existing "
    "haus wand decke dach fenster tur raum stutze treppe geschoss beton stahl holz glas "
    "mur dalle porte vloer dak deur muro";

class Vocabulary {
public:
    Vocabulary() {
        for_each_listed(placeholder_words,
                        [&](std::string_view word) { words.emplace(word, Commonness::placeholder); });
        for_each_listed(everyday_words, [&](std::string_view word) { words.emplace(word, Commonness::common); });
        for_each_listed(agreed_terms, [&](std::string_view word) { add(word, true); });
        for (const std::string_view name : Schema::builtin_names()) add(name, false);
        for (const std::string_view release : {"IFC2X3", "IFC4", "IFC4X3_ADD2"}) add(Schema::builtin(release));
    }

    TextSet terms;
    TextMap<Commonness> words;

private:
    void add(std::string_view term, bool has_common_words) {
        if (!terms.insert(folded(term)).second || !has_common_words) return;
        for (std::string& word : folded_words(term)) words.try_emplace(std::move(word), Commonness::common);
    }

    void add(const Schema& schema) {
        for (const Entity& entity : schema.entities()) {
            add(entity.name(), true);
            for (const Attribute& attribute : entity.attributes()) {
                if (&attribute.owner() == &entity) add(attribute.name(), true);
            }
            for (const Inverse& inverse : entity.inverses()) {
                if (&inverse.owner() == &entity) add(inverse.name(), true);
            }
        }
        for (const Type* type : schema.types()) {
            add(type->name(), true);
            // Other enumerations name people: Weber, Henry, Pascal.
            for (const std::string& item : type->items()) add(item, type->name().ends_with("TypeEnum"));
        }
        for (const templates::Set& set : templates::all(schema)) {
            add(set.name, true);
            for (const templates::Property& property : set.properties) add(property);
        }
    }

    void add(const templates::Property& property) {
        add(property.name, true);
        for (const std::string_view item : property.items) add(item, false);
        for (const templates::Property& part : property.parts) add(part);
    }
};

const Vocabulary& vocabulary() {
    static const Vocabulary known;
    return known;
}

}  // namespace

bool is_standard_term(std::string_view text) { return vocabulary().terms.contains(folded(text)); }

bool is_standard_phrase(std::string_view text) {
    const TextSet& terms = vocabulary().terms;
    const std::string whole = folded(text);
    bool has_only_terms = !whole.empty();
    for_each_listed(whole, [&](std::string_view word) { has_only_terms = has_only_terms && terms.contains(word); });
    return has_only_terms || terms.contains(whole);
}

Commonness commonness_of(std::string_view word) {
    const auto found = vocabulary().words.find(word);
    return found != vocabulary().words.end() ? found->second : Commonness::rare;
}

}  // namespace ifcstep::anonymizing
