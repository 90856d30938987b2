#include "ops/combine/write/converted_numbers.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <optional>
#include <string>

#include "base/text/concat.hpp"
#include "ifc/entities.hpp"
#include "part21/print.hpp"

namespace ifcstep::combining {

namespace {

/// That many are what a double is good for, so the noise of a conversion does not show. It is several times as fast
/// as finding the shortest form. False for a number that needs an exponent.
bool append_15_digits(std::string& out, double number) {
    const double size = std::abs(number);
    if (size == 0) {
        out += "0.";
        return true;
    }
    if (!(size >= 1e-4 && size < 1e14)) return false;
    double scale = 10;
    std::size_t decimals = 1;
    for (; size * scale < 1e14; ++decimals) scale *= 10;
    // Zeros go before the digits, and then the point among them.
    std::array<char, 48> text{};
    text.fill('0');
    char* const digits = text.data() + 20;
    char* end = std::to_chars(digits, text.data() + text.size(), std::llround(size * scale)).ptr;
    char* const point = end - decimals;
    char* start = std::min(digits, point - 1);
    while (end > point && end[-1] == '0') --end;
    std::copy(start, point, start - 1);
    point[-1] = '.';
    --start;
    if (number < 0) *--start = '-';
    out.append(start, static_cast<std::size_t>(end - start));
    return true;
}

}  // namespace

/// Through one record.
class ConvertedNumbers::Walk {
public:
    Walk(ConvertedNumbers& numbers, Instance instance, io::RecordEdit& record)
        : numbers_(numbers), instance_(instance), record_(record) {}

    void attribute(std::size_t position, const Value& value) {
        const ifc::MeasureCursor cursor(instance_, position);
        if (cursor.is_plain()) return;
        text_.reserve(usual_text_size);
        visit(value, cursor, 0);
        if (const ifc::UnitType* type = std::exchange(unconverted_, nullptr)) keep_unit(*type, cursor.unit_attribute());
    }

private:
    static constexpr std::size_t usual_text_size = 64;

    void visit(const Value& value, const ifc::MeasureCursor& cursor, std::size_t index) {
        if (value.is_typed()) {
            const Typed typed = value.as_typed();
            return visit(typed.value, cursor.inside(typed), index);
        }
        // One replacement for a whole point costs less than one for each coordinate.
        text_.clear();
        has_changed_ = false;
        if (append(value, cursor, index)) {
            if (has_changed_) record_.set(value, text_);
        } else if (value.is_list()) {
            std::size_t place = 0;
            for (const Value member : value.as_list()) {
                visit(member, cursor.member(place), place);
                ++place;
            }
        }
    }

    /// False if it holds anything but numbers.
    bool append(const Value& value, const ifc::MeasureCursor& cursor, std::size_t index) {
        if (value.is_real() || value.is_integer()) {
            append_number(value, numbers_.indirect_.measure_of(instance_, index, cursor.measure_of(value)));
            return true;
        }
        if (!value.is_list()) return false;
        text_ += '(';
        std::size_t place = 0;
        for (const Value member : value.as_list()) {
            if (place > 0) text_ += ',';
            if (!append(member, cursor.member(place), place)) return false;
            ++place;
        }
        text_ += ')';
        return true;
    }

    void append_number(const Value& number, const ifc::Measure& measure) {
        if (measure != measure_) {
            conversion_ = numbers_.source_.conversion.of(measure_ = measure);
            if (measure.depends_on_project()) {
                std::atomic<bool>& is_used = numbers_.is_used_[ifc::index_of(ifc::project_unit_type(measure))];
                if (!is_used) is_used = true;
            }
        }
        if (!conversion_) unconverted_ = &ifc::project_unit_type(measure);
        const double amount = number.as_real();
        if (!conversion_ || conversion_->is_identity() || !std::isfinite(amount)) {
            text_ += number.raw();
            return;
        }
        has_changed_ = has_changed_ || conversion_->roughly(amount) != amount;
        if (conversion_->roughly(0) != 0 || !append_15_digits(text_, conversion_->roughly(amount)))
            part21::append_token(text_, {.kind = Kind::real, .real = (*conversion_)(amount)});
    }

    /// A property can name the unit that it had; anything else is now read in the result's.
    void keep_unit(const ifc::UnitType& type, std::string_view attribute) {
        const Source& source = numbers_.source_;
        const std::optional<Instance>& unit = source.units[type].instance;
        const Attribute* own =
            unit && !instance_.is_complex() ? instance_.declaration().find_attribute(attribute) : nullptr;
        if (own != nullptr)
            return record_.set(own->index(), text::concat('#', numbers_.numbering_.id_of(source.ref(*unit))));
        const std::lock_guard guard(numbers_.lock_);
        numbers_.unconverted_.emplace_back(instance_, &type);
    }

    ConvertedNumbers& numbers_;
    Instance instance_;
    io::RecordEdit& record_;
    ifc::Measure measure_;
    std::optional<ifc::Conversion> conversion_ = ifc::Conversion();
    const ifc::UnitType* unconverted_ = nullptr;
    std::string text_;
    bool has_changed_ = false;
};

ConvertedNumbers::ConvertedNumbers(const Source& source, const Numbering& numbering)
    : source_(source), numbering_(numbering), indirect_(source.model), is_used_(ifc::unit_types().size()) {}

void ConvertedNumbers::convert(Instance instance, io::RecordEdit& record) {
    const List values = instance.values();
    if (ifc::is_of_unknown_entity(instance)) {
        bool has_reals = false;
        for (const Value value : values)
            ifc::for_each_number(value, {},
                                 [&](const Value& number, const ifc::Measure&) { has_reals |= number.is_real(); });
        const std::lock_guard guard(lock_);
        if (has_reals) unconverted_.emplace_back(instance, nullptr);
        return;
    }
    Walk walk(*this, instance, record);
    for (std::size_t position = 0; position < values.size(); ++position) {
        const Value value = values[position];
        if (value.is_real() || value.is_integer() || value.is_list() || value.is_typed())
            walk.attribute(position, value);
    }
}

void ConvertedNumbers::report(Combination& all) {
    const auto name_of_unit = [](const ifc::Unit& unit) {
        const std::string symbol = symbol_of(unit);
        return symbol.empty() ? "no unit" : symbol;
    };
    for (const ifc::UnitType& type : ifc::unit_types()) {
        if (!is_used_[ifc::index_of(type)] || source_.conversion.of(type).value_or(ifc::Conversion()).is_identity())
            continue;
        all.report.changes.push_back(
            all.entry(source_, "converted",
                      text::concat(type.name, " converted from ", name_of_unit(source_.units[type]), " to ",
                                   name_of_unit(all.units[type]))));
    }
    std::ranges::stable_sort(unconverted_, {}, [](const auto& each) { return each.first; });
    unconverted_.erase(std::unique(unconverted_.begin(), unconverted_.end()), unconverted_.end());
    for (const auto& [instance, type] : unconverted_) {
        all.report.unresolved.push_back(all.entry(
            source_, instance, "not-converted",
            type == nullptr
                ? "its entity is unknown, so its numbers are left in their old units"
                : text::concat("an amount in ", name_of_unit(source_.units[*type]), " cannot be converted to ",
                               name_of_unit(all.units[*type]), ", and is left as it is")));
    }
    for (const Instance curve : indirect_.unconvertible_curves()) {
        if (!source_.is_kept(curve)) continue;
        all.report.unresolved.push_back(
            all.entry(source_, curve, "not-converted",
                      "it is a curve in a surface's parameters that cannot be put in other units"));
    }
}

}  // namespace ifcstep::combining
