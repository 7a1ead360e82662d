import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const OFFLINE = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  '--disable-sync',
];

export function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const paths = ['chromium', 'chromium-browser'].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  return paths.find((path) => existsSync(path));
}

/**
 * Calls `use` with `ask(markup, question, argument)`, which loads the markup and runs `question` in
 * that page. Every network request is refused.
 */
export function withBrowser(executablePath, use) {
  return withPage(executablePath, (page) =>
    use(async (markup, question, argument) => {
      await page.setContent(markup, { waitUntil: 'domcontentloaded' });
      return page.evaluate(question, argument);
    }),
  );
}

/** Calls `use` with a Playwright page that can reach `origin`, a server of the test's, at most. */
export async function withPage(executablePath, use, origin) {
  const browser = await chromium.launch({ executablePath, args: OFFLINE });
  try {
    const context = await browser.newContext({ offline: !origin, serviceWorkers: 'block' });
    await context.route(
      (url) => url.origin !== origin,
      (route) => route.abort(),
    );
    return await use(await context.newPage());
  } finally {
    await browser.close();
  }
}
