export const STYLE = `
body { font: 15px/1.45 system-ui, sans-serif; color: #1c2330; background: #fff; max-width: 1240px; margin: 0 auto; padding: 16px 24px 64px; }
h2 { margin-top: 36px; border-bottom: 1px solid #d5dae3; }
h3 { margin: 20px 0 6px; overflow-wrap: anywhere; }
p { margin: 6px 0; overflow-wrap: anywhere; }
nav a { margin-right: 16px; }
svg { max-width: 100%; height: auto; }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
th, td { padding: 3px 9px; text-align: left; white-space: nowrap; border-bottom: 1px solid #e4e8ee; }
th { background: #f3f5f8; }
.cards { display: flex; flex-wrap: wrap; gap: 0 32px; }
.cards section { max-width: 100%; }
.cards section:last-child { flex-basis: 100%; }
select { font: inherit; max-width: 100%; margin: 0 16px 12px 4px; }
.row { display: flex; align-items: center; margin: 2px 0; font-size: 13px; }
.label { flex: 0 0 330px; }
.slot { flex: 0 0 38px; height: 20px; margin-right: 2px; text-align: center; border: 1px solid #9aa5b5; background: #f3f5f8; }
.slot:empty { background: #fff; }
.slot.number { border-color: transparent; background: none; font-weight: 600; }
.head { position: sticky; top: 0; background: #fff; }
.look { color: #5d6878; }
.look .label { padding-left: 20px; box-sizing: border-box; font-style: italic; }
.look .slot { border: 1px dashed #c3cad5; background: #fff; }
.look .slot.own { background: #ffe9a8; color: #1c2330; font-weight: 600; }
.question { margin: 8px 0; padding: 8px 12px; max-width: 860px; border-left: 4px solid #8a94a3; background: #f3f5f8; }
.question .label { flex-basis: 314px; padding: 0; }
.right { border-color: #2e8b57; background: #eef8f1; }
.wrong { border-color: #c0392b; background: #fcf0ee; }
.unanswered { border-color: #c98a00; background: #fdf6e3; }
pre { margin: 4px 0 0; white-space: pre-wrap; overflow-wrap: anywhere; max-height: 280px; overflow-y: auto; }
.reply { padding: 6px 8px; background: #fff; }
`;
