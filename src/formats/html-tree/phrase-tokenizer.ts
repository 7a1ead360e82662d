import { Token, Tokenizer } from 'parse5';

const SPACE = 0x20;

/**
 * parse5 makes a token of every word and of every gap, which is most of the cost of long text.
 * Whitespace has rules of its own only before the first word, so here a space joins the word
 * before it.
 */
export class PhraseTokenizer extends Tokenizer {
  protected override _stateData(codePoint: number): void {
    const isAfterWord = this.currentCharacterToken?.type === Token.TokenType.CHARACTER;
    if (codePoint === SPACE && isAfterWord) this._extendRun(codePoint);
    else super._stateData(codePoint);
  }
}
