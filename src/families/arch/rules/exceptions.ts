import { isBuiltin } from 'node:module';
import { isAbsolute, relative } from 'node:path';
import { isArray, listing, mustBe, show, UsageError } from '../../../core/index.js';
import type { Import } from '../graph/types.js';
import { append, remember } from '../maps.js';
import { kindOf, withSlashes } from '../paths.js';
import type { Project } from '../project.js';
import { nameMatcher, packageTarget } from '../select/external.js';
import { importsOfPath } from '../select/imports-of-path.js';
import { isGlob, PathPattern } from '../select/pattern.js';

interface Written {
  text: string;
  from: string;
  to: string;
}

interface Entry {
  text: string;
  importers: PathPattern;
  leadsTo: (step: Import) => boolean;
}

const FORM = "entries such as 'src/a.ts -> src/db/pool.ts'";
export const MOST_ENTRIES = 12;

export function readExceptions(value: unknown, what: string): Written[] {
  return (isArray(value) ? [...value] : [value]).map((text) => {
    if (typeof text !== 'string') throw mustBe(what, `a list of ${FORM}`, value);
    const [from, to, ...rest] = text.split(/->|→/).map((side) => side.trim());
    if (!from || !to || rest.length > 0) {
      throw new UsageError(`${what} takes ${FORM}, one import each, but has ${show(text)}.`);
    }
    if (/:\d+$/.test(from)) {
      throw new UsageError(
        `${show(text)} has a line number, which edits would change. Leave it out.`,
      );
    }
    return { text, from, to };
  });
}

/** The known violations of a rule. They are taken out of the search, and each must be needed. */
export class Exceptions {
  private readonly entries: Entry[];
  /** A long list is nearly all single files, so those are looked up, and not tried in turn. */
  private readonly byFile = new Map<string, Entry[]>();
  private readonly general: Entry[] = [];
  private readonly applying = new Map<string, Entry[]>();
  private readonly needed = new Set<Entry>();

  constructor(
    except: unknown,
    private readonly project: Project,
  ) {
    this.entries = readExceptions(except, 'The option "except"').map(({ text, from, to }) => ({
      text,
      importers: new PathPattern(from, project.root),
      leadsTo: this.matcherOf(to),
    }));
    for (const entry of this.entries) {
      const { base, rest } = entry.importers;
      if (rest === '' && kindOf(base) === 'file') append(this.byFile, base, entry);
      else this.general.push(entry);
    }
  }

  get isEmpty(): boolean {
    return this.entries.length === 0;
  }

  excuses(step: Import): boolean {
    return !this.isEmpty && this.entriesFor(step).length > 0;
  }

  /** For each import that would be part of a violation if there were no entries. */
  noteViolation(step: Import): void {
    for (const entry of this.entriesFor(step)) this.needed.add(entry);
  }

  needless(): string[] {
    return this.entries.filter((entry) => !this.needed.has(entry)).map(({ text }) => text);
  }

  /** The entries that would excuse these imports, ready to be pasted. */
  suggestFor(steps: readonly Import[]): string | undefined {
    const pathOf = (path: string): string => withSlashes(relative(this.project.root, path));
    const texts = steps.map(({ from, kind, to }) => {
      const isAlsoPath = kind === 'package' && kindOf(`${this.project.root}/${to}`);
      const target = isAbsolute(to) ? pathOf(to) : `${isAlsoPath ? 'npm:' : ''}${to}`;
      return `${pathOf(from)} -> ${target}`;
    });
    if (texts.length === 0) return undefined;
    return listEntries('To accept what is known, add to "except":', [...new Set(texts)].sort());
  }

  private entriesFor(step: Import): Entry[] {
    const entries = remember(this.applying, step.from, () => [
      ...(this.byFile.get(step.from) ?? []),
      ...this.general.filter(({ importers }) => importers.covers(step.from)),
    ]);
    return entries.filter(({ leadsTo }) => leadsTo(step));
  }

  /** Unlike a target, a name is never refused here: one that fits nothing makes its entry needless. */
  private matcherOf(text: string): (step: Import) => boolean {
    const path = new PathPattern(text, this.project.root);
    const isExactPath = path.rest === '';
    const isOfPath = importsOfPath(path, isExactPath || isGlob(text));
    const named = packageTarget(text.replace(/^npm:/, ''), this.project.packages, []);
    const builtin =
      text === 'stdlib' ? 'node:*' : isBuiltin(text) ? text.replace(/^(?:node:)?/, 'node:') : text;
    const fitsBuiltin = nameMatcher(builtin);

    return (step) => {
      if (step.kind === 'builtin') return fitsBuiltin(step.to);
      if (step.kind === 'file' && isOfPath(step)) return true;
      // A workspace goes by its name only where it is another package than the importer's.
      const { packages } = this.project;
      const isOwn =
        step.kind === 'file' && packages.ownerOf(step.to) === packages.ownerOf(step.from);
      return !isExactPath && !isOwn && named.matches(step);
    };
  }
}

export function listEntries(title: string, texts: readonly string[]): string {
  const quote = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}',`;
  const list = listing(title, texts, quote, MOST_ENTRIES);
  return list.replace(/… and [\d,]+ more$/, '$&; configure({ verbose: true }) shows all');
}
