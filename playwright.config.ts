import { defineConfig } from '@playwright/test';
import { CHROMIUM_OPTIONS, findChromium } from './build/test-tools.ts';

export default defineConfig({
  testDir: 'tests/e2e',
  globalSetup: './tests/e2e/support/build.ts',
  // A test nearly fills two cores, with the solver and with drawing; a second fills its pauses.
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  timeout: 180_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
  use: {
    viewport: { width: 1280, height: 720 },
    actionTimeout: 30_000,
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: findChromium(), args: CHROMIUM_OPTIONS },
  },
});
