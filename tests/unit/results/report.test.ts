import fc from 'fast-check';
import { expect, test } from 'vitest';
import { escapeMarkup, unescapeMarkup } from '../../../solver/results/markup.ts';
import { reportHtml } from '../../../solver/results/report.ts';

const awkward = fc.string({ unit: fc.constantFrom(...'<>&"\'/= \n;#翼', 'script', '&lt;', '😀') });

const reportOf = (text) => {
  const facts = [{ label: text, value: text }];
  const figures = [{ title: text, image: text, keys: [{ label: text, color: text }], facts, note: `!${text}` }];
  const texts = { title: text, subtitle: text, description: text, caseText: text };
  return reportHtml({ ...texts, cautions: [text], results: [[text], [text]], figures, setup: facts });
};

test('no text changes the markup of a report', () => {
  const markupOf = (html) => html.replace(/[^<>"']/g, '');
  fc.assert(fc.property(awkward, (text) => markupOf(reportOf(text)) === markupOf(reportOf('plain'))));
});

test('escaped text reads back as it was, apart from characters that XML cannot hold', () => {
  fc.assert(fc.property(awkward, (text) => unescapeMarkup(escapeMarkup(text)) === text));
  expect(escapeMarkup('a\u0000b')).toBe('a\ufffdb');
});
