// The example app in headless Chromium: once with real jQuery, and once converted without it.
import fs from 'node:fs';
import type { IncomingMessage } from 'node:http';
import path from 'node:path';
import { chromium, type Browser } from 'playwright-core';
import { createAppServer } from '../../../examples/app-server.cjs';
import { Project, root } from '../../support/project';

const APP = path.join(root, 'examples/app');
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
];
const executablePath = (process.env.PATH ?? '')
  .split(path.delimiter)
  .map((folder) => path.join(folder, 'chromium'))
  .find((file) => fs.existsSync(file));
const isSkipped = !executablePath && process.env.SYNGMOD_REQUIRE_BROWSER !== '1';
if (isSkipped) {
  console.warn('The browser test is skipped: there is no chromium on PATH.');
}

async function visit(browser: Browser, folder: string) {
  const [requests, pages, errors]: unknown[][] = [[], [], []];
  const server = createAppServer(
    folder,
    ({ method, url, headers }: IncomingMessage, body: string) =>
      requests.push([
        method,
        url,
        headers.accept,
        headers['content-type'],
        headers['x-requested-with'],
        body,
      ]),
  );
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const page = await browser.newPage();
  page.on('pageerror', (error) => errors.push(error.message));
  const says = async (status: string) => {
    await page.getByText(status).waitFor();
    pages.push(await page.locator('body').innerText());
  };
  const submit = async (form: string, text: string) => {
    await page.fill(`#${form} input`, text);
    await page.click(`#${form} button`);
  };
  try {
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await says('Found 2.');
    await submit('add', '');
    await says('A book needs a title.');
    await submit('add', 'War & Peace');
    await says('Added War & Peace.');
    await page.getByRole('button', { name: 'Read' }).first().click();
    await says('Finished Middlemarch.');
    await page.getByRole('button', { name: 'Remove' }).nth(1).click();
    await says('Removed Moby Dick.');
    await submit('search', 'War &');
    await says('Found 1.');
    return { seen: { requests, pages, errors }, jquery: await page.evaluate('typeof jQuery') };
  } finally {
    await page.close();
    server.close().closeAllConnections();
  }
}

(isSkipped ? test.skip : test)(
  'the example app makes the same requests and shows the same pages',
  async () => {
    if (!executablePath) {
      throw new Error('SYNGMOD_REQUIRE_BROWSER is set, and there is no chromium on PATH.');
    }
    const project = new Project();
    fs.cpSync(APP, project.dir, { recursive: true });
    expect(project.run(['run', 'ajax-to-fetch', '--write']).stderr).toContain(
      '5 sites converted, 0 left.',
    );
    project.write({
      'index.html': project.read('index.html').replace('<script src="/jquery.js"></script>', ''),
    });

    const browser = await chromium.launch({ executablePath, args: FLAGS });
    try {
      const [before, after] = [await visit(browser, APP), await visit(browser, project.dir)];
      expect([before.jquery, after.jquery]).toEqual(['function', 'undefined']);
      expect(before.seen.requests).toHaveLength(7);
      expect(before.seen.errors).toEqual([]);
      expect(after.seen).toEqual(before.seen);
    } finally {
      await browser.close();
    }
  },
  180_000,
);
