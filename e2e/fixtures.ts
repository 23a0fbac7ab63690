import '../main/testing/isolate-git'
import { test as base } from 'playwright/test'
import { startVirtualDisplay } from '../app/runtime/virtual-display'
import { TestRepo, removeFolder, temporaryFolder } from '../main/testing/repo'
import { App } from './drivers/app'

export { expect } from './expect'

/* eslint-disable no-empty-pattern -- Playwright reads a fixture's dependencies from its first parameter. */
export const test = base.extend<{ scratch: string; repo: TestRepo; app: App }, { display: void }>({
  // With a display of its own, a worker shares its keyboard, focus and clipboard with no other worker and no user.
  display: [
    async ({}, use) => {
      if (process.platform !== 'linux') return use()
      const display = await startVirtualDisplay()
      process.env.DISPLAY = display.name
      await use()
      display.stop()
    },
    { scope: 'worker', auto: true },
  ],
  scratch: async ({}, use) => {
    const folder = temporaryFolder()
    await use(folder)
    removeFolder(folder)
  },
  repo: ({ scratch }, use) => use(TestRepo.create(`${scratch}/project`)),
  app: async ({ scratch, repo }, use, info) => {
    const app = new App(`${scratch}/user-data`, repo.root)
    await use(app)
    try {
      if (info.status !== info.expectedStatus) await app.page?.screenshot({ path: info.outputPath('failure.png') })
    } finally {
      await app.quit()
    }
  },
})
