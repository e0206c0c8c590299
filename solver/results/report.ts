import { escapeMarkup as text } from './markup.ts';

export interface ReportFigure {
  title: string;
  /** A `data:` address. */
  image: string;
  keys: { label: string; color: string }[];
  facts: { label: string; value: string }[];
  note?: string;
}

export interface Report {
  title: string;
  subtitle: string;
  description?: string;
  cautions: string[];
  /** The first row is the heading. */
  results: string[][];
  comparison?: string[][];
  figures: ReportFigure[];
  setup: ReportFigure['facts'];
  caseText: string;
}

const STYLE = `
body { max-width: 900px; margin: 40px auto; padding: 0 24px; color: #1b2029; font: 14px/1.5 system-ui, sans-serif;
  font-variant-numeric: tabular-nums; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 26px; }
h2, summary { margin: 32px 0 10px; font-size: 16px; font-weight: 600; }
header p, dt, th { color: #5c6573; font-weight: 400; }
header p { margin: 4px 0; }
section { break-inside: avoid; }
img { display: block; max-width: 100%; border: 1px solid #dcdfe5; border-radius: 6px; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: 6px 8px; border-bottom: 1px solid #dcdfe5; text-align: right; }
td[colspan] { text-align: left; }
td:not([colspan], :first-child) { white-space: nowrap; }
th, td:first-child { overflow-wrap: break-word; }
th:first-child, td:first-child { padding-left: 0; text-align: left; }
dl { display: grid; grid-template-columns: repeat(auto-fill, minmax(160px, 1fr)); gap: 10px 20px; }
dd { margin: 0; }
.key { margin-right: 18px; }
.caution { padding: 8px 12px; border-radius: 6px; background: #fdf3e1; }
pre { padding: 12px; border-radius: 6px; background: #f4f5f7; font-size: 12px; white-space: pre-wrap; }`;

const each = <Item>(items: Item[], write: (item: Item) => string): string => items.map(write).join('');

const caution = (message: string): string => `<p class="caution">${text(message)}</p>`;

const factList = (facts: Report['setup']): string =>
  `<dl>${each(facts, ({ label, value }) => `<div><dt>${text(label)}</dt><dd>${text(value)}</dd></div>`)}</dl>`;

/** The last cell of a short row fills it. */
function table([heading, ...rows]: string[][]): string {
  if (!heading) return '';
  const dataRow = (cells: string[]): string =>
    cells
      .map(
        (cell, column) =>
          `<td${column === cells.length - 1 && cells.length < heading.length ? ` colspan="${heading.length - column}"` : ''}>${text(cell)}</td>`,
      )
      .join('');
  return `<table><tr>${each(heading, (cell) => `<th>${text(cell)}</th>`)}</tr>${each(rows, (cells) => `<tr>${dataRow(cells)}</tr>`)}</table>`;
}

const figure = ({ title, image, keys, facts, note }: ReportFigure): string => `<section>
<h2>${text(title)}</h2>
<img alt="${text(title)}" src="${text(image)}">
<p>${each(keys, ({ label, color }) => `<span class="key"><b style="color: ${text(color)}">●</b> ${text(label)}</span>`)}</p>
${factList(facts)}${note ? caution(note) : ''}
</section>`;

/** One HTML file that needs no other. Every piece of text is escaped, and its policy lets nothing run or load. */
export const reportHtml = (report: Report): string => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${text(report.title)}</title>
<style>${STYLE}</style>
<header><h1>${text(report.title)}</h1><p>${text(report.subtitle)}</p></header>
<p>${text(report.description ?? '')}</p>
${each(report.cautions, caution)}
${table(report.results)}
${report.comparison ? `<h2>Comparison of methods</h2>${table(report.comparison)}` : ''}
${each(report.figures, figure)}
<section><h2>Set-up</h2>${factList(report.setup)}</section>
<details><summary>Case file</summary><pre>${text(report.caseText)}</pre></details>
</html>
`;
