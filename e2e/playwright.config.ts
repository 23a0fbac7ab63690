import { defineConfig } from 'playwright/test'

export default defineConfig({
  globalSetup: './setup.ts',
  outputDir: '../test-results',
  reporter: 'list',
  // The tests share one display, and with it the keyboard and the clipboard.
  workers: 1,
  // A test that passes only the second time is listed as flaky.
  retries: 1,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  use: { actionTimeout: 15_000 },
  forbidOnly: true,
})
