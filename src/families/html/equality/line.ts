/**
 * What stands between a piece of inline content and the one before it. `either` is whitespace that
 * only lays out the source, or a place where a space would not show.
 */
export type Gap = 'none' | 'space' | 'either';

/** Follows the whitespace along a line of text, in and out of inline elements, as a browser does. */
export class Line {
  private gap: Gap = 'none';
  private isAtStart = true;

  addWhitespace(whitespace: string): void {
    if (whitespace === '' || this.gap === 'space') return;
    this.gap = /[\n\r]/.test(whitespace) ? 'either' : 'space';
  }

  /** Returns the gap before the content. */
  addContent(): Gap {
    const gap = this.isAtStart ? 'either' : this.gap;
    this.gap = 'none';
    this.isAtStart = false;
    return gap;
  }

  end(): void {
    this.isAtStart = true;
  }
}

export function gapsAgree(a: Gap, b: Gap): boolean {
  return a === b || a === 'either' || b === 'either';
}
