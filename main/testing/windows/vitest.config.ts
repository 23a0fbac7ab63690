import { defineConfig } from 'vitest/config'
import { SHARED_FILES } from './selection.ts'

export default defineConfig({
  test: {
    include: ['main/testing/windows/*.wine.ts', ...SHARED_FILES],
    setupFiles: ['main/testing/isolate-git.ts', 'main/testing/windows/setup.ts'],
    maxWorkers: 2,
    testTimeout: 180_000,
  },
})
