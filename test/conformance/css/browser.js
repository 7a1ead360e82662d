/* global CSS, document, getComputedStyle -- some functions here run in the browser */
import { chromium } from 'playwright-core';

const FORCED = {
  ':hover': { own: ['hover'], ancestors: ['hover'] },
  ':focus-visible': {
    own: ['focus', 'focus-visible', 'focus-within'],
    ancestors: ['focus-within'],
  },
};

/** Calls `use` with a tab that has no network. Elements are named by their index in the body. */
export async function withTab(executablePath, use) {
  const browser = await chromium.launch({ executablePath });
  try {
    const context = await browser.newContext({ offline: true });
    await context.route('**/*', (route) => route.abort());
    const page = await context.newPage();
    return await use(tabOf(page, await context.newCDPSession(page)));
  } finally {
    await browser.close();
  }
}

function tabOf(page, session) {
  // Asking for the document again would give the nodes new ids.
  let documentId;

  async function force(index, { own, ancestors }) {
    const target = `[data-n="${index}"]`;
    for (const [selector, forcedPseudoClasses] of [
      [target, own],
      [`:has(${target})`, ancestors],
    ]) {
      const found = await session.send('DOM.querySelectorAll', { nodeId: documentId, selector });
      for (const nodeId of found.nodeIds) {
        await session.send('CSS.forcePseudoState', { nodeId, forcedPseudoClasses });
      }
    }
  }

  return {
    async show(body, css, { width, colorScheme }) {
      await page.setViewportSize({ width, height: 800 });
      await page.emulateMedia({ colorScheme });
      // What is important in the first layer beats every rule of the page.
      const probe = '<style>@layer probe { :not(*) {} }</style>';
      await page.setContent(`<!doctype html>${probe}<style>${css}</style>${body}`);
      await page.evaluate(installProbe);
      // Otherwise it rests in the corner, and hovers over whatever is there.
      await page.mouse.move(-10, -10);
      await session.send('DOM.enable');
      await session.send('CSS.enable');
      documentId = (await session.send('DOM.getDocument', { depth: 0 })).root.nodeId;
    },
    changed: (index, pseudo) =>
      page.evaluate((args) => globalThis.probe.changed(...args), [index, pseudo]),
    check: (index, pseudo, answers) =>
      page.evaluate((args) => globalThis.probe.check(...args), [index, pseudo, answers]),
    async inState(index, pseudo, work) {
      if (!FORCED[pseudo]) return work();
      await force(index, FORCED[pseudo]);
      const result = await work();
      await force(index, { own: [], ancestors: [] });
      return result;
    },
  };
}

function installProbe() {
  const rule = document.styleSheets[0].cssRules[0].cssRules[0];
  const elementAt = (index) => document.querySelector(`[data-n="${index}"]`);
  const pseudoElementIn = (pseudo) => (pseudo?.startsWith('::') ? pseudo : '');

  function stopAnimations() {
    for (let running; (running = document.getAnimations()).length > 0;) {
      for (const animation of running) animation.cancel();
    }
  }

  /** The typed model gives computed values, where getComputedStyle gives those of the layout. */
  function read(element, pseudo, property) {
    if (pseudo) return getComputedStyle(element, pseudo).getPropertyValue(property);
    return element.computedStyleMap().getAll(property).join(', ');
  }

  function readWith(index, pseudo, declaration, properties) {
    rule.selectorText = `[data-n="${index}"]${pseudo}`;
    rule.style.cssText = declaration && `${declaration} !important`;
    stopAnimations();
    return properties.map((property) => read(elementAt(index), pseudo, property));
  }

  const longhands = [...getComputedStyle(document.body)].filter((name) => !name.startsWith('-'));

  globalThis.probe = {
    /** The properties that are not as they would be without the sheet. */
    changed(index, given) {
      const pseudo = pseudoElementIn(given);
      const bare = readWith(index, pseudo, 'all: revert', longhands);
      const styled = readWith(index, pseudo, '', longhands);
      return longhands.filter((_, at) => styled[at] !== bare[at]);
    },
    /** An answer is right if declaring it changes nothing. "Not set" is declared as `revert`. */
    check(index, given, answers) {
      const pseudo = pseudoElementIn(given);
      const properties = answers.map(([property]) => property);
      const values = readWith(index, pseudo, '', properties);
      const parent = pseudo ? elementAt(index) : elementAt(index).parentElement;
      const inherited = properties.map((property) => read(parent, '', property));

      return answers.map(([property, answer], at) => {
        const [forced] = readWith(index, pseudo, `${property}: ${answer}`, [property]);
        // An inherited 0.8em is not the same as one that is declared again.
        const isRelative = /\d(?:em|%)|bolder|lighter|smaller/.test(answer);
        const isSame = forced === values[at] || (isRelative && inherited[at] === values[at]);
        return { computed: values[at], isRight: isSame && CSS.supports(property, answer) };
      });
    },
  };
}
