import { listing, plural, show, SubjectError } from '../../../core/index.js';
import type { FileImports } from '../graph/types.js';
import { displayPath } from '../paths.js';
import type { Project } from '../project.js';
import type { Ignoring } from '../select/ignoring.js';

/** The places where a search could not see on. A forbidden import could hide behind any of them. */
export class Gaps {
  private readonly unread: string[] = [];
  private readonly unresolved: string[] = [];

  constructor(
    private readonly project: Project,
    private readonly ignoring: Ignoring,
  ) {}

  note(file: string, { imports, fault }: FileImports): void {
    const place = (line?: number): string =>
      `${displayPath(file, this.project.root)}${line ? `:${line}` : ''}`;
    if (fault) this.unread.push(`${place(fault.line)}  ${fault.message}`);
    for (const { kind, line, specifier } of imports) {
      if (kind === 'unresolved') this.unresolved.push(`${place(line)}  ${show(specifier)}`);
    }
  }

  check(): void {
    const skipped = (this.project.snapshot?.skipped ?? [])
      .filter((specifier) => !this.ignoring.coversName(specifier, 'unresolved'))
      .map((specifier) => show(specifier));
    const sections = [
      section(this.unread, 'file', 'cannot be parsed'),
      section(this.unresolved, 'import', 'cannot be resolved'),
      section(skipped, 'import', 'could not be resolved by madge'),
    ].filter(Boolean);
    if (sections.length === 0) return;

    const advice = 'The rule cannot see what lies behind. Mend that, or list it in "ignoring".';
    throw new SubjectError([...sections, advice].join('\n\n'));
  }
}

function section(lines: string[], noun: string, problem: string): string | undefined {
  return lines.length > 0 ? listing(`${plural(lines.length, noun)} ${problem}:`, lines) : undefined;
}
