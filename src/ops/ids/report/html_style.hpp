#pragma once

#include <string_view>

namespace ifcstep::ops::reporting {

/// Every colour of text has a contrast of 4.5 or more, and stands beside a word that says the same.
inline constexpr std::string_view page_style = R"css(
:root { --ink: #1c2430; --faint: #5a6472; --rule: #d7dce2; --shade: #f4f6f8; color-scheme: light }
.pass { --tint: #14632e; --wash: #e4f4e8 }
.fail { --tint: #a81c1c; --wash: #fcebea }
.idle { --tint: #4a5462; --wash: #eceff2 }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact }
body { max-width: 72rem; margin: 0 auto; padding: 2rem 1.5rem; color: var(--ink); background: #fff;
  font: 1rem/1.5 system-ui, "Segoe UI", Roboto, Arial, sans-serif; overflow-wrap: anywhere }
h1 { margin: 0; font-size: 2rem; line-height: 1.2 }
h2 { margin: 2.5rem 0 .75rem; font-size: 1.4rem; line-height: 1.3 }
h3 { margin: 0 0 .4rem; font-size: 1.15rem; line-height: 1.35 }
h4 { margin: 0; font-size: 1rem; font-weight: 600 }
p { margin: .4rem 0 }
a { color: #174f9e }
.faint, dt, th, footer { color: var(--faint) }
.prose, dd { white-space: pre-line }
/* A value may fail only for a doubled space. */
h4, .group, .objects td { white-space: pre-wrap }
.verdict { margin: 1.25rem 0; padding: .9rem 1.25rem; border-left: .4rem solid var(--tint); background: var(--wash) }
.verdict b { color: var(--tint); font-size: 1.3rem }
.badge { display: inline-block; min-width: 4.6rem; margin-right: .4rem; padding: .05rem .5rem; border-radius: .3rem;
  color: var(--tint); background: var(--wash); font-size: .85rem; font-weight: 600; line-height: 1.6;
  text-align: center; white-space: nowrap; vertical-align: .08em }
table { width: 100%; border-collapse: collapse }
th, td { padding: .35rem .75rem .35rem 0; border-bottom: 1px solid var(--rule); text-align: left; vertical-align: top }
th { font-size: .8rem; font-weight: 600; white-space: nowrap }
.summary td:first-child { width: 1% }
.summary .count { width: 1%; padding-left: .75rem; text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums }
.summary .share { width: 11rem; padding: .35rem 0 .35rem 1rem; white-space: nowrap }
.bar { display: inline-block; width: 6rem; height: .55rem; margin-right: .5rem; background: #e9b3af }
.bar span { display: block; height: 100%; background: #237a3f }
.cards { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(22rem, 100%), 1fr)); gap: 1rem; margin: 1.5rem 0 }
.cards section { padding: 1rem 1.25rem; border-radius: .4rem; background: var(--shade) }
dl { display: grid; grid-template-columns: 7.5rem 1fr; gap: .15rem .75rem; margin: .4rem 0 }
dd { margin: 0 }
.specification { margin: 1rem 0; padding: 1rem 1.25rem; border: 1px solid var(--rule); border-left: .3rem solid var(--tint) }
.requirement { margin-top: .9rem; padding-top: .75rem; border-top: 1px solid var(--rule) }
.requirement h4 .faint { font-weight: 400 }
.group { margin: .8rem 0 0 }
.group b { color: var(--tint) }
.objects { table-layout: fixed; margin-top: .2rem; font-size: .85rem }
.objects th, .objects td { padding-top: .2rem; padding-bottom: .2rem }
.objects th:nth-child(2) { width: 12.5rem }
.objects th:nth-child(3) { width: 12rem }
.objects th:nth-child(4) { width: 11.5rem }
.outcomes th:nth-child(2) { width: 11rem }
.outcomes th:nth-child(4) { width: 9.5rem }
.objects td:nth-child(3) { font: .8rem/1.6 ui-monospace, Consolas, monospace }
summary { padding: .35rem 0; color: #174f9e; font-size: .9rem; cursor: pointer }
.left-out { font-size: .9rem; font-style: italic }
footer { margin-top: 2.5rem; padding-top: 1rem; border-top: 1px solid var(--rule); font-size: .85rem }
@media screen and (max-width: 56rem) {
  .objects thead { display: none }
  .objects, .objects tbody { display: block }
  .objects tr { display: flex; flex-wrap: wrap; gap: 0 .75rem; padding: .35rem 0; border-bottom: 1px solid var(--rule) }
  .objects td { padding: 0; border: 0; color: var(--faint) }
  .objects td:first-child, .objects td:nth-child(5) { width: 100%; color: var(--ink) }
  .objects td:first-child { font-weight: 600 }
  .objects td:empty { display: none }
}
@media screen and (max-width: 40rem) {
  body { padding: 1rem .75rem }
  h1 { font-size: 1.5rem }
  .summary { font-size: .9rem }
  .summary .share { display: none }
  .summary .badge { min-width: 0; margin: 0; padding: .05rem .3rem }
  .summary .count { padding: .35rem 0 .35rem .6rem }
  .specification, .cards section { padding: .75rem }
  .specification dl { display: block }
  .specification dt { margin-top: .3rem; font-size: .8rem }
}
@media print {
  @page { margin: 15mm }
  html { font-size: 9pt }
  body { max-width: none; padding: 0 }
  a, summary { color: inherit; text-decoration: none }
  h2, h3, h4, .group { break-after: avoid }
  tr, .cards section, .verdict, .specification:not(.fail) { break-inside: avoid }
  .outcomes th:nth-child(2) { width: 7.5rem }
  .outcomes th:nth-child(4) { width: 6rem }
  summary { list-style: none; font-style: italic }
  details:not([open]) summary::after { content: ", listed in the electronic version" }
}
)css";

}  // namespace ifcstep::ops::reporting
