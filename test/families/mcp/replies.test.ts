import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { error, notification, reply, said, text, toolError } from './wire.js';
import { failure, misuse, usageError } from '../../support/messages.js';

const ask = { method: 'elicitation/create', params: { message: 'Which city?' } };
const needsInput = reply({ resultType: 'input_required', inputRequests: { city: ask } });
const pixels = Buffer.from(Array.from({ length: 3000 }, (_, at) => (at * 7) % 256));
const data = pixels.toString('base64');
const image = { type: 'image', mimeType: 'image/png', data };

describe('toBeMcpSuccess', () => {
  test('passes', () => {
    expect(said('hi')).toBeMcpSuccess();
    expect(reply({})).toBeMcpSuccess();
    expect({ content: [], isError: false, resultType: 'complete' }).toBeMcpSuccess();
    expect({ taskId: 't', status: 'completed', result: said('hi').result }).toReturnMcpText('hi');
    expect(failure(() => expect(reply({ a: 1 })).not.toBeMcpSuccess())).toMatchSnapshot();
  });

  test.each([
    ['an error', error(-32602, 'MCP error -32602: Bad cursor', { cursor: 7 })],
    ['an error of no known kind', error(-32000, '')],
    ['a missing capability', error(-32021, 'Needs sampling')],
    ['isError', toolError('Line one\nLine two')],
    ['input_required', needsInput],
    ['a task of 2025-11-25', { task: { taskId: 't', status: 'working' } }],
    ['a task of 2026-07-28', reply({ resultType: 'task', taskId: 't', status: 'working' })],
    ['a task that needs input', reply({ taskId: 't', status: 'input_required' })],
    ['a failed task', reply({ taskId: 't', status: 'failed', error: error(-32603, 'Boom').error })],
    ['an unknown resultType', reply({ resultType: 'later', content: [] })],
  ])('fails on %s', (_, subject) => {
    expect(subject).not.toBeMcpSuccess();
    expect(failure(() => expect(subject).toBeMcpSuccess())).toMatchSnapshot();
  });
});

describe('toBeMcpToolError', () => {
  const failed = toolError('City Ys not found');

  test('passes', () => {
    expect(failed).toBeMcpToolError();
    expect(failed).toBeMcpToolError('Ys not');
    expect(failed).toBeMcpToolError(/^City/);
    expect(failed).toBeMcpToolError(expect.stringContaining('Ys'));
    expect(failed).not.toBeMcpToolError('Ghent');
    expect(said('City Ys not found')).not.toBeMcpToolError();
  });

  test('fails', () => {
    expect(failure(() => expect(failed).toBeMcpToolError(/Ghent/))).toMatchSnapshot();
    expect(
      failure(() => expect(said('hi')).toBeMcpToolError(expect.any(String))),
    ).toMatchSnapshot();
    expect(failure(() => expect(error(-32603, 'Boom')).toBeMcpToolError('Boom'))).toMatchSnapshot();
    expect(failure(() => expect(failed).not.toBeMcpToolError())).toMatchSnapshot();
  });

  test('refuses', () => {
    expect(misuse(failed, 'toBeMcpToolError', '')).toMatchSnapshot();
    expect(misuse(failed, 'toBeMcpToolError', undefined)).toMatchSnapshot();
    expect(misuse(reply({ tools: [] }), 'toBeMcpToolError')).toMatchSnapshot();
  });
});

describe('toBeMcpError', () => {
  test.each([
    ['parse', -32700],
    ['invalidRequest', -32600],
    ['methodNotFound', -32601],
    ['invalidParams', -32602],
    ['internal', -32603],
    ['resourceNotFound', -32002],
    ['headerMismatch', -32020],
    ['missingRequiredClientCapability', -32021],
    ['unsupportedProtocolVersion', -32022],
    ['urlElicitationRequired', -32042],
    ['userRejected', -1],
  ])('%s is %i', (kind, code) => {
    expect(error(code, 'Oh no')).toBeMcpError(kind, 'no');
    expect(error(code, 'Oh no').error).toBeMcpError(code);
    expect(error(code, 'Oh no')).toBeMcpError(undefined, /^Oh/);
    expect(error(code, 'Oh no')).not.toBeMcpError(kind, 'yes');
    expect(error(-32000, 'Oh no')).not.toBeMcpError(kind);
  });

  test('an unknown tool or resource is told from what is merely not found', () => {
    expect(error(-32602, 'Unknown tool: x')).toBeMcpError('unknownTool');
    expect(toolError('Unknown tool: x')).toBeMcpError('unknownTool');
    expect(toolError('MCP error -32602: Tool x not found')).toBeMcpError();
    expect(error(-32602, 'Gone', { uri: 'a://b' })).toBeMcpError('resourceNotFound');

    expect(toolError('Tool hammer not found')).not.toBeMcpError('unknownTool');
    expect(toolError('MCP error -32602: City not found')).not.toBeMcpError('unknownTool');
    expect(error(-32602, 'Tool call failed: city not found')).not.toBeMcpError('unknownTool');
    expect(error(-32602, 'Prompt x not found')).not.toBeMcpError('resourceNotFound');
    expect(error(-32602, 'Bad URI', { uri: '?', reason: 'invalid' })).not.toBeMcpError(
      'resourceNotFound',
    );
  });

  test('fails', () => {
    const unknown = toolError('MCP error -32602: Tool x not found');
    expect(
      failure(() => expect(error(-32603, 'Boom')).toBeMcpError('invalidParams')),
    ).toMatchSnapshot();
    expect(failure(() => expect(toolError('Bad city')).toBeMcpError())).toMatchSnapshot();
    expect(failure(() => expect(unknown).toBeMcpError(-32602))).toMatchSnapshot();
    expect(failure(() => expect(error(-32700, 'Huh')).not.toBeMcpError())).toMatchSnapshot();
  });

  test.each(['invalidParam', 'No such city', undefined])('refuses %s', (kind) => {
    expect(misuse(error(-1, 'No'), 'toBeMcpError', kind)).toMatchSnapshot();
  });
});

test('toRequireMcpInput', () => {
  const request = { jsonrpc: '2.0', id: 0, ...ask };
  expect(needsInput).toRequireMcpInput();
  expect([request]).toRequireMcpInput();
  expect(error(-32042, 'Visit this page')).toRequireMcpInput();
  expect([request, said('Done')]).not.toRequireMcpInput();
  expect(failure(() => expect(said('hi')).toRequireMcpInput())).toMatchSnapshot();
  expect(failure(() => expect([request]).not.toRequireMcpInput())).toMatchSnapshot();
  expect(misuse([{ ...request, method: 'ping' }], 'toRequireMcpInput')).toMatchSnapshot();
});

describe('toHaveMcpNotification', () => {
  const PROGRESS = 'notifications/progress';
  const step = (progress) => notification(PROGRESS, { progressToken: 1, progress });
  const messages = [step(1), step(2), { jsonrpc: '2.0', id: 0, method: 'ping' }, said('hi')];

  test('passes', () => {
    expect(messages).toHaveMcpNotification(PROGRESS, { progress: 2 });
    expect(messages).toHaveMcpNotification('progress', { progressToken: 1, progress: 1 });
    expect(messages).toHaveMcpNotification(PROGRESS, ({ progress }) => progress > 1);
    expect({ method: 'notifications/message' }).toHaveMcpNotification('notifications/message', {});
    expect(messages).not.toHaveMcpNotification(PROGRESS, { progressToken: 2, progress: 1 });
    expect(messages).not.toHaveMcpNotification('ping');
    expect([]).not.toHaveMcpNotification(PROGRESS);
  });

  test('fails', () => {
    expect(
      failure(() => expect(messages).toHaveMcpNotification('notifications/progres')),
    ).toMatchSnapshot();
    expect(
      failure(() => expect(messages).toHaveMcpNotification(PROGRESS, { progress: 3 })),
    ).toMatchSnapshot();
    expect(
      failure(() => expect(step(1)).toHaveMcpNotification(PROGRESS, { progress: 3 })),
    ).toMatchSnapshot();
    expect(failure(() => expect([said('hi')]).toHaveMcpNotification(PROGRESS))).toMatchSnapshot();
    expect(failure(() => expect(messages).not.toHaveMcpNotification(PROGRESS))).toMatchSnapshot();
  });

  test('refuses', () => {
    expect(misuse(said('hi').result, 'toHaveMcpNotification', PROGRESS)).toMatchSnapshot();
    expect(misuse(said('hi'), 'toHaveMcpNotification', PROGRESS)).toContain('a reply alone');
    expect(misuse(messages, 'toHaveMcpNotification', PROGRESS, undefined)).toMatchSnapshot();
  });
});

describe('toReturnMcpText', () => {
  test('passes', () => {
    expect(said('a', 'b')).toReturnMcpText('b');
    expect(said('a', 'b')).toReturnMcpText('a\nb');
    expect(reply({ contents: [{ uri: 'a://b', text: 'hi' }] })).toReturnMcpText(/^h/);
    expect(said('abc')).not.toReturnMcpText('b');
    expect(said()).not.toReturnMcpText('');
    expect(toolError('hi')).not.toReturnMcpText('hi');
  });

  test('fails', () => {
    const report = said('Ghent\nrain, 11 °C\nwind from the west', 'Source: a window');
    expect(
      failure(() => expect(report).toReturnMcpText('Ghent\nsun, 11 °C\nwind from the west')),
    ).toMatchSnapshot();
    expect(failure(() => expect(said('rain')).toReturnMcpText(/sun/))).toMatchSnapshot();
    expect(
      failure(() => expect(reply({ content: [image] })).toReturnMcpText('sun')),
    ).toMatchSnapshot();
    expect(failure(() => expect(toolError('sun')).toReturnMcpText('sun'))).toMatchSnapshot();
    expect(failure(() => expect(said('rain')).not.toReturnMcpText(/ai/))).toMatchSnapshot();
  });

  test('.not is refused when no tool ran to its end', () => {
    for (const subject of [error(-32603, 'Boom'), needsInput, toolError('Unknown tool: x')]) {
      expect(usageError(() => expect(subject).not.toReturnMcpText('x'))).toContain('prove nothing');
    }
    expect(misuse(reply({ messages: [] }), 'toReturnMcpText', 'x')).toMatchSnapshot();
  });
});

describe('toReturnMcpStructured', () => {
  const structured = (structuredContent, isError?) =>
    reply({ content: [], structuredContent, isError });
  const sky = structured({ sky: 'rain', celsius: 11 });

  test('passes', () => {
    expect(sky).toReturnMcpStructured({ sky: /ai/, celsius: expect.any(Number) });
    expect(sky).not.toReturnMcpStructured({ sky: 'rain' });
    expect(structured(null)).toReturnMcpStructured(null);
    expect(structured({ at: new Date(0) }).result).toReturnMcpStructured({
      at: '1970-01-01T00:00:00.000Z',
    });
    expect(
      '{"jsonrpc":"2.0","id":1,"result":{"structuredContent":9007199254740993}}',
    ).toReturnMcpStructured(9007199254740993n);
    expect(structured(JSON.parse('{"__proto__":1}'))).not.toReturnMcpStructured({});
  });

  test('fails', () => {
    expect(
      failure(() => expect(sky).toReturnMcpStructured({ sky: 'sun', celsius: 11 })),
    ).toMatchSnapshot();
    expect(failure(() => expect(said('{}')).toReturnMcpStructured(() => true))).toMatchSnapshot();
    expect(failure(() => expect(structured({}, true)).toReturnMcpStructured({}))).toMatchSnapshot();
    expect(
      failure(() => expect(sky).not.toReturnMcpStructured(expect.anything())),
    ).toMatchSnapshot();
    expect(misuse(sky, 'toReturnMcpStructured', undefined)).toMatchSnapshot();
  });
});

describe('toReturnMcpContent', () => {
  const file = {
    type: 'resource',
    resource: { uri: 'a://f', mimeType: 'text/plain', text: 'one\ntwo' },
  };
  const link = { type: 'resource_link', uri: 'a://g', name: 'g' };
  const audio = { type: 'audio', mimeType: 'audio/wav', data: 'aGk=' };
  const all = reply({ content: [text('Here'), image, audio, link, file] });

  test('passes', () => {
    expect(all).toReturnMcpContent({ type: 'image', mimeType: /^image/, data: pixels });
    expect(all).toReturnMcpContent({ data: 'aGk' }, { index: 2 });
    expect(all).toReturnMcpContent({ type: 'resource', uri: 'a://f' }, { index: -1 });
    expect(all).toReturnMcpContent([
      'Here',
      image,
      { data: /^aG/ },
      expect.objectContaining({ name: 'g' }),
      file,
    ]);
    expect(all).toReturnMcpContent({ resource: expect.objectContaining({ uri: 'a://f' }) });
    expect(reply({ contents: [{ uri: 'a://b', blob: data }] })).toReturnMcpContent({
      blob: pixels,
    });
    expect(said()).toReturnMcpContent([]);
    expect(all).not.toReturnMcpContent([{ type: 'text' }]);
    expect(all).not.toReturnMcpContent({ type: 'image' }, { index: 0 });
    expect(all).not.toReturnMcpContent({ resource: { uri: 'a://g' } });
    expect(all).not.toReturnMcpContent(expect.not.stringContaining('Here'));
  });

  test('fails', () => {
    expect(
      failure(() => expect(all).toReturnMcpContent({ ...image, data: data.slice(4) })),
    ).toMatchSnapshot();
    expect(
      failure(() => expect(all).toReturnMcpContent({ resource: { text: 'one\n2' } })),
    ).toMatchSnapshot();
    expect(failure(() => expect(all).toReturnMcpContent('Here', { index: 9 }))).toMatchSnapshot();
    expect(
      failure(() => expect(said('a', 'b')).toReturnMcpContent(['a', audio])),
    ).toMatchSnapshot();
    expect(failure(() => expect(said('a')).toReturnMcpContent(['a', 'b']))).toMatchSnapshot();
    expect(
      failure(() => expect(said('a')).toReturnMcpContent({ type: 'image' })),
    ).toMatchSnapshot();
    expect(
      failure(() => expect(said('a')).not.toReturnMcpContent({ type: 'text' })),
    ).toMatchSnapshot();
  });

  test.each([
    { ...image, data: `data:image/png;base64,${data}` },
    { ...image, data: 'not base64!' },
    { type: 'image', data: '' },
    { type: 'resource', resource: { uri: 'a://b' } },
  ])('a malformed block fails, with and without .not: case %#', (block) => {
    const broken = reply({ content: [block] });
    expect(
      failure(() => expect(broken).toReturnMcpContent({ type: block.type })),
    ).toMatchSnapshot();
    failure(() => expect(broken).not.toReturnMcpContent({ type: block.type }));
  });

  test('any bytes compare as bytes', () => {
    const property = fc.property(fc.uint8Array({ minLength: 1 }), (bytes) => {
      const sent = reply({ content: [{ ...image, data: Buffer.from(bytes).toString('base64') }] });
      expect(sent).toReturnMcpContent({ data: bytes });
      expect(sent).not.toReturnMcpContent({ data: bytes.slice(1) });
    });
    fc.assert(property, { seed: 6 });
  });

  test.each([
    [{}],
    [{ type: 'img' }],
    [expect.arrayContaining([image])],
    [{ mimetype: 'a/b' }],
    [{ data: '<svg>' }],
    [['a'], { index: 0 }],
  ])('refuses, case %#', (...args) => {
    expect(misuse(all, 'toReturnMcpContent', ...args)).toMatchSnapshot();
  });
});

test('base64 is never shown', () => {
  const huge = data.repeat(2500);
  const content = [{ ...image, data: huge }, text(huge)];
  const subject = reply({ content, structuredContent: { png: data } });
  const messages = [
    failure(() => expect(subject).toReturnMcpContent([image, image])),
    failure(() => expect(subject).toReturnMcpContent(expect.objectContaining({ data }))),
    failure(() => expect(subject).toReturnMcpText(data)),
    failure(() => expect(subject).toReturnMcpStructured({ png: data.slice(4) })),
    failure(() => expect(subject).not.toReturnMcpStructured({ png: data })),
    failure(() => expect(error(-32603, 'Bad', { data })).toBeMcpSuccess()),
    misuse({ image }, 'toBeMcpSuccess'),
    misuse(subject, 'toReturnMcpContent', { ...image, size: undefined }),
  ];
  for (const message of messages) expect(message).not.toContain(data.slice(4, 16));
  expect(messages[3]).toMatchSnapshot();
});

describe('toReturnMcpPrompt', () => {
  const prompt = reply({
    description: 'Packing',
    messages: [
      { role: 'user', content: text('What do I pack?\nIt rains.') },
      { role: 'assistant', content: image },
    ],
  });

  test('passes', () => {
    expect(prompt).toReturnMcpPrompt();
    expect(prompt).toReturnMcpPrompt({ description: 'Packing', count: 2 });
    expect(prompt).toReturnMcpPrompt({
      messages: [{ role: 'user', text: /pack/ }, { content: { type: 'image' } }],
    });
    expect(prompt).not.toReturnMcpPrompt({ messages: [{ role: 'user' }] });
  });

  test('fails', () => {
    const messages = [{ content: 'What do I pack?\nIt snows.' }, { role: 'user' }];
    expect(
      failure(() => expect(prompt).toReturnMcpPrompt({ description: /trip/, count: 1, messages })),
    ).toMatchSnapshot();
    expect(failure(() => expect(prompt).not.toReturnMcpPrompt({ count: 2 }))).toMatchSnapshot();
    expect(
      failure(() => expect(error(-32602, 'Prompt x not found')).toReturnMcpPrompt()),
    ).toMatchSnapshot();
  });

  test.each([{ messages: [{}] }, { messages: [{ role: 'system' }] }, { messages: 'hi' }])(
    'refuses %j',
    (spec) => {
      expect(misuse(prompt, 'toReturnMcpPrompt', spec)).toMatchSnapshot();
    },
  );
});
