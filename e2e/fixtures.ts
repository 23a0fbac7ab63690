import '../main/testing/isolate-git'
import { test as base } from 'playwright/test'
import { TestRepo, removeFolder, temporaryFolder } from '../main/testing/repo'
import { App } from './drivers/app'

export { expect } from 'playwright/test'

export const test = base.extend<{ scratch: string; repo: TestRepo; app: App }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  scratch: async ({}, use) => {
    const folder = temporaryFolder()
    await use(folder)
    removeFolder(folder)
  },
  repo: ({ scratch }, use) => use(TestRepo.create(`${scratch}/project`)),
  app: async ({ scratch, repo }, use, info) => {
    const app = new App(`${scratch}/user-data`, repo.root)
    await use(app)
    if (info.status !== info.expectedStatus) await app.page?.screenshot({ path: info.outputPath('failure.png') })
    await app.quit()
  },
})
