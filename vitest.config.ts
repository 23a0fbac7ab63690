import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['{app,main,renderer,shared}/**/*.test.ts'],
    globalSetup: ['main/testing/shells.ts'],
    setupFiles: ['main/testing/isolate-git.ts', 'main/testing/host-embedded.ts'],
    testTimeout: 120_000,
  },
})
