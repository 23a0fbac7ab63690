import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['{app,main,renderer,shared}/**/*.test.ts'],
    globalSetup: ['main/testing/install-programs.ts'],
    setupFiles: ['main/testing/isolate-git.ts', 'main/testing/host-embedded.ts'],
    // The default leaves one core unused, though a worker mostly waits for Git.
    maxWorkers: availableParallelism() + 1,
    testTimeout: 180_000,
  },
})
