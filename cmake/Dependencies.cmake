# The libraries that ifcstep uses. Each becomes a target: ifcstep_Boost, ifcstep_libdeflate and so on.
# A checksum is that of Debian's archive. The makers' archives are trusted for coming over HTTPS.

set(IFCSTEP_FETCH MISSING CACHE STRING "Which libraries to fetch: those that are MISSING, ALWAYS all, or NEVER any")
set_property(CACHE IFCSTEP_FETCH PROPERTY STRINGS MISSING ALWAYS NEVER)
if(NOT IFCSTEP_FETCH MATCHES "^(MISSING|ALWAYS|NEVER)$")
  message(FATAL_ERROR "IFCSTEP_FETCH is ${IFCSTEP_FETCH}, and must be MISSING, ALWAYS or NEVER")
endif()
set(IFCSTEP_DEBIAN_MIRROR "$ENV{IFCSTEP_DEBIAN_MIRROR}" CACHE STRING "Fetch from this mirror of Debian and nowhere else")
set(IFCSTEP_DOWNLOADS "$ENV{IFCSTEP_DOWNLOADS}" CACHE PATH "Where fetched sources are kept; builds can share it")
if(NOT IFCSTEP_DOWNLOADS)
  set(IFCSTEP_DOWNLOADS ${PROJECT_BINARY_DIR}/downloads)
endif()

include(${CMAKE_CURRENT_LIST_DIR}/FindOrFetch.cmake)
find_package(Threads REQUIRED)

# Boost's own package knows of versioned folders, and of the copy that an enclosing project chose.
if(NOT CMAKE_CROSSCOMPILING AND NOT IFCSTEP_FETCH STREQUAL "ALWAYS")
  find_package(Boost 1.81 CONFIG QUIET)
endif()
ifcstep_dependency(Boost HEADER boost/version.hpp VERSION_MACROS BOOST_LIB_VERSION MINIMUM 1.81 HINTS ${Boost_INCLUDE_DIRS}
  APT libboost-dev BREW boost VCPKG boost-container boost-smart-ptr boost-spirit boost-unordered boost-uuid
  VERSION 1.81.0 INCLUDE . NOTICE LICENSE_1_0.txt
  URL https://archives.boost.io/release/1.81.0/source/boost_1_81_0.tar.bz2
  URL_FILES boost_1_81_0/boost boost_1_81_0/LICENSE_1_0.txt
  DEBIAN b/boost1.81/boost1.81_1.81.0.orig.tar.xz
  DEBIAN_FILES boost/libs/*/include/boost boost/LICENSE_1_0.txt
  DEBIAN_SHA256 449afecf5ef98edc0a46826cde6af98d1fb95c2e92962fa8c9e3eb1e8a2928ec)

ifcstep_dependency(fast_float HEADER fast_float/fast_float.h
  APT libfast-float-dev BREW fast_float VCPKG fast-float
  VERSION 8.0.0 INCLUDE include NOTICE LICENSE-MIT
  URL https://github.com/fastfloat/fast_float/archive/refs/tags/v8.0.0.tar.gz
  DEBIAN f/fast-float/fast-float_8.0.0.orig.tar.gz
  DEBIAN_SHA256 f312f2dc34c61e665f4b132c0307d6f70ad9420185fa831911bc24408acf625d)

ifcstep_dependency(libdeflate HEADER libdeflate.h VERSION_MACROS LIBDEFLATE_VERSION_STRING MINIMUM 1.14
  LIBRARY deflate deflatestatic
  APT libdeflate-dev BREW libdeflate VCPKG libdeflate
  VERSION 1.23 INCLUDE . NOTICE COPYING
  URL https://github.com/ebiggers/libdeflate/archive/refs/tags/v1.23.tar.gz
  DEBIAN libd/libdeflate/libdeflate_1.23.orig.tar.gz
  DEBIAN_SHA256 1ab18349b9fb0ce8a0ca4116bded725be7dcbfa709e19f6f983d99df1fb8b25f)

ifcstep_dependency(expat HEADER expat.h LIBRARY expat libexpat libexpatMD
  APT libexpat1-dev BREW expat VCPKG expat
  VERSION 2.8.3 INCLUDE expat/lib NOTICE COPYING
  URL https://github.com/libexpat/libexpat/archive/refs/tags/R_2_8_3.tar.gz
  DEBIAN e/expat/expat_2.8.3.orig.tar.gz
  DEBIAN_SHA256 533659a16e0184035a99fd8e783f1ad61a887a7bf8586a8681740b9d7ed42389)

# Later releases serve too, if they are installed; but they need Abseil, which is far larger than RE2.
ifcstep_dependency(re2 HEADER re2/re2.h LIBRARY re2
  APT libre2-dev BREW re2 VCPKG re2
  VERSION 2022-06-01 INCLUDE . NOTICE LICENSE
  URL https://github.com/google/re2/archive/refs/tags/2022-06-01.tar.gz
  DEBIAN r/re2/re2_20220601+dfsg.orig.tar.xz
  DEBIAN_SHA256 3bc61251da3b0b97be40a8a127818c517c62516e4eda11fc901d29496663df54)

if(IFCSTEP_COMMAND)
  ifcstep_dependency(CLI11 HEADER CLI/Version.hpp VERSION_MACROS CLI11_VERSION MINIMUM 2.1
    APT libcli11-dev BREW cli11 VCPKG cli11
    VERSION 2.4.1 INCLUDE include NOTICE LICENSE
    URL https://github.com/CLIUtils/CLI11/archive/refs/tags/v2.4.1.tar.gz
    DEBIAN c/cli11/cli11_2.4.1+ds.orig.tar.xz
    DEBIAN_SHA256 0b8fbf2398875f15f30a675c7f412123a2aaa38df2863e991de72004fd5f1292)

  ifcstep_dependency(spdlog HEADER spdlog/version.h VERSION_MACROS SPDLOG_VER_MAJOR SPDLOG_VER_MINOR MINIMUM 1.10
    APT libspdlog-dev BREW spdlog VCPKG spdlog
    VERSION 1.15.2 INCLUDE include NOTICE LICENSE
    URL https://github.com/gabime/spdlog/archive/refs/tags/v1.15.2.tar.gz
    DEBIAN s/spdlog/spdlog_1.15.2+ds.orig.tar.xz
    DEBIAN_SHA256 47c34d1efd947b6b81fe514dc772a8fb7c3a781050f7b19c09099575c16f6d5f)

  # spdlog's makers bundle fmt with it, and packagers take it out.
  if(EXISTS ${spdlog_include}/spdlog/fmt/bundled/format.h)
    file(GLOB fmt_license ${spdlog_include}/spdlog/fmt/bundled/*license*)
    ifcstep_add_notice(fmt ${fmt_license})
  elseif(TARGET ifcstep_spdlog)
    ifcstep_dependency(fmt HEADER fmt/format.h
      APT libfmt-dev BREW fmt VCPKG fmt
      VERSION 10.1.1 INCLUDE include NOTICE LICENSE*
      URL https://github.com/fmtlib/fmt/archive/refs/tags/10.1.1.tar.gz
      DEBIAN f/fmtlib/fmtlib_10.1.1+ds1.orig.tar.gz
      DEBIAN_SHA256 7000f214d2628f04174822f8048c573f1608194408d7931121595a03f1c18a17)
    target_link_libraries(ifcstep_spdlog INTERFACE ifcstep_fmt)
    target_compile_definitions(ifcstep_spdlog INTERFACE SPDLOG_FMT_EXTERNAL FMT_HEADER_ONLY)
    # Newer versions of Clang reject the way in which this fmt checks its formats at compile time.
    if(fmt_source AND CMAKE_CXX_COMPILER_ID MATCHES "Clang")
      target_compile_definitions(ifcstep_spdlog INTERFACE FMT_CONSTEVAL=)
    endif()
  endif()
endif()

if(IFCSTEP_TESTS)
  ifcstep_dependency(doctest NOT_SHIPPED HEADER doctest/doctest.h MINIMUM 2.4.9
    VERSION_MACROS DOCTEST_VERSION_MAJOR DOCTEST_VERSION_MINOR DOCTEST_VERSION_PATCH
    APT doctest-dev BREW doctest VCPKG doctest
    VERSION 2.4.11 INCLUDE . NOTICE LICENSE.txt
    URL https://github.com/doctest/doctest/archive/refs/tags/v2.4.11.tar.gz
    DEBIAN d/doctest/doctest_2.4.11.orig.tar.gz
    DEBIAN_SHA256 632ed2c05a7f53fa961381497bf8069093f0d6628c5f26286161fbd32a560186)
endif()

ifcstep_report_missing()
include(${CMAKE_CURRENT_LIST_DIR}/Linking.cmake)
