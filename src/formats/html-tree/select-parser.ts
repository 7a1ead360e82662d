import { InsertionMode, Parser, type DefaultTreeAdapterMap, type Token } from 'parse5';
import { parentOf, type Element } from './tree.js';
import { wordSet } from './words.js';

const IN_SELECT = [InsertionMode.IN_SELECT, InsertionMode.IN_SELECT_IN_TABLE];
const HAVE_OWN_RULES = wordSet(`caption col colgroup hr input optgroup option select table tbody td
  template tfoot th thead tr`);

/**
 * Browsers keep other elements inside a `<select>`, such as an `<img>` in an option. parse5 follows
 * the older rule and drops their tags, which would hide unescaped markup from a test.
 */
export class SelectParser extends Parser<DefaultTreeAdapterMap> {
  override onStartTag(token: Token.TagToken): void {
    if (!IN_SELECT.includes(this.insertionMode) || HAVE_OWN_RULES.has(token.tagName)) {
      super.onStartTag(token);
    } else {
      this.asInBody(() => super.onStartTag(token));
    }
  }

  override onEndTag(token: Token.TagToken): void {
    const closed = IN_SELECT.includes(this.insertionMode) && this.openInSelect(token.tagName);
    if (!closed) {
      super.onEndTag(token);
    } else if (closed.tagName === 'select') {
      this.currentToken = token;
      this.openElements.popUntilTagNamePopped(token.tagID);
      this._resetInsertionMode();
    } else {
      this.asInBody(() => super.onEndTag(token));
    }
  }

  private asInBody(process: () => void): void {
    const mode = this.insertionMode;
    this.insertionMode = InsertionMode.IN_BODY;
    process();
    if (this.insertionMode === InsertionMode.IN_BODY) this._resetInsertionMode();
    // After raw text, as in a <script>, the parser returns to this mode.
    else this.originalInsertionMode = mode;
  }

  private openInSelect(name: string): Element | undefined {
    let element = this.openElements.current as Element | undefined;
    while (element && element.tagName !== name && element.tagName !== 'select') {
      element = parentOf(element);
    }
    return element?.tagName === name ? element : undefined;
  }
}
