import type { Unheard } from '../reply/exchange.js';
import { fieldAt } from '../reply/messages.js';
import type { Envelope, Outgoing } from '../request/envelope.js';
import { isStateless } from '../request/revisions.js';
import type { Answer, Transport } from '../transport/transport.js';

const CAN_TAKE_LONG = ['tools/call', 'resources/read', 'prompts/get'];
const LISTS = ['tools', 'prompts', 'resources'];

const UNSUBSCRIBED_RESOURCES: Unheard = {
  unseen: 'Since 2026-07-28 that is sent only on a stream that has subscribed to the resource.',
  remedy:
    "Send subscriptions/listen with mcpRequest, or call resources/subscribe under protocol: '2025-11-25'.",
  hides: /^notifications\/resources\/updated$/,
};

/** Numbers the requests to one server, which all speak one revision. */
export class Connection {
  private unheard: Unheard[] = [];

  constructor(
    private readonly transport: Transport,
    readonly envelope: Envelope,
    private lastId = 0,
  ) {}

  request(outgoing: Outgoing): Promise<Answer> {
    const id = ++this.lastId;
    // Servers report progress only to those who ask for it.
    const progress = CAN_TAKE_LONG.includes(outgoing.method) && { progressToken: id };
    return this.deliver({ ...outgoing, id, meta: { ...progress, ...outgoing.meta } });
  }

  /** For a notification too, which has no id. */
  async deliver(outgoing: Outgoing): Promise<Answer> {
    const { protocol: revision, token } = this.envelope;
    const answer = await this.transport.deliver(this.envelope, outgoing);
    const unheard = [...(answer.exchange.unheard ?? []), ...this.unheard];
    const known = { method: outgoing.method, revision, token, unheard };
    return { ...answer, exchange: { ...answer.exchange, ...known } };
  }

  /** Listens wherever a server with these capabilities can send what it ties to no request. */
  listen(capabilities: unknown): void {
    const { protocol, session, capabilities: ours = {} } = this.envelope;
    const changing = LISTS.filter((list) => fieldAt(capabilities, list, 'listChanged'));
    const hasUpdates = Boolean(fieldAt(capabilities, 'resources', 'subscribe'));

    if (!isStateless(protocol)) {
      const hasNews = changing.length > 0 || hasUpdates || fieldAt(capabilities, 'logging');
      const mayAsk = Object.keys(ours).length > 0;
      if (session !== undefined || hasNews || mayAsk) this.transport.listen(this.envelope);
      return;
    }
    if (hasUpdates) this.unheard = [UNSUBSCRIBED_RESOURCES];
    if (changing.length === 0) return;
    const notifications = Object.fromEntries(changing.map((list) => [`${list}ListChanged`, true]));
    const subscription = {
      id: 'listen',
      method: 'subscriptions/listen',
      params: { notifications },
    };
    this.transport.listen(this.envelope, subscription);
  }

  close(): Promise<void> {
    return this.transport.close(this.envelope);
  }
}
