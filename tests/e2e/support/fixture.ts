import { test as base, expect } from '@playwright/test';
import { startWorkstation, type Workstation } from './workstation.ts';

export { expect };

/** `page` is open on a real host of its own. Any console error or uncaught exception fails the test. */
export const test = base.extend<{ server: Workstation; workstation: Workstation }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  async server({}, use) {
    const server = await startWorkstation();
    await use(server);
    await server.stop();
  },

  async page({ page, server }, use) {
    const errors: string[] = [];
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
    await page.goto(server.address);
    await use(page);
    expect(errors, 'console errors').toEqual([]);
  },

  /** The host behind `page`. Its `restart` also takes the page to the new host. */
  async workstation({ page, server }, use) {
    const restart: Workstation['restart'] = async (options) => {
      await page.goto('about:blank');
      await server.restart(options);
      await page.goto(server.address);
    };
    await use(Object.assign(Object.create(server), { restart }));
  },
});
