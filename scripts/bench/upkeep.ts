import { Git } from '../../main/git/git'
import { readMerged } from '../../main/git/history/merged'
import { Repository } from '../../main/session/repository'
import { TestRepo, temporaryFolder } from '../../main/testing/repo'
import { actionOf } from '../../shared/model/action'
import { STATUS, gitMs, inTurns, timed } from './measure'
import { report } from './report'

const BRANCHES = 300

/** Each branch is a twin of one of the newest commits, as a branch that was rebased in is. */
export async function benchMerged(history: TestRepo) {
  const repo = new TestRepo(temporaryFolder())
  repo.git('clone', '-q', '--bare', '--shared', history.root, '.')
  const commits = repo
    .git('log', '--no-merges', '--min-parents=1', `-${BRANCHES}`, '--format=%T -p %P')
    .trim()
    .split('\n')
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com']
  const tips = commits.map((line) => repo.git(...identity, 'commit-tree', '-m', 'Twin', ...line.split(' ')).trim())
  const target = repo.git('rev-parse', 'HEAD').trim()
  const ours = () => timed(() => readMerged(new Git(repo.root), target, tips))
  const cherry = () => timed(() => tips.forEach((tip) => repo.git('cherry', target, tip)))
  report(`finding which of ${tips.length} branches are merged, beside git cherry`, await inTurns(1, ours, cherry), {})
  repo.remove()
}

export async function benchSparse({ root }: TestRepo) {
  const { engine } = await Repository.openHere(root)
  const { folders } = await engine.sparseSetup()
  const tick = (run: number) =>
    timed(() => engine.plan({ ...actionOf('pick-folders'), folders: [folders[run].path] }, 'posix'))
  report('planning a sparse checkout, beside git status', await inTurns(3, tick, () => gitMs(root, STATUS)), {})
}
