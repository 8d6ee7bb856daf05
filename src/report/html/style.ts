export const STYLE = `
:root { color-scheme: light dark; --ink: #1c2330; --faint: #566072; --paper: #fff; --panel: #f2f4f8; --rule: #d5dae3; --link: #1f57b8; --bar: #7fa6e8; --good: #1b7040; --bad: #b52a1c; --warn: #8a5d00; --mark: #ffe9a8; }
@media (prefers-color-scheme: dark) { :root { --ink: #e3e7ee; --faint: #a3adbd; --paper: #14181f; --panel: #1f2530; --rule: #37404f; --link: #8db6ff; --bar: #3f69b3; --good: #63cf8f; --bad: #ff8d80; --warn: #ebbd57; --mark: #66520f; } }
* { box-sizing: border-box; }
body { font: 15px/1.45 system-ui, sans-serif; color: var(--ink); background: var(--paper); max-width: 1180px; margin: 0 auto; padding: 12px 16px 64px; overflow-wrap: anywhere; }
header { display: flex; flex-wrap: wrap; gap: 4px 16px; align-items: baseline; justify-content: space-between; }
h1 { font-size: 24px; margin: 8px 0; }
h2 { font-size: 19px; margin: 24px 0 6px; border-bottom: 1px solid var(--rule); }
h3 { font-size: 16px; margin: 16px 0 4px; }
p { margin: 4px 0; }
a { color: var(--link); }
nav a { margin-right: 10px; white-space: nowrap; }
:focus-visible { outline: 2px solid var(--link); outline-offset: 1px; }
.key, small, dl { color: var(--faint); font-size: 13px; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 0 12px; margin: 16px 0; }
dd { grid-column: 2; margin: 0; }
.verdict, .warnings { border-left: 5px solid var(--warn); background: var(--panel); padding: 8px 12px; margin: 12px 0; }
.verdict { font-size: 19px; font-weight: 600; }
.verdict.pass { border-color: var(--good); }
.verdict.fail { border-color: var(--bad); }
.changes { font-size: 17px; }
.ranking { display: grid; grid-template-columns: minmax(0, 1fr); gap: 0 28px; }
.recommendation { grid-column: 1 / -1; margin: 8px 0; padding: 8px 12px; font-size: 16px; background: var(--panel); border-left: 5px solid var(--link); }
@media (min-width: 1000px) { .ranking:has(.costs) { grid-template-columns: minmax(0, 1fr) 400px; } }
@media (max-width: 999px) { .costs { order: 1; } }
.bars { list-style: none; margin: 0 0 8px; padding: 0; max-width: 760px; }
.bars li { display: grid; grid-template-columns: 1fr max-content; gap: 0 12px; margin: 6px 0; font-variant-numeric: tabular-nums; }
.bars p { margin: 2px 0 0; }
.bars a { white-space: nowrap; }
.track, .bars small, .bars p { grid-column: 1 / -1; }
.track { position: relative; height: 16px; background: var(--panel); }
.track i { position: absolute; top: 0; height: 100%; }
.bar { background: var(--bar); }
.bar.baseline { background: var(--rule); }
.bar.published { background: var(--mark); }
.track .whisker { top: 3px; height: 10px; border: solid var(--ink); border-width: 0 2px; background: linear-gradient(var(--ink), var(--ink)) center / 100% 2px no-repeat; }
.chance { border-left: 2px dotted var(--faint); }
.rule { border-left: 2px dashed var(--bad); }
.track .rule { top: -3px; height: 22px; }
.rule-line { stroke: var(--bad); }
.lines { max-width: 760px; }
.lines span { margin-right: 12px; }
.lines i { display: inline-block; height: 15px; margin-right: 6px; vertical-align: -3px; }
.grid { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(330px, 100%), 1fr)); gap: 8px 28px; }
figure { margin: 8px 0; font-size: 13px; }
figcaption { font-weight: 600; font-size: 14px; }
svg { max-width: 100%; height: auto; }
.legend > span { margin-right: 14px; }
ul.legend { margin: 4px 0; padding: 0; list-style: none; }
@media (max-width: 640px) { .rungs svg.wide { display: none; } }
@media (min-width: 641px) { .rungs svg.narrow { display: none; } }
.scroll { overflow-x: auto; margin: 8px 0; }
table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
th, td { padding: 3px 9px; text-align: left; white-space: nowrap; border-bottom: 1px solid var(--rule); }
th { background: var(--panel); white-space: normal; overflow-wrap: normal; }
#filters { display: flex; flex-wrap: wrap; gap: 6px 16px; }
#filters > span { max-width: 100%; }
select, button { font: inherit; max-width: 100%; }
#mistake { max-width: min(260px, 100%); }
.asked { min-width: 260px; white-space: normal; }
.marks > * { display: inline-block; width: 1.2em; font-weight: 600; color: var(--tone); text-align: center; text-decoration: none; }
.right { --tone: var(--good); }
.wrong { --tone: var(--bad); }
.unanswered, .error { --tone: var(--warn); }
.unscored, .unasked { --tone: var(--faint); }
#lost { position: fixed; inset: auto 12px 0; }
dialog { width: min(1180px, 100vw - 12px); max-width: none; max-height: calc(100dvh - 16px); margin-top: 8px; padding: 0 14px 14px; color: inherit; background: var(--paper); border: 1px solid var(--rule); overscroll-behavior: contain; }
dialog::backdrop { background: #0009; }
dialog header { position: sticky; top: 0; z-index: 1; padding: 8px 0; background: var(--paper); border-bottom: 1px solid var(--rule); }
dialog h2 { margin: 0 auto 0 0; border: 0; font-size: 15px; }
dialog a { text-decoration: none; }
a[aria-disabled=true] { color: var(--faint); opacity: 0.6; cursor: default; }
kbd { padding: 0 4px; font-size: 11px; border: 1px solid var(--rule); border-radius: 3px; }
#rounds { display: flex; flex-wrap: wrap; gap: 4px; margin: 8px 0; font-size: 13px; }
#rounds a { margin: 0; padding: 2px 8px; border: 1px solid var(--rule); border-radius: 4px; white-space: normal; }
#rounds [aria-current] { color: var(--ink); background: var(--panel); border-color: var(--ink); font-weight: 600; }
#round { display: grid; grid-template-columns: minmax(0, 5fr) minmax(0, 6fr); grid-template-rows: auto auto 1fr; gap: 0 16px; align-items: start; }
.grounds { grid-area: 2 / 2 / 4; margin-bottom: 8px; }
.question { grid-column: 1 / -1; margin: 4px 0 10px; font-size: 18px; }
.answer { margin-bottom: 8px; padding: 6px 10px; font-size: 14px; background: var(--panel); border-left: 4px solid var(--tone); }
h4 { margin: 0; font-size: 15px; }
.outcome, .gold h4 { color: var(--tone); font-weight: 600; }
.steps { margin: 2px 0; padding-left: 22px; }
summary { padding: 2px 0; color: var(--link); font-size: 13px; cursor: pointer; }
pre { margin: 4px 0; padding: 4px 8px; max-height: 360px; overflow-y: auto; font-size: 12.5px; white-space: pre-wrap; background: var(--paper); }
.reply { max-height: 150px; }
.earlier { margin-left: 12px; }
.events { overflow-x: auto; font-size: 13px; }
.row { display: flex; flex-wrap: wrap; align-items: center; gap: 0 6px; padding: 2px 4px; color: var(--faint); border-left: 4px solid transparent; }
.number { flex: none; min-width: 2ch; text-align: right; font-variant-numeric: tabular-nums; }
.decisive .number { font-weight: 600; }
.label { flex: 1 1 130px; }
.slots { display: flex; gap: 2px; margin-left: auto; }
.slot { flex: none; width: calc(var(--letters) * 1ch + 12px); height: 21px; text-align: center; white-space: nowrap; border: 1px solid var(--rule); background: var(--paper); }
.head .slot { color: var(--ink); border-color: transparent; }
.look .slot { border-style: dashed; }
.decisive { margin: 2px 0; color: var(--ink); background: var(--panel); border-color: var(--link); }
.decisive .slot { border-color: var(--faint); }
.own { color: var(--ink); }
.decisive .own { background: var(--mark); }
.stretch > summary { padding-left: 14px; }
@media (max-width: 820px) {
  #round { display: block; }
  dialog { padding: 0 8px 8px; }
  dialog header { gap: 0 16px; }
  dialog header nav { display: flex; width: 100%; align-items: baseline; justify-content: space-between; }
  .events { font-size: 12px; }
  .slot { width: calc(var(--letters) * 1ch + 6px); }
  .games thead, .games td:empty { display: none; }
  .games, .games tbody, .games tr, .games td { display: block; }
  .games tr { padding: 4px 0; border-bottom: 1px solid var(--rule); }
  .games td { padding: 1px 0; border: 0; white-space: normal; }
  .games td[data-model]:not(:empty) { display: flex; flex-wrap: wrap; gap: 0 10px; }
  .games td[data-model]::before { content: attr(data-model); flex: 0 0 calc(100% - 12 * 1.2em - 10px); color: var(--faint); }
  .games.of-questions td[data-model]::before { flex-basis: calc(100% - 1.2em - 12px); }
  .evidence :is(th, td) { padding: 3px 4px; white-space: normal; overflow-wrap: normal; }
}
@media (hover: none) { kbd { display: none; } }
`;
