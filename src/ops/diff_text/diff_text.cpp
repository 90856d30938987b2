#include <ifcstep/diff_text.hpp>

#include <algorithm>
#include <memory>
#include <optional>

#include "base/byte_source.hpp"
#include "base/in_order.hpp"
#include "base/text/concat.hpp"
#include "ops/diff_text/facts.hpp"
#include "ops/diff_text/remainder.hpp"
#include "ops/diff_text/words.hpp"

namespace ifcstep {
namespace describing {
namespace {

void append_subjects(std::string& out, const Subjects& subjects, const Phrases& phrases, ifc::StepCounter& steps) {
    constexpr std::size_t subjects_in_task = 64;
    const std::vector<Subject>& all = subjects.all();
    const Facts facts(subjects, phrases);
    io::make_in_order<std::string>((all.size() + subjects_in_task - 1) / subjects_in_task,
                                   detail::Access::store(subjects.graph().model()).threads,
                                   [&](std::size_t task, std::string& lines, unsigned) {
                                       lines.clear();
                                       const std::size_t limit = std::min(all.size(), (task + 1) * subjects_in_task);
                                       for (std::size_t next = task * subjects_in_task; next < limit; ++next) {
                                           if (next == 0 || all[next].key != all[next - 1].key)
                                               facts.append_lines(lines, all[next]);
                                       }
                                   },
                                   [&](std::size_t, const std::string& lines) {
                                       out += lines;
                                       steps.count(subjects_in_task);
                                   });
}

std::string text_of_model(const Model& model, const Progress& progress) {
    ifc::StepCounter steps(progress, model.size() + model.size() / 8 + 1);
    steps.report();
    const Graph graph(model, Matching::global_id);
    const Subjects subjects(graph, steps);
    Contents contents(subjects, steps);
    for (const Subject& subject : subjects.all()) contents.digest_of(subject.instance);
    const Phrases phrases(subjects, contents);

    std::string out;
    append_header(out, model);
    append_subjects(out, subjects, phrases, steps);
    append_unused(out, graph, contents, phrases);
    append_surroundings(out, model, phrases);
    detail::Access::store(model).source.require_unchanged();
    steps.finish();
    return out;
}

std::string text_of_other_file(const std::filesystem::path& path, std::string_view reason) {
    constexpr std::size_t step_bytes = std::size_t{1} << 16U;
    const std::unique_ptr<io::ByteSource> file = io::bytes_of_file(path);
    std::string content;
    std::string step(step_bytes, '\0');
    while (const std::size_t count = file->read(step.data(), step.size())) content.append(step, 0, count);
    // Git stands an empty file in for one that is not there.
    if (content.empty()) return {};
    std::string out = text::concat("Not a model: ", printable(reason), '\n');
    if (content.find('\0') == std::string::npos) {
        append_raw_lines(out, "text", content);
    } else {
        out += text::concat("  content: ", content.size(), " bytes ", digest_text(hash_of_text(content)), '\n');
    }
    return out;
}

}  // namespace
}  // namespace describing

std::string diff_text(const Model& model, const Progress& progress) {
    return io::within_memory([&] { return describing::text_of_model(model, progress); });
}

std::string diff_text(const std::filesystem::path& path, const ReadOptions& options) {
    ReadOptions lenient = options;
    lenient.recover = true;
    lenient.strict = false;
    std::optional<Model> model;
    try {
        model = read(path, lenient);
    } catch (const ReadError& error) {
        // The whole message would hold the name of git's temporary file.
        return io::within_memory([&] { return describing::text_of_other_file(path, error.diagnostic().message); });
    }
    return diff_text(*model, options.progress);
}

}  // namespace ifcstep
