import { isArray } from '../../../core/index.js';
import { notificationsOf } from '../reply/exchange.js';
import { fieldAt } from '../reply/messages.js';
import { isStateless } from '../request/revisions.js';
import type { Answer } from '../transport/transport.js';
import type { Connection } from './connection.js';
import { outputFaults } from './output.js';
import { walkPages, type ListKey } from './pages.js';

// Since 2026-07-28 a server logs only for the requests that name a level.
const ALL_LOGS = { 'io.modelcontextprotocol/logLevel': 'debug' };

/** A connection after its handshake. It remembers the tools, as calling one takes its schemas. */
export class Session {
  /** Absent while they are not known. */
  private tools?: Map<unknown, unknown>;

  constructor(
    private readonly connection: Connection,
    private readonly mostPages: number,
  ) {}

  async list(key: ListKey): Promise<Answer> {
    const answer = await walkPages((...page) => this.request(...page), key, this.mostPages);
    const tools = fieldAt(answer.exchange.reply, 'result', 'tools');
    if (isArray(tools)) this.tools = new Map(tools.map((tool) => [fieldAt(tool, 'name'), tool]));
    return answer;
  }

  async call(method: string, params?: object): Promise<Answer> {
    const name = fieldAt(params, 'name');
    if (method !== 'tools/call' || typeof name !== 'string') return this.request(method, params);

    if (!this.tools?.has(name)) await this.list('tools');
    const listed = this.tools?.get(name);
    const tool = { name, isUnlisted: this.tools !== undefined && listed === undefined };
    const answer = await this.request(method, params, fieldAt(listed, 'inputSchema'));
    const faults = outputFaults(answer.exchange, fieldAt(listed, 'outputSchema'));
    return { ...answer, exchange: { ...answer.exchange, tool, outputFaults: faults } };
  }

  private async request(method: string, params?: object, inputSchema?: unknown): Promise<Answer> {
    const meta = isStateless(this.connection.envelope.protocol) ? ALL_LOGS : undefined;
    const answer = await this.connection.request({ method, params, meta, inputSchema });
    const news = notificationsOf(answer.exchange).map((notification) => notification.method);
    if (news.includes('notifications/tools/list_changed')) this.tools = undefined;
    return answer;
  }
}
