import { dirname, isAbsolute } from 'node:path';
import {
  formatNumber,
  listing,
  plural,
  show,
  unlessVerbose,
  type BlindSpot,
} from '../../../core/index.js';
import { IGNORED_TARGET, SKIPPED_BY_MADGE, UNREAD_STYLES } from '../graph/causes.js';
import { readText } from '../graph/config-file.js';
import { packageNameOf } from '../specifier.js';
import type { Arrow, Cause, Destination, Fault, Import } from '../graph/types.js';
import { append } from '../maps.js';
import { displayPath } from '../paths.js';
import type { Project } from '../project.js';
import { isStyleSheet } from '../scan/kinds.js';
import type { Ignoring } from '../select/ignoring.js';

/** What a search looked for. A gap matters only where that may be in it. */
export interface Need {
  /** `from` is the importer. */
  isGoal: (step: Arrow & { from: string }) => boolean;
  directly: boolean;
  /**
   * `'importers'` reads files that the rule is not about, and needs only those that may lead to its
   * subject. `'strays'` takes anything but a few things for a goal. `'styles'` seeks style sheets.
   */
  seeks?: 'importers' | 'strays' | 'styles';
}

interface Spot {
  cause: Cause;
  noun: 'file' | 'import';
  text: string;
  /** Spots of one kind are shown as one, when there are many. */
  kind: string;
  /** It may well be a violation itself. */
  isSuspect?: boolean;
}

const MOST_SPOTS = 8;
const STYLE_IMPORT = /@(?:import|use|forward|require)\b/;
const IGNORING_ADVICE = 'What the rule need not see can go in "ignoring".';

/** The places where a search could not see on. A forbidden import could hide behind any of them. */
export class Gaps {
  private readonly searches: { files: Iterable<string>; need: Need }[] = [];

  constructor(
    private readonly project: Project,
    private readonly ignoring: Ignoring,
    /** Whether the rule's options let an import count. */
    private readonly counts: (step: Import) => boolean,
  ) {}

  note(files: Iterable<string>, need: Need): void {
    this.searches.push({ files, need });
  }

  blindSpots(): BlindSpot[] {
    const spots = this.searches.flatMap(({ files, need }) =>
      [...files].flatMap((file) => this.spotsIn(file, need)),
    );
    for (const specifier of this.project.snapshot?.skipped ?? []) {
      if (this.ignoring.coversName(specifier, 'unresolved')) continue;
      const kind = kindOfSpecifier(specifier);
      spots.push({ cause: SKIPPED_BY_MADGE, noun: 'import', text: show(specifier), kind });
    }
    const byCause = new Map<string, Spot[]>();
    for (const spot of spots) append(byCause, spot.cause.problem, spot);
    return [...byCause.values()].map(describe);
  }

  private spotsIn(file: string, need: Need): Spot[] {
    const { imports, fault } = this.project.graph.read(file);
    const spots = imports.flatMap((step) => this.spotAt(step, need) ?? []);
    const isUnreadStyle =
      need.seeks === 'styles' && isStyleSheet(file) && STYLE_IMPORT.test(readText(file) ?? '');
    const unread: Fault | undefined = isUnreadStyle ? { cause: UNREAD_STYLES } : fault;
    if (!unread || !this.isNeeded(file, unread, need)) return spots;

    const text = [this.place(file, unread.line), unread.message].filter(Boolean).join('  ');
    return [{ cause: unread.cause, noun: 'file', text, kind: text }, ...spots];
  }

  private isNeeded(from: string, { mayImport }: Fault, need: Need): boolean {
    if (need.seeks !== 'importers' || !mayImport) return true;
    return mayImport.some((found) => {
      const step = { ...found, from, specifier: '', isTypeOnly: false };
      const leadsOn = found.kind === 'file' && !need.directly;
      return leadsOn || need.isGoal(step) || this.spotAt(step, need);
    });
  }

  private spotAt(step: Import, { isGoal, directly, seeks }: Need): Spot | undefined {
    const { from, line, specifier, gap } = step;
    const isIgnored = this.ignoring.coversImport(step);
    if (!(gap || isIgnored) || !this.counts(step)) return undefined;

    const goalAmong = (list: Destination[] = []): Destination | undefined =>
      list
        .map((found) => ({ ...found, from, specifier }))
        .find((found) => isGoal(found) && !this.ignoring.coversTarget(found));
    // An allowed file stays allowed, whatever it was built from.
    const others = seeks === 'strays' && step.kind === 'file' ? [] : (gap?.mayBe ?? []);
    const suspect = goalAmong([...others, ...(gap?.lookalikes ?? [])]);
    const spot = (cause: Cause, meant?: Destination): Spot => ({
      cause,
      noun: 'import',
      text: `${this.place(from, line)}  ${show(specifier)}${meant ? `, perhaps ${this.place(meant.to)}` : ''}`,
      kind: isAbsolute(step.to) ? dirname(step.to) : kindOfSpecifier(specifier),
      isSuspect: suspect !== undefined,
    });

    if (isIgnored) {
      // One who ignores a specifier may not know where it leads.
      const isBySpecifier = seeks !== 'strays' && !this.ignoring.coversTarget(step);
      const hidden = isBySpecifier ? (suspect ?? goalAmong([step])) : undefined;
      return hidden && spot(IGNORED_TARGET, hidden);
    }
    const mayHideOne = !directly && (!gap?.behind || goalAmong(gap.behind));
    return gap && (!gap.mayBe || suspect || mayHideOne)
      ? spot(gap.cause, gap.lookalikes?.[0])
      : undefined;
  }

  private place(file: string, line?: number): string {
    return `${displayPath(file, this.project.root)}${line ? `:${line}` : ''}`;
  }
}

/** `$app` for `$app/paths`. */
function kindOfSpecifier(specifier: string): string {
  return packageNameOf(specifier) ?? specifier.replace(/\/.*/, '');
}

function describe(all: Spot[]): BlindSpot {
  const spots = [...new Map(all.map((spot) => [spot.text, spot])).values()];
  const [{ cause, noun }] = spots as [Spot];
  const byKind = new Map<string, Spot[]>();
  const isMany = spots.length > unlessVerbose(MOST_SPOTS);
  for (const spot of spots) append(byKind, isMany ? spot.kind : spot.text, spot);

  const lines = [...byKind.values()].map(
    ([first, ...others]) =>
      `${first?.text}${others.length > 0 ? ` (and ${formatNumber(others.length)} like it)` : ''}`,
  );
  const mayBeIgnored = cause.isIgnorable && !all.some(({ isSuspect }) => isSuspect);
  return {
    unseen: listing(`${plural(spots.length, noun)} ${cause.problem}:`, lines, String, MOST_SPOTS),
    remedy: mayBeIgnored ? `${cause.remedy}\n${IGNORING_ADVICE}` : cause.remedy,
  };
}
