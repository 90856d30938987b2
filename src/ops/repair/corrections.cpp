// A damaged record is corrected by trial: each small change that its error suggests is parsed, and checked against the
// schema. Only a reading that has no rival counts.

#include <ifcstep/read.hpp>

#include <algorithm>
#include <limits>
#include <memory>
#include <set>
#include <unordered_set>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "ifc/rules/demands.hpp"
#include "ifc/step_counter.hpp"
#include "io/read/parse/record_parser.hpp"
#include "ops/repair/text_faults.hpp"
#include "ops/validate/examine.hpp"
#include "part21/header_form.hpp"
#include "part21/scan/scan.hpp"
#include "part21/tokens/tokens.hpp"
#include "store/records/access.hpp"

namespace ifcstep::repairing {
namespace {

using text::Fault;

constexpr std::size_t longest_corrected_record = 4096;
/// A record with more trials than this is not corrected, since a rival reading might be missed.
constexpr std::size_t most_trials = 128;

std::string with_character(std::string record, std::size_t at, char character) {
    return record.insert(at, 1, character);
}

/// `1,5` is a number with a decimal comma, but `1,500` may have a thousands separator.
bool is_decimal_comma(std::string_view record, std::size_t at) {
    const std::size_t decimals = record.find_first_not_of("0123456789", at + 1) - at - 1;
    return text::is_digit(record[at - 1]) && decimals > 0 && (decimals != 3 || record.substr(0, at).ends_with("(0"));
}

/// The texts that are one change away from a record with this error.
std::vector<std::string> changes_for(const std::string& record, Fault error, std::size_t at) {
    std::vector<std::string> texts;
    const auto add_before_each_separator = [&](std::size_t first, char closer) {
        for (std::size_t place = first; (place = record.find_first_of(",);", place)) != std::string::npos; ++place)
            texts.push_back(with_character(record, place, closer));
    };
    if (error == Fault::expected_comma && record[at] == ';') {
        add_before_each_separator(0, ')');
    } else if ((error == Fault::expected_comma || error == Fault::text_after_string) && record[at] != ',') {
        texts.push_back(with_character(record, at, ','));
        const std::size_t last = record.find_last_not_of(' ', at - 1);
        if (record[last] == '\'') texts.push_back(with_character(record, last, '\''));
    } else if (error == Fault::unclosed_string) {
        add_before_each_separator(at + 1, '\'');
    } else if (error == Fault::bad_enumeration) {
        texts.push_back(with_character(record, record.find_first_of(",);", at), '.'));
    } else if (error == Fault::several_typed_values && is_decimal_comma(record, at)) {
        texts.push_back(std::string(record).replace(at, 1, "."));
    } else if (error == Fault::expected_semicolon && record[at] == ')') {
        texts.push_back(std::string(record).erase(at, 1));
    } else if (error == Fault::expected_equals) {
        texts.push_back(with_character(record, at, '='));
    }
    return texts;
}

class TrialParser {
public:
    /// The texts near a damaged record that parse. A header record must also have the right number of fields.
    std::vector<std::string> readings_of(std::string_view damaged) {
        std::vector<std::string> readings;
        std::set<std::string> seen{std::string(damaged)};
        std::vector<std::string> pending{std::string(damaged)};
        while (!pending.empty()) {
            if (seen.size() > most_trials) return {};
            const std::string record = std::move(pending.back());
            pending.pop_back();
            const part21::Statement statement = parse(record);
            if (statement.kind != part21::StatementKind::damage) {
                if (is_whole(statement, record.size())) readings.push_back(record);
                continue;
            }
            const auto at = static_cast<std::size_t>(statement.error_at - statement.begin);
            if (at == 0 || at >= record.size()) continue;
            for (std::string& next : changes_for(record, statement.error, at)) {
                // A change among many places must be the last, or the trials would multiply.
                const bool is_one_of_many = statement.error == Fault::unclosed_string || record[at] == ';';
                if (is_one_of_many && parse(next).kind == part21::StatementKind::damage) continue;
                if (seen.insert(next).second) pending.push_back(std::move(next));
            }
        }
        return readings;
    }

private:
    part21::Statement parse(const std::string& record) {
        buffer_.assign(record).append(text::padding, '\0');
        const char* end = buffer_.data() + record.size();
        part21::Statement statement;
        statement.begin = statement.end = statement.horizon = buffer_.data();
        parser_.parse(statement, {buffer_.data(), end, end},
                      record[0] == '#' ? part21::Records::instances : part21::Records::header_records);
        return statement;
    }

    /// Of the statement that was parsed last.
    bool is_whole(const part21::Statement& statement, std::size_t length) {
        for (const Fault guess : {Fault::omitted_value, Fault::trailing_comma, Fault::empty_typed_value}) {
            if (statement.warnings.has(guess)) return false;
        }
        if (statement.text().size() != length) return false;
        if (statement.kind == part21::StatementKind::instance) return true;
        const detail::Record record = parser_.copy_record(statement.text(), scratch_.arena);
        const std::size_t rank = detail::header_rank(scratch_.symbols[record.symbol()].name);
        return rank < detail::header_forms.size() && detail::header_forms[rank].fields.size() == record.size();
    }

    detail::Store scratch_;
    io::RecordParser parser_{scratch_, {.tries_fast_terminals = false}};
    std::string buffer_;
};

struct Reading {
    TextFault* fault;
    std::string text;
    bool fits = true;
};

using IdSet = std::unordered_set<Id>;

/// Whether a reference that dangles among the readings names something of the right entity in the model.
bool finds_its_target(const validation::Finding& dangling, const Model& model, const IdSet& corrected) {
    const std::optional<Instance> target = model.find(dangling.value->as_id());
    if (!target) return corrected.contains(dangling.value->as_id());
    if (dangling.attribute == nullptr || target->find_declaration() == nullptr) return true;
    return ifc::can_name(dangling.attribute->type(), target->declaration());
}

/// Inverses and rules cannot be judged without the other instances.
bool rules_out(const validation::Finding& finding, const Model& model, const IdSet& corrected) {
    if (finding.rule == "dangling-reference") return !finds_its_target(finding, model, corrected);
    return finding.value || finding.rule == "attribute-count" || finding.rule == "unknown-entity" ||
           finding.rule == "complex-instance";
}

bool may_be_corrected(const Model& model, const TextFault& fault) {
    const std::string_view record = fault.statement;
    if (fault.rule != "damage" || record.size() > longest_corrected_record || !record.ends_with(';')) return false;
    if (record.starts_with("FILE_")) return fault.cause != Fault::missing_id && fault.cause != Fault::after_end;
    return fault.id && !model.find(*fault.id) && model.find_schema() != nullptr;
}

/// Validates the instances among the readings as one model, in which all references dangle.
void check_readings(const Model& model, std::vector<Reading>& readings) {
    constexpr Id first_id = Id{1} << 62U;
    std::string text = "ISO-10303-21;HEADER;ENDSEC;DATA;\n";
    for (std::size_t number = 0; number < readings.size(); ++number) {
        const std::string& record = readings[number].text;
        if (record[0] == '#')
            text +=
                text::concat('#', first_id + number,
                             std::string_view(text::scan_id(record.c_str()).end, record.data() + record.size()), '\n');
    }
    text += "ENDSEC;END-ISO-10303-21;";
    const unsigned threads = detail::Access::store(model).threads;
    const std::shared_ptr<const Schema> unowned(std::shared_ptr<void>(), model.find_schema());
    const Model trial = parse(text, {.recover = true, .threads = threads, .schema = unowned});
    IdSet corrected;
    for (const Reading& reading : readings) {
        if (reading.fault->id) corrected.insert(*reading.fault->id);
    }
    const ValidateOptions all_findings{.threads = threads, .max_findings = std::numeric_limits<std::size_t>::max()};
    for (const validation::Finding& finding : validation::examine(trial, all_findings).findings) {
        if (finding.instance && rules_out(finding, model, corrected))
            readings[finding.instance->id() - first_id].fits = false;
    }
}

}  // namespace

void find_corrections(const Model& model, std::vector<TextFault>& faults, const Progress& progress) {
    const auto parser = std::make_unique<TrialParser>();
    ifc::StepCounter steps(progress, faults.size());
    std::vector<Reading> readings;
    for (TextFault& fault : faults) {
        steps.count();
        if (!may_be_corrected(model, fault)) continue;
        for (std::string& text : parser->readings_of(fault.statement)) {
            if (text != fault.statement) readings.push_back({&fault, std::move(text)});
        }
    }
    if (readings.empty()) return;
    check_readings(model, readings);
    std::erase_if(readings, [](const Reading& reading) { return !reading.fits; });
    for (std::size_t i = 0; i < readings.size(); ++i) {
        TextFault* fault = readings[i].fault;
        const bool has_rival =
            (i > 0 && readings[i - 1].fault == fault) || (i + 1 < readings.size() && readings[i + 1].fault == fault);
        if (!has_rival) fault->correction = std::move(readings[i].text);
    }
}

}  // namespace ifcstep::repairing
