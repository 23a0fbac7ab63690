import { _electron, type ElectronApplication, type Page } from 'playwright'
import { ensureRuntime } from '../../app/launch/runtime'
import { lacksDisplay, startVirtualDisplay } from '../../app/launch/virtual-display'
import { removeFolder, temporaryFolder, type TestRepo } from '../../main/testing/repo'

/** Opens the repository in a window of its own, with default settings. */
export async function inWindow(
  repo: TestRepo,
  projectRoot: string,
  work: (page: Page, app: ElectronApplication) => Promise<void>,
) {
  const { executable, args } = await ensureRuntime(projectRoot)
  const display = lacksDisplay() ? await startVirtualDisplay() : null
  const userData = temporaryFolder()
  const env = { ...process.env, ...(display && { DISPLAY: display.name }) }
  const app = await _electron.launch({
    executablePath: executable,
    args: [...args, `--user-data-dir=${userData}`, repo.root],
    env,
  })
  try {
    await work(await app.firstWindow(), app)
  } finally {
    await app.close()
    display?.stop()
    removeFolder(userData)
  }
}
