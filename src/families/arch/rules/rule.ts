import { join } from 'node:path';
import {
  isArray,
  plural,
  show,
  UsageError,
  withDetails,
  type BlindSpot,
  type Explanation,
  type Verdict,
} from '../../../core/index.js';
import { packageNameOf } from '../specifier.js';
import type { Import } from '../graph/types.js';
import { remember } from '../maps.js';
import { displayPath } from '../paths.js';
import { Project } from '../project.js';
import { isSourceFile, isUnreadSource } from '../scan/kinds.js';
import type { Target } from '../select/external.js';
import { selectEach, union, without, type FileSet } from '../select/file-set.js';
import { Ignoring } from '../select/ignoring.js';
import { fileTarget, Targets } from '../select/targets.js';
import { plainSpec, readItems, type Spec } from '../spec.js';
import { Exceptions, listEntries } from './exceptions.js';
import { Gaps } from './gaps.js';
import type { RuleOptions } from './options.js';

/** What a search came to. */
export interface Finding extends Pick<Verdict, 'pass' | 'explain'> {
  /** Whether finding more imports could overturn it. By default a rule holds by their absence. */
  restsOnAbsence?: boolean;
  /** Imports without which the assertion would pass. */
  culprits: () => Import[];
}

const EXTERNAL = /^(?:npm|node):/;

/** What one assertion is about, and the imports that count for it. */
export class Rule {
  readonly project: Project;
  /** One for each item of a list, or for each pattern of a lone `modules()`. */
  readonly members: FileSet[];
  readonly subject: FileSet;
  /** The packages and built-ins in the subject. */
  readonly externals: Target[];
  readonly exceptions: Exceptions;
  readonly gaps: Gaps;
  private readonly names: Targets;
  private readonly ignoring: Ignoring;
  private readonly imports = new Map<string, Import[]>();

  constructor(
    subject: unknown,
    readonly options: Required<RuleOptions>,
    { takesExternals = false } = {},
  ) {
    const groups = groupsOf(subject);
    const specs = groups.flat().filter((item) => typeof item !== 'string');
    this.project = new Project(specs);
    if (this.project.snapshot && !options.dynamicImports) {
      throw new UsageError(
        'madge does not tell import() from other imports, so its graph cannot leave them out.',
      );
    }

    const allSpecs = groups.map((group) => group.map((item) => this.specOf(item)));
    const externals = allSpecs.flat().flatMap(({ patterns }) => patterns.filter(isExternal));
    if (externals.length > 0 && !takesExternals) throw notReadInto(externals[0]);

    const sets = allSpecs
      .map((group) => group.flatMap((spec) => selectEach(withoutExternals(spec), takesExternals)))
      .filter((group) => group.length > 0);
    const selected = sets.length === 1 ? sets.flat() : sets.map(union);
    const files = [...union(selected).files];
    const ignored = [options.ignoring, ...specs.map(({ ignoring }) => ignoring)].flat();

    this.names = new Targets(this.project, files);
    this.ignoring = new Ignoring(ignored, this.project, files);
    this.exceptions = new Exceptions(options.except, this.project);
    this.gaps = new Gaps(
      this.project,
      this.ignoring,
      (step) => this.isOfCountedKind(step) && !this.exceptions.excuses(step),
    );
    this.members = selected.map((set) => this.withoutIgnored(set));
    this.subject = union(this.members);
    this.externals = externals.length > 0 ? this.sought(externals) : [];
  }

  /** A rule about the subject's own imports would pass unseen on files that are not read. */
  checkReadable(): this {
    const mayImport = (file: string): boolean => isSourceFile(file) || isUnreadSource(file);
    const unread = this.members.find(({ files }) => ![...files].some(mayImport));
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
      if (set) {
        this.checkVisible(this.withoutIgnored(set), this.subject.files);
        continue;
      }
      const bare = name.replace(/^npm:/, '');
      const isIgnored = this.ignoring.coversName(bare, isBuiltin ? 'builtin' : 'package');
      if (isIgnored || this.ignoring.coversWorkspace(bare)) throw nothingLeft(name);
      if (this.project.snapshot) checkSeenByMadge(bare, isBuiltin);
    }
    return targets;
  }

  /** Whether "ignoring" names the workspace of a set, and so hides every import of it. */
  isHidden(
    { files }: FileSet,
    importers: Iterable<string> = [join(this.project.root, '_')],
  ): boolean {
    if (this.ignoring.isEmpty) return false;
    const { packages } = this.project;
    const owners = new Set([...files].map((file) => packages.ownerOf(file)));
    const isNamed = [...owners].every(
      (one) => one?.name && this.ignoring.coversName(one.name, 'package'),
    );
    return isNamed && ![...importers].some((file) => owners.has(packages.ownerOf(file)));
  }

  checkVisible(set: FileSet, importers?: Iterable<string>): void {
    if (this.isHidden(set, importers)) throw nothingLeft(set.name);
  }

  /** The imports that count, with those that "except" excuses. */
  allImportsOf(file: string): Import[] {
    return remember(this.imports, file, () =>
      this.project.graph
        .read(file)
        .imports.filter((step) => step.kind !== 'unresolved' && this.isOfCountedKind(step))
        .filter((step) => !this.ignoring.coversImport(step)),
    );
  }

  importsOf(file: string): Import[] {
    const imports = this.allImportsOf(file);
    return this.exceptions.isEmpty
      ? imports
      : imports.filter((step) => !this.exceptions.excuses(step));
  }

  isIgnored(file: string): boolean {
    return this.ignoring.coversFile(file);
  }

  /** Adds what holds for every rule: the blind spots of its searches, and its known violations. */
  conclude(isNot: boolean, { pass, explain, culprits, restsOnAbsence = pass }: Finding): Verdict {
    const needless = this.exceptions.needless();
    const removal = needless.length > 0 && listEntries('Remove from "except":', needless);
    const blindSpots = (): BlindSpot[] => this.gaps.blindSpots();

    // A needless entry fails the assertion, whichever way round it is.
    if (removal && pass !== isNot) {
      const expected = 'every entry of "except" to excuse a violation';
      const received = `${plural(needless.length, 'entry', 'entries')} that no violation needs`;
      const explanation = { expected, expectedNot: expected, received, details: [removal] };
      return { pass: isNot, explain: () => explanation, blindSpots, restsOnAbsence: true };
    }
    const withEntries = (): Explanation =>
      withDetails(explain(), [removal, this.exceptions.suggestFor(culprits())]);
    // Nor can it be told that a rule is broken, when nothing that was seen breaks it.
    const cannotNegate = isNot && pass && restsOnAbsence ? blindSpots()[0] : undefined;
    return { pass, explain: withEntries, blindSpots, restsOnAbsence, cannotNegate };
  }

  display(path: string): string {
    return displayPath(path, this.project.root);
  }

  private isOfCountedKind({ isTypeOnly, isDynamic }: Import): boolean {
    const { typeImports, dynamicImports } = this.options;
    return (typeImports || !isTypeOnly) && (dynamicImports || !isDynamic);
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

function isExternal(pattern: string): boolean {
  return EXTERNAL.test(pattern);
}

function withoutExternals(spec: Spec): Spec {
  return { ...spec, patterns: spec.patterns.filter((pattern) => !isExternal(pattern)) };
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

function notReadInto(name?: string): UsageError {
  return new UsageError(
    `${show(name)} is not looked into, so it can be the subject only of toOnlyBeImportedBy.`,
  );
}

export function nothingLeft(name: string): UsageError {
  return new UsageError(`All of ${name} is excluded or ignored, so the rule would check nothing.`);
}

function checkSeenByMadge(name: string, isBuiltin = false): void {
  const hasSubpath = (packageNameOf(name) ?? name) !== name && name.includes('/');
  if (!isBuiltin && !hasSubpath) return;
  const unseen = isBuiltin ? 'built-ins' : 'the subpaths of packages';
  throw new UsageError(`madge does not report ${unseen}, so its graph cannot answer for ${name}.`);
}
