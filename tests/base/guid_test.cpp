#include <ifcstep/guid.hpp>

#include <array>
#include <set>
#include <thread>
#include <vector>

#include "support/checks.hpp"

namespace ifcstep::test {

TEST_CASE("a GlobalId is its UUID in base 64") {
    CHECK(guid::compress("01234567-89ab-4cde-8f01-23456789abcd") == "018qLdYQjCtey18qLdYQlD");
    CHECK(guid::compress("{0123456789AB4CDE8F0123456789ABCD}") == "018qLdYQjCtey18qLdYQlD");
    CHECK(guid::expand("018qLdYQjCtey18qLdYQlD") == "01234567-89ab-4cde-8f01-23456789abcd");
    CHECK(guid::compress(std::string(32, '0')) == std::string(22, '0'));
    CHECK(guid::compress(std::string(32, 'f')) == "3$$$$$$$$$$$$$$$$$$$$$");
    CHECK(guid::expand("3$$$$$$$$$$$$$$$$$$$$$") == "ffffffff-ffff-ffff-ffff-ffffffffffff");
}

TEST_CASE("what is no UUID or GlobalId is refused") {
    for (const std::string& uuid : {std::string(), std::string(31, '0'), std::string(33, '0'), std::string(32, 'g')})
        CHECK(contains(failure(ErrorKind::wrong_type, [&] { guid::compress(uuid); }), "32 hex digits"));
    for (const char* global_id : {"", "018qLdYQjCtey18qLdYQl", "018qLdYQjCtey18qLdYQlDx", "418qLdYQjCtey18qLdYQlD",
                                  "018qLdYQjCtey18qLdYQl+", "\xE9zzzzzzzzzzzzzzzzzzzzz"}) {
        CHECK_FALSE(guid::is_valid(global_id));
        CHECK(contains(failure(ErrorKind::wrong_type, [&] { guid::expand(global_id); }), "not a GlobalId"));
    }
}

TEST_CASE("new GlobalIds are of version 4 and differ across threads") {
    std::array<std::vector<std::string>, 4> made;
    std::vector<std::thread> threads;
    threads.reserve(made.size());
    for (std::vector<std::string>& ids : made)
        threads.emplace_back([&ids] {
            while (ids.size() < 250) ids.push_back(guid::make());
        });
    for (std::thread& thread : threads) thread.join();

    std::set<std::string> distinct;
    for (const std::vector<std::string>& ids : made) distinct.insert(ids.begin(), ids.end());
    CHECK(distinct.size() == 1000);
    for (const std::string& global_id : distinct) {
        const std::string uuid = guid::expand(global_id);
        CHECK(uuid[14] == '4');
        CHECK(contains("89ab", uuid.substr(19, 1)));
        CHECK(guid::compress(uuid) == global_id);
    }
}

}  // namespace ifcstep::test
