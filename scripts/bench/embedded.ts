import { hostEmbeddedHere } from '../../main/embedded/host-here'
import { readStatus } from '../../main/git/working-tree/status'
import { Git } from '../../main/git/git'
import type { TestRepo } from '../../main/testing/repo'
import { STATUS, gitMs, inTurns, timed } from './measure'
import { report } from './report'
import { overwrite, trackedIn } from './repositories'

const WARM_UPS = 3
const RUNS = 21

/** The status that a refresh reads, from the embedded backend and from Git. */
export async function benchEmbedded(repo: TestRepo) {
  hostEmbeddedHere()
  const names = trackedIn(repo)
  const status = () => readStatus(new Git(repo.root))
  const measure = async (state: string) => {
    process.env.PATHLIGHT_BACKEND = 'git'
    const expected = await status()
    process.env.PATHLIGHT_BACKEND = 'embedded'
    const first = await timed(status)
    for (let run = 0; run < WARM_UPS; run++) {
      if (!Buffer.from(await status()).equals(expected)) throw new Error('The two backends disagree on the status.')
    }
    const pairs = await inTurns(
      RUNS,
      () => timed(status),
      () => gitMs(repo.root, STATUS),
    )
    delete process.env.PATHLIGHT_BACKEND
    report(`Embedded status of ${names.length} files, ${state} (first call ${Math.round(first)} ms)`, pairs, {
      median: 10,
    })
  }
  await measure('clean')
  const some = names.filter((_, at) => at % 50 === 49)
  overwrite(repo, [...some, ...some.map((name) => `${name}.new`)], 'changed\n')
  await measure(`${some.length} changed and as many untracked`)
}
