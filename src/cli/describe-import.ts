import { oneLine } from '../content/one-line.ts';
import { shorten } from '../content/shorten.ts';
import type { ImportReport, NoteGroup } from '../import-export/import/import-report.ts';

const NOTES_SHOWN = 10;
const LINE_LENGTH = 200;

const count = (value: number) => value.toLocaleString('en');

/** Formats an import's report as text for the terminal. */
export function describeImport(report: ImportReport, { dryRun }: { dryRun?: boolean }): string {
  const { posts, comments, authors, menus, redirects, uploads, settings, nextSteps } = report;
  const totals = [
    ...Object.entries({ 'Posts and pages': posts, Comments: comments, Authors: authors }),
    ...Object.entries({ Menus: menus, Redirects: redirects, Uploads: uploads }).filter(
      ([, it]) => it.created + it.unchanged > 0,
    ),
  ];
  const skipped = report.skipped.groups();
  const warnings = report.warnings.groups();
  const isTruncated = [...skipped, ...warnings].some((group) => group.count > NOTES_SHOWN);
  return [
    ...totals.map(([name, { created, unchanged }]) => {
      const old = unchanged > 0 ? `, ${count(unchanged)} already here` : '';
      return `${`${name}:`.padEnd(17)}${count(created)} new${old}`;
    }),
    ...(settings.length > 0 ? [`Changed settings: ${settings.join(', ')}`] : []),
    ...section('Skipped', skipped),
    ...section('Warnings', warnings),
    ...(isTruncated ? ['', 'For the full lists, run this again with --json.'] : []),
    ...(dryRun ? ['', 'This was a dry run: nothing was written.'] : []),
    ...(nextSteps.length > 0
      ? ['', 'What to do next', ...nextSteps.map((step) => `  - ${step}`)]
      : []),
  ].join('\n');
}

function section(heading: string, groups: readonly NoteGroup[]): string[] {
  return groups.length === 0 ? [] : ['', heading, ...groups.flatMap(describeGroup)];
}

function describeGroup(group: NoteGroup): string[] {
  const lines = group.notes
    .slice(0, NOTES_SHOWN)
    .map(({ item, detail }) => shorten(oneLine(detail ? `${item}: ${detail}` : item), LINE_LENGTH));
  if (group.count > lines.length) lines.push(`and ${count(group.count - lines.length)} more`);
  return [`  ${group.reason} (${count(group.count)})`, ...lines.map((line) => `    ${line}`)];
}
