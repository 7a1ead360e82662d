import type { Position, Problem } from './problems.js';
import { htmlName, type Element } from './tree.js';
import { wordSet } from './words.js';

export const VOID_ELEMENTS = wordSet(`area base basefont bgsound br col embed frame hr img input
  keygen link meta param source track wbr`);

export function isVoid(element: Element): boolean {
  return VOID_ELEMENTS.has(htmlName(element));
}

const OPTIONAL_START_TAG = wordSet('head colgroup tbody tr');
const OPTIONAL_END_TAG = wordSet(`html head body p li dt dd rb rp rt rtc optgroup option caption
  colgroup thead tbody tfoot tr td th`);

/**
 * Finds stray, crossed and missing end tags, which parse5 repairs without a word. It is told what
 * each tag made the parser close.
 */
export class TagBalance {
  /** The open elements that have a start tag in the source; the parser makes up others. */
  private readonly open = new Map<Element, Position | undefined>();
  /** By name, the elements that something else ended. A late end tag shows that two crossed. */
  private readonly cutShort = new Map<string, { problem: Problem; endedBy: string }[]>();
  private paragraphEndedBy?: string;
  private headEndedBy?: string;

  constructor(private readonly problems: Problem[]) {}

  opened(element: Element, at: Position | undefined): void {
    this.open.set(element, at);
    if (element.tagName === 'p') this.paragraphEndedBy = undefined;
  }

  /** `what` came while the head was open, and belongs in the body. */
  endedHead(head: Element, what: string, at: Position | undefined): void {
    this.open.delete(head);
    this.headEndedBy = at ? `${what} on line ${at.startLine}` : what;
  }

  startTag(name: string, closed: readonly Element[]): void {
    if (name !== 'p' && closed.some(({ tagName }) => tagName === 'p')) this.paragraphEndedBy = name;
    for (const element of closed) this.endedWithoutTag(element, `<${name}>`);
  }

  /** `innermost` is the element that was being filled when the tag came. */
  endTag(name: string, at: Position | undefined, closed: Element[], innermost: Element): void {
    const isOrdinary = closed.length === 1 && closed[0] === innermost && innermost.tagName === name;
    if (isOrdinary && this.open.delete(innermost)) return;

    const isNamed = (element: Element): boolean => element.tagName.toLowerCase() === name;
    const own = closed.find(
      (element) => isNamed(element) && (this.open.has(element) || OPTIONAL_START_TAG.has(name)),
    );
    if (own) this.open.delete(own);
    for (const element of closed) this.endedWithoutTag(element, `</${name}>`);
    if (own && !this.open.has(innermost)) return;

    const late = own ? undefined : this.cutShort.get(name)?.pop();
    if (late) {
      const message = `Crossed tags: </${name}> comes after ${late.endedBy} has ended its element`;
      Object.assign(late.problem, { kind: 'end-tag', message, at, cause: late.problem.at });
    } else if (own || [...this.open.keys()].some(isNamed)) {
      const message = `Crossed tags: </${name}> comes while <${innermost.tagName}> is still open`;
      this.problems.push({ kind: 'end-tag', message, at });
    } else {
      this.stray(name, at);
    }
  }

  stray(name: string, at: Position | undefined): void {
    let reason = `no <${name}> is open`;
    if (VOID_ELEMENTS.has(name)) reason = `<${name}> takes none`;
    if (name === 'p' && this.paragraphEndedBy) {
      reason = `<${this.paragraphEndedBy}> cannot stand in a <p>, and has ended it`;
    }
    if (name === 'head' && this.headEndedBy) {
      reason = `${this.headEndedBy} cannot stand in the <head>, and has ended it`;
    }
    this.problems.push({ kind: 'end-tag', message: `Stray end tag </${name}>: ${reason}`, at });
  }

  endOfInput(): void {
    for (const element of this.open.keys()) this.endedWithoutTag(element, 'the end of the markup');
  }

  private endedWithoutTag(element: Element, endedBy: string): void {
    const at = this.open.get(element);
    if (!this.open.delete(element) || OPTIONAL_END_TAG.has(htmlName(element))) return;

    const message = `Unclosed element: <${element.tagName}> has no end tag before ${endedBy}`;
    const problem: Problem = { kind: 'other', message, at };
    this.problems.push(problem);

    const name = element.tagName.toLowerCase();
    const earlier = this.cutShort.get(name) ?? [];
    earlier.push({ problem, endedBy });
    this.cutShort.set(name, earlier);
  }
}
