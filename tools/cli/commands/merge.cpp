#include <ifcstep/file_path.hpp>
#include <ifcstep/merge.hpp>

#include <filesystem>
#include <map>
#include <set>

#include "model_output.hpp"

namespace ifcstep::cli {
namespace {

class Merge : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.input("BASE", base_, "The model that both began with; an empty file if there is none");
        arguments.input("OURS", ours_, "Our version, whose text is kept");
        arguments.input("THEIRS", theirs_, "Their version, whose changes are brought in");
        arguments.option("--prefer", "ours|theirs", prefer_, "Whose change is kept at a conflict (default: ours)");
        for (const MergeSide side : {MergeSide::ours, MergeSide::theirs}) {
            arguments.repeated(
                "--take-" + std::string(to_string(side)), "OBJECT",
                [this, side](const std::string& word) { choices_.emplace_back(word, side); },
                "Resolve the conflicts of a GlobalId or an id this way; OBJECT:ATTRIBUTE resolves one");
        }
        arguments.option("--renumber", "ours|theirs", renumber_,
                         "Whose new ids give way where they clash (default: theirs)");
        output_.declare(arguments);
    }

    Exit run(Console& console) override {
        output_.check();
        MergeOptions options{.prefer = side_named(prefer_, "--prefer", MergeSide::ours),
                             .renumber = side_named(renumber_, "--renumber", MergeSide::theirs),
                             .resolve = [this](const MergeConflict& conflict) { return resolve(conflict); }};
        for (const auto& [word, side] : choices_) {
            const std::string name = word.starts_with('#') ? word.substr(1) : word;
            require_usage(sides_.emplace(name, side).first->second == side, word + " is to be taken from both sides");
        }
        const MergeResult result = merge_files(console, options);
        for (const auto& [name, side] : sides_) {
            if (!used_.contains(name)) throw Error(ErrorKind::not_found, "no conflict is about " + name);
        }
        return output_.finish(console, result.model, result.report);
    }

private:
    /// The inputs are let go before the result is saved, which may be in the place of one.
    MergeResult merge_files(Console& console, MergeOptions options) const {
        const Model ours = console.open(ours_);
        const Model theirs = console.open(theirs_);
        const Model base = is_empty_file(base_) ? ours.subset({}) : console.open(base_);
        options.progress = console.progress("merging");
        return merge(base, ours, theirs, options);
    }

    static MergeSide side_named(const std::optional<std::string>& word, const std::string& flag, MergeSide otherwise) {
        require_usage(!word || word == "ours" || word == "theirs", flag + " takes ours or theirs");
        return !word ? otherwise : word == "ours" ? MergeSide::ours : MergeSide::theirs;
    }

    /// Git gives one where both sides have added the file.
    static bool is_empty_file(const std::string& path) {
        std::error_code failure;
        return path == "/dev/null" || std::filesystem::file_size(path_from_utf8(path), failure) == 0;
    }

    /// A choice for one attribute beats that for its object.
    std::optional<MergeSide> resolve(const MergeConflict& conflict) {
        std::optional<MergeSide> side;
        for (const std::string& suffix : {std::string(), ':' + conflict.attribute}) {
            for (const std::string& object : {conflict.global_id, std::to_string(conflict.id.value_or(0))}) {
                const auto found = object.empty() ? sides_.end() : sides_.find(object + suffix);
                if (found == sides_.end()) continue;
                side = found->second;
                used_.insert(found->first);
            }
        }
        return side;
    }

    std::string base_;
    std::string ours_;
    std::string theirs_;
    std::optional<std::string> prefer_;
    std::optional<std::string> renumber_;
    std::vector<std::pair<std::string, MergeSide>> choices_;
    std::map<std::string, MergeSide> sides_;
    std::set<std::string> used_;
    ModelOutput output_;
};

const Registration<Merge> merge_command("merge", "Bring the changes of one version of a model into another");

}  // namespace
}  // namespace ifcstep::cli
