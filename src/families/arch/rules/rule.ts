import { isArray, UsageError, type Verdict } from '../../../core/index.js';
import { packageNameOf } from '../graph/packages.js';
import type { Import } from '../graph/types.js';
import { displayPath } from '../paths.js';
import { Project } from '../project.js';
import { isSourceFile } from '../scan/file.js';
import type { Target } from '../select/external.js';
import { selectEach, union, without, type FileSet } from '../select/file-set.js';
import { Ignoring } from '../select/ignoring.js';
import { fileTarget, Targets } from '../select/targets.js';
import { plainSpec, readItems, type Spec } from '../spec.js';
import { Gaps } from './gaps.js';
import type { RuleOptions } from './options.js';

/** What one assertion is about, and the imports that count for it. */
export class Rule {
  readonly project: Project;
  /** One for each item of a list, or for each pattern of a lone `modules()`. */
  readonly members: FileSet[];
  readonly subject: FileSet;
  private readonly names: Targets;
  private readonly ignoring: Ignoring;
  private readonly gaps: Gaps;
  private readonly imports = new Map<string, Import[]>();

  constructor(
    subject: unknown,
    readonly options: Required<RuleOptions>,
  ) {
    const groups = groupsOf(subject);
    const specs = groups.flat().filter((item) => typeof item !== 'string');
    this.project = new Project(specs);

    const sets = groups.map((group) => group.flatMap((item) => selectEach(this.specOf(item))));
    const selected = sets.length === 1 ? sets.flat() : sets.map(union);
    const files = [...union(selected).files];
    const ignored = [options.ignoring, ...specs.map(({ ignoring }) => ignoring)].flat();

    this.names = new Targets(this.project, files);
    this.ignoring = new Ignoring(ignored, this.project, files);
    this.gaps = new Gaps(this.project, this.ignoring);
    this.members = selected.map((set) => this.withoutIgnored(set));
    this.subject = union(this.members);
  }

  /** A rule about the subject's own imports would pass unseen on files that are not read. */
  checkReadable(): this {
    const unread = this.members.find(({ files }) => ![...files].some(isSourceFile));
    if (!unread || this.project.snapshot) return this;
    throw new UsageError(
      `${unread.name} has no JavaScript, TypeScript, Vue or Svelte file to read imports from.\n` +
        'For style sheets, pass a graph from madgeGraph().',
    );
  }

  /** What is allowed, which may also be ignored. */
  allowed(value: unknown): Target[] {
    return readItems(value, 'What is allowed').flatMap((item) => this.targetsOf(item));
  }

  /** What is looked for. Refuses one that could never be found. */
  sought(value: unknown): Target[] {
    const targets = readItems(value, 'The target').flatMap((item) => this.targetsOf(item));
    if (targets.length === 0) throw new UsageError('The list of targets is empty.');

    for (const { name, set, isBuiltin } of targets) {
      if (set) this.withoutIgnored(set);
      else if (this.ignoring.coversName(name, isBuiltin ? 'builtin' : 'package'))
        throw nothingLeft(name);
      if (!set && this.project.snapshot) checkSeenByMadge(name, isBuiltin);
    }
    return targets;
  }

  importsOf(file: string): Import[] {
    let imports = this.imports.get(file);
    if (!imports) {
      const read = this.project.graph.read(file);
      imports = read.imports
        .filter(({ isTypeOnly }) => this.options.typeImports || !isTypeOnly)
        .filter((found) => !this.ignoring.coversImport(found));
      this.gaps.note(file, { ...read, imports });
      imports = imports.filter(({ kind }) => kind !== 'unresolved');
      this.imports.set(file, imports);
    }
    return imports;
  }

  isIgnored(file: string): boolean {
    return this.ignoring.coversFile(file);
  }

  /** No verdict stands while the search has passed an import that it could not follow. */
  conclude(verdict: Verdict): Verdict {
    this.gaps.check();
    return verdict;
  }

  display(path: string): string {
    return displayPath(path, this.project.root);
  }

  private specOf(item: string | Spec): Spec {
    return typeof item === 'string' ? plainSpec(item, this.project.root) : item;
  }

  private targetsOf(item: string | Spec): Target[] {
    if (typeof item === 'string') return [this.names.read(item)];
    if (item.snapshot && item.snapshot !== this.project.snapshot) {
      throw new UsageError('A rule uses the graph of its subject. Pass "graph" there.');
    }
    const sets = selectEach({ ...item, tests: true });
    const ignoring = new Ignoring(item.ignoring, new Project([item]), []);
    return sets.map((set) => fileTarget(without(set, (file) => ignoring.coversFile(file))));
  }

  private withoutIgnored(set: FileSet): FileSet {
    const rest = without(set, (file) => this.isIgnored(file));
    if (rest.files.size === 0) throw nothingLeft(set.name);
    return rest;
  }
}

function groupsOf(subject: unknown): (string | Spec)[][] {
  const groups = (isArray(subject) ? [...subject] : [subject]).map((item) =>
    readItems(item, 'The subject'),
  );
  if (groups.length === 0 || groups.some((group) => group.length === 0)) {
    throw new UsageError('The subject is an empty list, or has one in it.');
  }
  return groups;
}

function nothingLeft(name: string): UsageError {
  return new UsageError(`All of ${name} is excluded or ignored, so the rule would check nothing.`);
}

function checkSeenByMadge(name: string, isBuiltin = false): void {
  const hasSubpath = (packageNameOf(name) ?? name) !== name && name.includes('/');
  if (!isBuiltin && !hasSubpath) return;
  const unseen = isBuiltin ? 'built-ins' : 'the subpaths of packages';
  throw new UsageError(`madge does not report ${unseen}, so its graph cannot answer for ${name}.`);
}
