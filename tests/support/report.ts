// Runs the cases behind a generated page of the docs, and rewrites their sections of it.
//
// A case is { name, title, method, run }. `run` returns { skipped: 'why' }, or any of { grid, checks, table, plots }.
// A check is { quantity, ours, reference, source, passed }; one with no `passed` is there for information.
// A table is rows of text or numbers, with the header first.

import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { formatDuration } from '../../solver/cli/progress-bar.ts';
import { machine } from './machine.ts';
import { plot } from './plot.ts';

const DOCS = join(import.meta.dirname, '../../docs');

export const between = (quantity, ours, low, high, source) => ({
  quantity,
  ours,
  reference: `${low} to ${high}`,
  source,
  passed: ours >= low && ours <= high,
});
export const below = (quantity, ours, limit, source) => ({
  quantity,
  ours,
  reference: `below ${limit}`,
  source,
  passed: ours < limit,
});
export const atLeast = (quantity, ours, limit, source) => ({
  quantity,
  ours,
  reference: `at least ${limit}`,
  source,
  passed: ours >= limit,
});
export const noted = (quantity, ours, reference = '', source = '') => ({ quantity, ours, reference, source });
export const within = (quantity, ours, expected, percent, source) => ({
  quantity,
  ours,
  reference: `${Number(expected.toPrecision(5))} ± ${percent}%`,
  source,
  passed: Math.abs(ours / expected - 1) <= percent / 100,
});

export function tableText(rows, digits) {
  const text = (cell) => {
    if (typeof cell !== 'number') return cell ?? '';
    if (Number.isInteger(cell) || Math.abs(cell) >= 10 ** digits) return Math.round(cell).toLocaleString('en');
    return Math.abs(cell) < 1e-4 ? cell.toExponential(1) : cell.toPrecision(digits);
  };
  const used = rows[0].map((_, column) => rows.slice(1).some((row) => text(row[column]) !== ''));
  const line = (cells) =>
    `| ${cells
      .filter((_, column) => used[column])
      .map(text)
      .join(' | ')} |`;
  return [line(rows[0]), line(rows[0].map(() => '---')), ...rows.slice(1).map(line)].join('\n');
}

function sectionOf(
  { page, digits, heading, verdicts },
  { name, title, method },
  { grid, checks = [], table, plots = {} },
  seconds,
) {
  const rows = checks.map(({ quantity, ours, reference, source, passed }) => [
    quantity,
    ours,
    reference,
    source,
    verdicts[passed],
  ]);
  const pictures = Object.entries(plots).map(([key, spec]) => {
    const file = `images/${page}/${name}-${key}.svg`;
    mkdirSync(dirname(join(DOCS, file)), { recursive: true });
    writeFileSync(join(DOCS, file), plot(spec));
    return `![${spec.y} against ${spec.x}](${file})`;
  });
  const parts = [
    `## ${title}`,
    method,
    `Case \`${name}\`${grid ? `, grid ${grid}` : ''}; took ${formatDuration(seconds)} on ${machine}.`,
    table && tableText(table, digits),
    rows.length > 0 && tableText([['Quantity', 'Ours', heading, 'Source', 'Result'], ...rows], digits),
  ];
  return { text: parts.filter(Boolean).join('\n\n'), pictures };
}

/** A line that links to each section with a check that fails. */
function missesIn({ verdicts }, sections) {
  const titles = sections.filter((text) => text?.includes(verdicts.false)).map((text) => text.match(/^## (.*)/)[1]);
  const anchorOf = (title) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-');
  return (
    titles.length > 0 &&
    `Checks that are not met stand under ${titles.map((title) => `[${title}](#${anchorOf(title)})`).join(' and ')}.`
  );
}

/** Runs the cases in `names`, or all when it is empty. Returns how many checks passed and failed. */
export async function report(style, cases, names, options) {
  const unknown = names.filter((name) => !cases.some((each) => each.name === name));
  if (unknown.length > 0) {
    console.error(`Unknown: ${unknown.join(', ')}. The cases are ${cases.map(({ name }) => name).join(', ')}.`);
    process.exit(2);
  }
  const path = join(DOCS, `${style.page}.md`);
  const counts = { passed: 0, failed: 0, skipped: 0 };
  for (const each of cases.filter(({ name }) => names.length === 0 || names.includes(name))) {
    const start = performance.now();
    const result = await each.run(options);
    if (result.skipped) {
      console.log(`## ${each.title}\n\nSkipped: ${result.skipped}.\n`);
      counts.skipped++;
      continue;
    }
    const { text, pictures } = sectionOf(style, each, result, (performance.now() - start) / 1000);
    console.log(`${text}\n`);
    for (const { passed } of result.checks ?? []) if (passed !== undefined) counts[passed ? 'passed' : 'failed']++;

    const earlier = existsSync(path) ? readFileSync(path, 'utf8').split(/^(?=## )/m) : [];
    const sections = cases.map(({ title }) =>
      title === each.title ? [text, ...pictures].join('\n\n') : earlier.find((old) => old.startsWith(`## ${title}\n`)),
    );
    writeFileSync(
      path,
      `${[style.introduction, missesIn(style, sections), ...sections]
        .filter(Boolean)
        .map((section) => section.trimEnd())
        .join('\n\n')}\n`,
    );
  }
  return counts;
}
