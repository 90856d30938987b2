// Which properties are personal, going by the last words of their names.

#include <algorithm>
#include <array>

#include "base/text/ascii.hpp"
#include "ops/anonymize/fields.hpp"
#include "ops/anonymize/text/folding.hpp"

namespace ifcstep::anonymizing {
namespace {

struct Endings {
    Field field;
    /// Folded, and without blanks within one.
    std::string_view words;
};

constexpr auto personal_endings = std::to_array<Endings>({
    {Field::person,
     "author authors creator editor user username login owner contact contacts person surname givenname firstname "
     "lastname middlename architect engineer designer drafter draughtsman surveyor inspector manager approver checker "
     "reviewer assessor tenant occupant employee signature responsible "
     "getekend gecontroleerd gezeichnet gepruft erstelltvon bearbeitetvon dessinepar autor verfasser bearbeiter "
     "ersteller benutzer ansprechpartner eigentumer architekt planer auteur eigenaar"},
    {Field::organization,
     "organization organisation company client customer employer contractor consultant installer guarantor "
     "guarantorparts guarantorlabor department bauherr auftraggeber firma kunde opdrachtgever cliente committente "
     "copyright driller maitredouvrage"},
    {Field::address,
     "address addresses street town city postcode postalcode postalbox zip zipcode phone telephone telephonenumbers "
     "mobile fax email mail emailaddresses hostname computername machinename adresse anschrift strasse plz ort "
     "telefon adres direccion indirizzo"},
    {Field::project,
     "project projectname projectinformation projecttitle projectinfo sitename sitedescription buildingname "
     "prosjekt prosjektinformasjon projektinformationen progetto proyecto buildingid buildingdescription facilityname "
     "jobname jobnumber projekt projektname projektnummer projet"},
    {Field::link, "url uri link hyperlink website homepage path filepath file filename folder directory datei pfad"},
    {Field::place,
     "latitude longitude lat lon lng easting eastings northing northings orthogonalheight xaxisordinate altitude "
     "siteelevation refelevation epsg crs projectedcrs mapconversion coordinatesystem geodeticdatum verticaldatum "
     "mapprojection mapzone georeference geolocation gps sitelocation projectlocation landtitle landid "
     "landregistration parcel cadastral rechtswert hochwert breitengrad langengrad flurstuck gemarkung"},
    {Field::direction, "xaxisabscissa"},
    {Field::time, "date datetime timestamp createdon modifiedon updatedon issuedon creationtime"},
});

/// Each makes a person's name of `... By`.
constexpr std::string_view deeds =
    "accepted approved assessed authored authorised authorized changed checked created designed drawn edited exported "
    "inspected installed issued logged made modeled modelled modified owned performed prepared reported requested "
    "reviewed revised saved signed submitted surveyed tested updated verified";

/// `Client Name` is about the client.
constexpr std::string_view trailing_words =
    "name names id number no nr code description details information info line lines naam nummer";

constexpr std::string_view coordinate_words =
    "x y e n coordinate coordinates coord koordinate position origin point location east north";

struct NameWords {
    TextMap<Field> endings;
    TextSet trailing;
    TextSet of_coordinates;

    NameWords() {
        for (const Endings& row : personal_endings)
            for_each_listed(row.words, [&](std::string_view word) { endings.emplace(word, row.field); });
        for_each_listed(deeds,
                        [&](std::string_view deed) { endings.emplace(std::string(deed) + "by", Field::person); });
        for_each_listed(trailing_words, [&](std::string_view word) { trailing.emplace(word); });
        for_each_listed(coordinate_words, [&](std::string_view word) { of_coordinates.emplace(word); });
    }
};

/// A short ending must begin a word, or `Capacity` would be a city. A long one may end a compound.
Field field_of_ending(const NameWords& known, const std::vector<std::string>& words) {
    constexpr std::size_t longest_ending = 20;
    constexpr std::size_t unmistakable = 7;
    Field field = Field::value;
    std::string ending;
    for (auto word = words.rbegin(); word != words.rend(); ++word) {
        for (std::size_t at = word->size(); at-- > 0;) {
            if (ending.size() == longest_ending) return field;
            ending.insert(ending.begin(), (*word)[at]);
            if (at != 0 && ending.size() < unmistakable) continue;
            if (const auto found = known.endings.find(ending); found != known.endings.end()) field = found->second;
        }
    }
    return field;
}

}  // namespace

Field field_named(std::string_view name) {
    static const NameWords known;
    std::vector<std::string> words = folded_words(name);
    const bool is_coordinate =
        std::ranges::any_of(words, [](const std::string& word) { return known.of_coordinates.contains(word); });
    for (; !words.empty(); words.pop_back()) {
        if (const Field field = field_of_ending(known, words); field != Field::value) return field;
        if (!text::is_digit(words.back().front()) && !known.trailing.contains(words.back())) break;
    }
    return is_coordinate ? Field::coordinate : Field::value;
}

}  // namespace ifcstep::anonymizing
