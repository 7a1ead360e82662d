import fc from 'fast-check';
import { expect } from '../../support/standalone-expect.js';
import { findChromium, withPage } from '../html/browser.js';
import { rolePages } from '../html/role-pages.js';

const seed = Number(process.env.SEED ?? 1);
const PAGES = Number(process.env.PAGES ?? 200);

const ROLES =
  `alert article banner blockquote button caption cell checkbox code columnheader combobox
  complementary contentinfo dialog emphasis figure form grid gridcell group heading img link list
  listbox listitem main menuitem meter navigation note option paragraph progressbar radio region row
  rowheader search searchbox slider spinbutton status strong switch tab table tabpanel textbox
  tooltip`.split(/\s+/);

export default async function run() {
  const name = "Random roles and names beside Chromium's accessibility tree";
  const browser = findChromium();
  if (!browser) return [{ name, skipped: 'as there is no chromium on the PATH' }];

  const results = await withPage(browser, async (page) => {
    const session = await page.context().newCDPSession(page);
    const all = [];
    for (const markup of fc.sample(rolePages, { seed, numRuns: PAGES })) {
      await page.setContent(markup);
      all.push(...compare(markup, await accessibleNodes(session)));
    }
    return all;
  });

  const count = (outcome) => results.filter((one) => one.outcome === outcome).length;
  const failures = results.filter(({ outcome }) => outcome === 'failed').map(({ what }) => what);
  return [
    {
      name: `${name} (${count('refused')} refused)`,
      passed: count('passed'),
      total: results.length,
      required: results.length - count('refused'),
      failures: failures.sort((a, b) => a.length - b.length),
    },
  ];
}

/** What Chromium tells assistive technology about each element of the markup. */
async function accessibleNodes(session) {
  const { root } = await session.send('DOM.getDocument', { depth: -1, pierce: true });
  const numbers = new Map();
  (function visit({ backendNodeId, attributes = [], children = [], shadowRoots = [] }) {
    if (attributes[0] === 'data-n') numbers.set(backendNodeId, attributes[1]);
    [...shadowRoots, ...children].forEach(visit);
  })(root);

  const { nodes } = await session.send('Accessibility.getFullAXTree');
  return nodes
    .filter((node) => !node.ignored && numbers.has(node.backendDOMNodeId))
    .map((node) => ({
      number: numbers.get(node.backendDOMNodeId),
      role: node.role.value === 'image' ? 'img' : node.role.value,
      name: (node.name?.value ?? '').replace(/\s+/g, ' ').trim(),
      level: node.properties.find((property) => property.name === 'level')?.value.value,
    }));
}

/** Each role has the same number of elements, and each of them is found by its role and name. */
function compare(markup, nodes) {
  const ask = (what, assertion) => {
    try {
      assertion();
      return { outcome: 'passed' };
    } catch (error) {
      const outcome = error.message.includes('Browsers differ') ? 'refused' : 'failed';
      return { outcome, what: `${what} in ${markup}` };
    }
  };
  const counts = ROLES.flatMap((role) => {
    const { length } = nodes.filter((node) => node.role === role);
    const result = ask(`${length} × ${role}`, () =>
      expect(markup).toHaveElementCount({ role }, length),
    );
    // That a page lacks a role is too easy to be counted as an agreement.
    return length === 0 && result.outcome === 'passed' ? [] : result;
  });
  const names = nodes
    .filter(({ role }) => ROLES.includes(role))
    .map(({ number, role, name, level }) => {
      const target = role === 'heading' ? { role, name, level } : { role, name };
      return ask(`${number} is ${JSON.stringify(target)}`, () =>
        expect(markup).toContainElement(target, { attributes: { 'data-n': number } }),
      );
    });
  return [...counts, ...names];
}
