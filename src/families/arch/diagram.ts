import { describeBlindSpot, SubjectError } from '../../core/index.js';
import type { Modules } from './modules.js';
import { findCrossings } from './rules/crossings.js';
import { twoOrMoreMembers } from './rules/members.js';
import { readImportOptions } from './rules/options.js';
import { Rule } from './rules/rule.js';

type Member = string | Modules | readonly (string | Modules)[];

/** Words that Mermaid does not take as the name of a node. */
const KEYWORD =
  /^(?:end|graph|flowchart|subgraph|style|linkStyle|class|classDef|click|call|href|default|direction|interpolate|_\w*|[ox])$/;

/**
 * Mermaid text of the subject's members and the imports between them, for a README or a snapshot.
 * The members are those of `toBeIsolated`, in the order of their names.
 *
 * @example
 * expect(diagram('src/features/*')).toMatchSnapshot();
 */
export function diagram(subject: string | Modules | readonly Member[]): string {
  const rule = new Rule(subject, readImportOptions(undefined)).checkReadable();
  const members = twoOrMoreMembers(rule, 'make a diagram').sort((a, b) =>
    a.name < b.name ? -1 : 1,
  );
  const arrows = findCrossings(rule, members, (from, to) => from !== to);

  const unseen = rule.gaps.blindSpots().map(describeBlindSpot);
  if (unseen.length > 0) {
    throw new SubjectError(
      ['The diagram may lack arrows, as not everything was seen.', ...unseen].join('\n\n'),
    );
  }
  const ids = idsOf(members.map(({ name }) => name));
  const lines = [
    ...members.map(({ name }, index) => `${ids[index]}["${escapeLabel(name)}"]`),
    ...arrows
      .sort((a, b) => a.from - b.from || a.to - b.to)
      .map(({ from, to }) => `${ids[from]} --> ${ids[to]}`),
  ];
  return ['flowchart TD', ...lines.map((line) => `  ${line}`)].join('\n');
}

/** Made from the names, so that a new member changes no other line. */
function idsOf(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    const word = name.replace(/\W+/g, '_');
    const stem = KEYWORD.test(word) ? `m_${word}` : word;
    let id = stem;
    for (let count = 2; taken.has(id); count++) id = `${stem}_${count}`;
    taken.add(id);
    return id;
  });
}

function escapeLabel(name: string): string {
  return name.replace(/["#&<>`\r\n]/g, (character) => `#${character.charCodeAt(0)};`);
}
