#include "io/agreement.hpp"

#include <ifcstep/arrays.hpp>
#include <ifcstep/json.hpp>

#include <algorithm>
#include <array>
#include <map>

#include "base/text/ascii.hpp"
#include "io/array_agreement.hpp"
#include "io/read/streaming.hpp"

namespace ifcstep::test {
namespace {

class Disagreement : public std::runtime_error {
public:
    using runtime_error::runtime_error;
};

void require_same(std::string_view what, std::string_view wanted, std::string_view found) {
    if (wanted == found) return;
    const auto alike = static_cast<std::size_t>(
        std::mismatch(wanted.begin(), wanted.end(), found.begin(), found.end()).first - wanted.begin());
    const std::size_t from = alike - std::min<std::size_t>(alike, 200);
    throw Disagreement(std::string(what) + " gives\n" + printable(found.substr(from, 600)) + "\nin place of\n" +
                       printable(wanted.substr(from, 600)) + '\n');
}

/// All that a caller can see of one reading. After a failure, instances do not count: only a stream has given any.
class Transcript {
public:
    explicit Transcript(bool recover) {
        options_.recover = recover;
        options_.threads = 1;
        options_.limits.archive_bytes = 1 << 20;
        options_.on_diagnostic = [this](const Diagnostic& diagnostic) { messages_ += render(diagnostic); };
    }

    std::string of_read(std::string_view bytes, const io::Strategy& strategy, unsigned threads = 1) {
        options_.threads = threads;
        return record([&] {
            for (const Instance instance : io::read_model(io::bytes_of_text(bytes), "f", options_, strategy))
                add(instance);
        });
    }

    std::string of_stream(std::string_view bytes, const io::Strategy& strategy) {
        return record([&] {
            io::Streaming stream(io::bytes_of_text(bytes), "f", options_, strategy);
            while (const std::optional<Instance> instance = stream.next()) add(*instance);
        });
    }

private:
    template <class Reading>
    std::string record(const Reading& reading) {
        try {
            reading();
        } catch (const ReadError& error) {
            instances_ = render(error.diagnostic());
        }
        return messages_ + instances_;
    }

    void add(Instance instance) {
        append_json(instances_, instance);
        instances_ += instance.raw();
        add_sources(instance.values(), 0);
        for (const Value value : instance) {
            if (!arrays_agree(value))
                throw Disagreement("an array differs from the members of " + printable(value.raw()));
        }
    }

    /// As deep as the numbers in the rows of a list.
    void add_sources(const List& values, int depth) {
        for (const Value value : values) {
            instances_.append("|").append(value.raw());
            if (value.is_list() && depth < 2) add_sources(value.as_list(), depth + 1);
        }
    }

    ReadOptions options_;
    std::string messages_;
    std::string instances_;
};

void check_readings(std::string_view bytes, bool recover) {
    const std::size_t piece = 1 + bytes.size() % 61;
    const std::string wanted = Transcript(recover).of_read(bytes, {});
    require_same("the tolerant set", wanted, Transcript(recover).of_read(bytes, {.tries_fast_terminals = false}));
    require_same("slicing", wanted, Transcript(recover).of_read(bytes, {piece}, piece % 8 == 0 ? 3 : 1));
    // A stream learns that an archive is damaged only at its end, and may have failed on the text before.
    if (wanted.starts_with("f: error")) return;
    require_same("streaming", wanted, Transcript(recover).of_stream(bytes, {piece}));
}

/// Hex digits of binaries change case when normalized, so case is left out.
std::string values_by_id(const Model& model) {
    std::map<Id, std::string> lines;
    for (const Instance instance : model) append_json(lines[instance.id()], instance);
    std::string all;
    for (const auto& [id, line] : lines) all += text::to_upper(line);
    return all;
}

bool has_errors(const Model& model) {
    const std::vector<DiagnosticCount>& counts = model.diagnostic_counts();
    return std::any_of(counts.begin(), counts.end(),
                       [](const DiagnosticCount& count) { return count.severity == Severity::error; });
}

void check_normalizing(const Model& model) {
    const std::string normal = model.to_string({.normalize = true});
    const Model again = parse(normal);
    require_same("normalizing", values_by_id(model), values_by_id(again));
    if (!has_errors(model)) require_same("normalizing twice", normal, again.to_string({.normalize = true}));
}

void check_editing(Model& model) {
    const std::string original = model.to_string();
    model.header().set_name("it's");
    for (const Instance instance : model) {
        if (instance.id() % 3 == 0) {
            model.erase(instance);
        } else if (instance.size() > 0) {
            instance.set(instance.index() % instance.size(), {1, "\xC3\xA9"}, Check::syntax);
        }
    }
    try {
        model.create("NEW", {1.5, array_input(std::array{1, -2, 3, 4}, {2, 2})}, Check::syntax);
    } catch (const Error& error) {
        if (error.kind() != ErrorKind::limit) throw;
    }
    // Damage may read differently once its neighbours have changed.
    if (!has_errors(model)) require_same("saving edits", values_by_id(model), values_by_id(parse(model.to_string())));
    while (model.undo()) continue;
    require_same("undoing", original, model.to_string());
}

void check_writing(std::string_view bytes) {
    std::optional<Model> model;
    try {
        model = parse(bytes, {.recover = true, .limits = {.archive_bytes = 1 << 20}});
    } catch (const ReadError&) {
        return;
    }
    const bool is_wide_and_damaged = text::detect_wide_encoding(bytes) && !model->diagnostics().empty();
    if (!bytes.starts_with("PK\3\4") && !is_wide_and_damaged) require_same("writing", bytes, model->to_string());
    check_normalizing(*model);
    check_editing(*model);
}

}  // namespace

std::string find_disagreement(std::string_view bytes) {
    try {
        check_readings(bytes, true);
        check_readings(bytes, false);
        check_writing(bytes);
    } catch (const std::exception& failure) {
        return failure.what();
    }
    return {};
}

}  // namespace ifcstep::test
