// Messages and servers written by hand, for what no SDK would send.

export const reply = (result, id = 1) => ({ jsonrpc: '2.0', id, result });
export const error = (code, message, data?) => ({
  jsonrpc: '2.0',
  id: 1,
  error: { code, message, data },
});
export const notification = (method, params?) => ({ jsonrpc: '2.0', method, params });
export const text = (value) => ({ type: 'text', text: value });
export const said = (...texts) => reply({ content: texts.map(text) });
export const toolError = (message) => reply({ content: [text(message)], isError: true });
export const events = (...messages) =>
  messages.map((message) => `event: message\ndata: ${JSON.stringify(message)}\n\n`).join('');

/** An event stream in these chunks. With `onCancel` it stays open after them. */
export function stream(chunks, onCancel?) {
  const body = new ReadableStream({
    start(controller) {
      for (const chunk of chunks) controller.enqueue(Buffer.from(chunk));
      if (!onCancel) controller.close();
    },
    cancel: onCancel,
  });
  return new Response(body, { headers: { 'content-type': 'text/event-stream' } });
}

/** A server of 2025-06-18. Each method gives a result or a whole response. */
export function handWritten(methods) {
  const all = {
    initialize: () => ({ protocolVersion: '2025-06-18', capabilities: {} }),
    ...methods,
  };
  return async (request) => {
    const { id, method, params } = await request.json();
    if (!all[method] && (id === undefined || !method)) return new Response(null, { status: 202 });
    if (!all[method]) return Response.json({ ...error(-32601, 'Method not found'), id });
    const answer = await all[method](params, id, request);
    return answer instanceof Response ? answer : Response.json(reply(answer, id));
  };
}
