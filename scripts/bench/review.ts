import { spawnSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { removeFolder, temporaryFolder, type TestRepo } from '../../main/testing/repo'
import { inTurns, timed } from './measure'
import { report } from './report'
import { inWindow } from './window'

const PATCHES = 1000
const SPLIT_AND_READ = `rm -rf split && mkdir split && git mailsplit -osplit inbox.mbox &&
for mail in split/*; do git mailinfo message patch <"$mail" || exit; done`

/** Runs in the page: from the drop to the frame with the first patches. */
function watchImport() {
  window.benchImport = new Promise((resolve) => {
    const onDrop = async () => {
      const start = performance.now()
      while (!document.querySelector('[aria-label="Patches"] [role="treeitem"]'))
        await new Promise(requestAnimationFrame)
      resolve(performance.now() - start)
    }
    document.addEventListener('drop', onDrop, true)
  })
}

/** Imports the repository's last commits as one mailbox. */
export async function benchReview(repo: TestRepo) {
  const folder = temporaryFolder()
  const mailbox = join(folder, 'inbox.mbox')
  repo.git('format-patch', '--no-merges', `-${PATCHES}`, `--output=${mailbox}`)
  const drop = () =>
    inWindow(repo, async (page) => {
      await page.evaluate(watchImport)
      const session = await page.context().newCDPSession(page)
      const data = { items: [], files: [mailbox], dragOperationsMask: 1 }
      for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
        await session.send('Input.dispatchDragEvent', { type, x: 300, y: 300, data })
      return page.evaluate(() => window.benchImport)
    }).finally(() => rmSync(join(repo.root, '.git', 'pathlight'), { recursive: true }))
  const split = () =>
    timed(() => {
      if (spawnSync('sh', ['-c', SPLIT_AND_READ], { cwd: folder, stdio: 'ignore' }).status !== 0)
        throw new Error('Git could not read the mailbox.')
    })
  report(`importing ${PATCHES} patches, until the list is usable`, await inTurns(3, drop, split), { median: 1 })
  removeFolder(folder)
}
