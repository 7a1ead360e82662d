import { InsertionMode, Token, type DefaultTreeAdapterTypes as Parse5 } from 'parse5';
import { show } from '../../core/index.js';
import { checkDepth, checkElementCount } from './limits.js';
import { PhraseTokenizer } from './phrase-tokenizer.js';
import type { Problem } from './problems.js';
import { SelectParser } from './select-parser.js';
import { TagBalance, VOID_ELEMENTS } from './tag-balance.js';
import type { Element } from './tree.js';
import { wordSet } from './words.js';

type Place = ReturnType<SelectParser['_findFosterParentingLocation']>;

const DOCUMENT_TAGS = wordSet('html head body frameset');
const AFTER_BODY = [InsertionMode.AFTER_BODY, InsertionMode.AFTER_AFTER_BODY];

/** parse5's parser, noting what it repairs. Its own `onParseError` covers little but syntax. */
export class WatchfulParser extends SelectParser {
  readonly problems: Problem[] = [];
  /** Whether there is a doctype, `<html>`, `<head>` or `<body>`, which a fragment would lose. */
  hasDocumentTags = false;
  /** Reads `<br></br>` as one `<br>`, where a browser reads two. */
  skipsVoidEndTags = false;

  private readonly balance = new TagBalance(this.problems);
  private readonly endedRoots = new Set<string>();
  private tag?: Token.TagToken;
  /** The text that is being parsed, if it is not a tag. */
  private text?: Token.CharacterToken;
  private elementCount = 0;
  private hasHeadEnded = false;
  private isTagInserted = false;
  private closedByTag: Element[] = [];

  constructor(...args: ConstructorParameters<typeof SelectParser>) {
    super(...args);
    const { inForeignNode } = this.tokenizer;
    this.tokenizer = Object.assign(new PhraseTokenizer(this.options, this), { inForeignNode });
  }

  override onDoctype(token: Token.DoctypeToken): void {
    this.hasDocumentTags = true;
    super.onDoctype(token);
  }

  override onStartTag(token: Token.TagToken): void {
    // parse5 hands some tags to itself again, in another mode.
    if (token === this.tag) return super.onStartTag(token);
    const name = token.tagName;
    this.begin(token);
    if (AFTER_BODY.includes(this.insertionMode)) this.moved(`<${name}> comes after </body>`, token);
    super.onStartTag(token);

    if (this.closedByTag.length > 0) this.balance.startTag(name, this.closedByTag);
    if (DOCUMENT_TAGS.has(name)) this.hasDocumentTags = true;
    if (!this.isTagInserted) this.dropped(name, token);
  }

  override onEndTag(token: Token.TagToken): void {
    if (token === this.tag) return super.onEndTag(token);
    const name = token.tagName;
    // Outside an <svg>, <image> is read as <img>.
    const isVoid = VOID_ELEMENTS.has(name) || name === 'image';
    if (this.skipsVoidEndTags && isVoid && !this.currentNotInHTML) return;

    const at = token.location ?? undefined;
    const innermost = this.openElements.current as Element;
    this.begin(token);
    super.onEndTag(token);

    // These two close nothing: the parser keeps both elements open to the end.
    if (name !== 'body' && name !== 'html') {
      this.balance.endTag(name, at, this.closedByTag, innermost);
    } else if (this.fragmentContext || this.endedRoots.has(name)) {
      this.balance.stray(name, at);
    } else {
      this.endedRoots.add(name);
    }
  }

  override onCharacter(token: Token.CharacterToken): void {
    if (AFTER_BODY.includes(this.insertionMode)) this.moved('text comes after </body>', token);
    this.text = token;
    super.onCharacter(token);
  }

  override onEof(token: Token.EOFToken): void {
    this.balance.endOfInput();
    super.onEof(token);
  }

  override onItemPush(node: Parse5.ParentNode, tagId: number, isTop: boolean): void {
    super.onItemPush(node, tagId, isTop);
    // A fragment is parsed inside a made-up root.
    checkDepth(this.openElements.depth - (this.fragmentContext ? 1 : 0));
    const element = node as Element;
    if (element.attrs === this.tag?.attrs && this.isTagInserted) {
      this.balance.opened(element, this.tag.location ?? undefined);
    }
  }

  override onItemPop(node: Parse5.ParentNode, isTop: boolean): void {
    super.onItemPop(node, isTop);
    this.closedByTag.push(node as Element);
    if (node === this.headElement && !this.hasHeadEnded) this.endHead(node as Element);
  }

  override _attachElementToTree(
    element: Parse5.Element,
    at: Token.Location | null,
    place: Place,
  ): void {
    checkElementCount(++this.elementCount);
    super._attachElementToTree(element, at, place);
    if (element.attrs === this.tag?.attrs) this.isTagInserted = true;
    if (this.formElement) (element as Element).form = this.formElement as Element;
  }

  override _findFosterParentingLocation(): Place {
    const location = super._findFosterParentingLocation();
    // Without a table to move it out of, this is a fragment with rows beside other elements.
    if (location.beforeElement && this.problems.at(-1)?.kind !== 'outside-cell') {
      const message = 'Misplaced content: it is in a table but in no cell, so browsers move it out';
      this.problems.push({ kind: 'outside-cell', message, at: this.tag?.location ?? undefined });
    }
    return location;
  }

  private begin(token: Token.TagToken): void {
    this.tag = token;
    this.text = undefined;
    this.isTagInserted = false;
    if (this.closedByTag.length > 0) this.closedByTag = [];
  }

  private endHead(head: Element): void {
    const { tag, text } = this;
    this.hasHeadEnded = true;
    if (text) {
      this.balance.endedHead(
        head,
        `the text ${show(text.chars.trim(), 30)}`,
        text.location ?? undefined,
      );
    } else if (tag?.type === Token.TokenType.START_TAG) {
      this.balance.endedHead(head, `<${tag.tagName}>`, tag.location ?? undefined);
    }
  }

  private moved(what: string, { location }: Token.Token): void {
    const message = `Misplaced content: ${what}`;
    this.problems.push({ kind: 'other', message, at: location ?? undefined });
  }

  private dropped(name: string, { location }: Token.TagToken): void {
    const message = `Misplaced start tag: <${name}> cannot stand here, so browsers drop it`;
    this.problems.push({ kind: 'dropped-tag', message, at: location ?? undefined });
  }
}
