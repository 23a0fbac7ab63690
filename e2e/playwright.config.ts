import { availableParallelism } from 'node:os'
import { defineConfig } from 'playwright/test'
import { POLL_INTERVALS } from './expect'

export default defineConfig({
  globalSetup: './setup.ts',
  outputDir: '../test-results',
  reporter: 'list',
  projects: [
    { name: 'specs', testDir: 'specs', fullyParallel: true },
    // The tests of one file share the packages that it builds, so they stay in one worker.
    { name: 'packaging', testDir: 'packaging' },
    { name: 'forges', testDir: 'forges' },
  ],
  // Only on Linux does each worker have its own display. A test often waits, so one more worker keeps the cores busy.
  workers: process.platform === 'linux' ? availableParallelism() + 1 : 1,
  // A test that passes only the second time is listed as flaky.
  retries: 1,
  timeout: 90_000,
  expect: { timeout: 15_000, toPass: { intervals: POLL_INTERVALS } },
  use: { actionTimeout: 15_000 },
  forbidOnly: true,
})
