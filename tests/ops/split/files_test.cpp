#include <ifcstep/split.hpp>

#include <cstdint>
#include <filesystem>

#include "ops/split/file_names.hpp"
#include "ops/split/plans.hpp"

namespace ifcstep::test::parts {

TEST_CASE("split: file names are safe on every system") {
    const auto name_for = [](std::string_view title) { return splitting::FileNames().take(title); };
    CHECK(name_for("T/FDN") == "T_FDN.ifc");
    CHECK(name_for(R"(../..\a:b?"<|>*)") == "_.._.._a_b______.ifc");
    CHECK(name_for(std::string_view("a\0\n\xFF\xE2\x80\xAE", 7)) == "a____.ifc");
    for (const char* nothing : {"", "..", " . "}) CHECK(name_for(nothing) == "unnamed.ifc");
    CHECK(name_for(" Attic. ") == "Attic.ifc");
    for (const std::string odd : {"-1 Cellar", "CON", "nul.txt", "Aux .a", "com1", "LPT\xC2\xB2"})
        CHECK(name_for(odd) == '_' + odd + ".ifc");
    for (const std::string usual : {"Console", "com10", "\xE5\xB1\x8B\xE4\xB8\x8A"})
        CHECK(name_for(usual) == usual + ".ifc");

    std::string euros;
    for (int count = 0; count < 200; ++count) euros += "\xE2\x82\xAC";
    CHECK(name_for(euros) == euros.substr(0, 102) + ".ifc");
}

TEST_CASE("split: file names differ by more than case and normalisation") {
    const auto is_numbered = [](std::string_view first, std::string_view second) {
        splitting::FileNames names;
        names.take(first);
        return names.take(second).ends_with(" (2).ifc");
    };
    CHECK(is_numbered("Attic", "ATTIC."));
    CHECK(is_numbered("\xC3\x89tage", "e\xCC\x81tage"));
    CHECK(is_numbered("Ma\xC3\x9F", "MASS"));
    // Cyrillic in both cases; a Hangul syllable and a voiced kana, whole and in pieces.
    CHECK(is_numbered("\xD0\xAD\xD0\x99", "\xD1\x8D\xD0\xB8\xCC\x86"));
    CHECK(is_numbered("\xEC\xB8\xB5", "\xE1\x84\x8E\xE1\x85\xB3\xE1\x86\xBC"));
    CHECK(is_numbered("\xE3\x82\xAC", "\xE3\x82\xAB\xE3\x82\x99"));
    CHECK(!is_numbered("\xD0\xAD", "\xD0\x9A"));

    splitting::FileNames names;
    std::string taken;
    for (const char* title : {"A (2)", "A", "a", "A (3)"}) taken += names.take(title);
    CHECK(taken == "A (2).ifcA.ifca (3).ifcA (3) (2).ifc");
}

TEST_CASE("split: writing replaces the files of the parts, and leaves the others") {
    const Model model = tower();
    const SplitPlan plan = split(model, "storey");
    const ScratchFolder folder;
    write_file(folder / "First floor.ifc", "old");
    write_file(folder / "Cellar.ifc", "other");

    const SplitReport foreseen = plan.write(folder.path(), {.dry_run = true});
    CHECK(file_text(folder / "First floor.ifc") == "old");
    CHECK(to_string(plan.write(folder.path())) == to_string(foreseen));
    CHECK(
        to_string(foreseen).ends_with("changed: replaces First floor.ifc\n"
                                      "warning: Cellar.ifc is in the folder too, but is no part\n"));
    CHECK(file_text(folder / "First floor.ifc") == plan.model(1).to_string());
    CHECK(file_text(folder / "Cellar.ifc") == "other");
    CHECK(folder.count_files() == 3);
}

TEST_CASE("split: after a failure the folder is as it was") {
    const Model model = tower();
    const SplitPlan plan = split(model, "storey");
    const ScratchFolder folder;
    const Progress cancel_late = [](std::uint64_t done, std::uint64_t total) { return done < total; };
    failure(ErrorKind::cancelled, [&] { plan.write(folder / "new/deeper", {.progress = cancel_late}); });
    CHECK(folder.count_files() == 0);

    write_file(folder / "Ground floor.ifc", "old");
    failure(ErrorKind::cancelled, [&] { plan.write(folder.path(), {.progress = cancel_late}); });
    failure(ErrorKind::io, [&] { plan.write(folder / "Ground floor.ifc"); });
    CHECK(folder.count_files() == 1);

    // The first file is in its place already when the second cannot go there.
    const Progress block_second = [&](std::uint64_t done, std::uint64_t total) {
        if (done == total) std::filesystem::create_directory(folder / "First floor.ifc");
        return true;
    };
    failure(ErrorKind::io, [&] { plan.write(folder.path(), {.progress = block_second}); });
    CHECK(file_text(folder / "Ground floor.ifc") == "old");
    CHECK(folder.count_files() == 2);
}

TEST_CASE("split: no part replaces the model itself") {
    const ScratchFolder folder;
    tower().write(folder / "First floor.ifc");
    const Model model = read(folder / "First floor.ifc");
    failure(ErrorKind::refused, [&] { split(model, "storey").write(folder.path()); });
    CHECK(folder.count_files() == 1);
    CHECK(split(model, "building").write(folder.path()).warnings.empty());
}

}  // namespace ifcstep::test::parts
