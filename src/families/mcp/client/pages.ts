import { isArray, plural, show } from '../../../core/index.js';
import type { Exchange } from '../reply/exchange.js';
import { fieldAt, type Fields } from '../reply/messages.js';
import { refusal } from '../reply/redact.js';
import type { Answer } from '../transport/transport.js';

export const MOST_PAGES = 100;

const LIST_METHODS = {
  tools: 'tools/list',
  prompts: 'prompts/list',
  resources: 'resources/list',
  resourceTemplates: 'resources/templates/list',
};

export type ListKey = keyof typeof LIST_METHODS;

/** One answer that holds the whole list, or else the first page that failed. */
export async function walkPages(
  request: (method: string, params: object) => Promise<Answer>,
  key: ListKey,
  mostPages: number,
): Promise<Answer> {
  const pages: (readonly unknown[])[] = [];
  const exchanges: Exchange[] = [];
  const cursors = new Set<string>();

  for (let cursor: string | undefined; ;) {
    const answer = await request(LIST_METHODS[key], { cursor });
    const { exchange } = answer;
    const page = fieldAt(exchange.reply, 'result') as Fields | undefined;
    const items = page?.[key];
    if (!isArray(items)) return answer;
    pages.push(items);
    exchanges.push(exchange);

    if (typeof page?.nextCursor !== 'string') {
      const reply = { ...exchange.reply, result: { ...page, [key]: pages.flat() } };
      const calls = exchanges.flatMap((one) => one.calls ?? []);
      const unheard = exchanges.flatMap((one) => one.unheard ?? []);
      return { ...answer, exchange: { ...exchange, reply, calls, unheard } };
    }
    cursor = page.nextCursor;
    if (cursors.has(cursor)) {
      const cause = `The pages would never end: page ${pages.length} repeats the cursor ${show(cursor)}.`;
      throw refusal(exchange, cause);
    }
    if (pages.length >= mostPages) {
      const cause = `The list did not end within the limit of ${plural(mostPages, 'page')}.`;
      throw refusal(exchange, `${cause}\nRaise the limit with mcpClient(app, { maxPages }).`);
    }
    cursors.add(cursor);
  }
}
