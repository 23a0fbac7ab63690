// A fixup deep in a branch, by the whole command line, beside Git's two commands and Jujutsu's one.
import { setTimeout as delay } from 'node:timers/promises'
import type { TestRepo } from '../../main/testing/repo'
import { pathlight } from './checkpoints'
import { gitMs, timed, type Pair } from './measure'
import { report } from './report'
import { settle, spread } from './repositories'
import { hasJujutsu, jujutsu } from './running'
import { edit, plainFilesIn } from './working'

const DEPTH = 20
const TARGET = 3
const TITLE = `A fixup ${DEPTH} commits deep`
const SETTINGS = ['user.name=Test', 'user.email=test@example.com', 'gc.auto=0', 'maintenance.auto=false']

export async function benchRewriting(repo: TestRepo, runs: number, withJujutsu: boolean) {
  const [other, fixed, ...later] = spread(plainFilesIn(repo), DEPTH + 2)
  for (const setting of SETTINGS) repo.git('config', ...setting.split('='))
  for (const name of [fixed, ...later]) {
    edit(repo, [name])
    repo.git('commit', '-qm', `Change ${name}`, '--', name)
  }
  const [tip, target] = repo.git('rev-parse', 'HEAD', `HEAD~${DEPTH}`).split('\n')

  /** Times the work from the same start, and checks that it has put the staged change into the target. */
  const measure = async (work: () => Promise<number>, unstaged: string[] = []) => {
    repo.git('checkout', '-qfB', 'bench-work', tip)
    edit(repo, [fixed, ...unstaged])
    repo.git('add', '-u', '--', fixed)
    const blob = repo.git('rev-parse', `:${fixed}`)
    await settle(repo)
    const ms = await work()
    if (repo.git('rev-parse', `HEAD~${DEPTH}:${fixed}`) !== blob) throw new Error('The fixup is not in its commit.')
    return ms
  }
  const byGit = async () =>
    (await gitMs(repo.root, ['commit', `--fixup=${target}`])) +
    (await gitMs(repo.root, [
      '-c',
      'sequence.editor=true',
      'rebase',
      '-i',
      '--autosquash',
      '--autostash',
      `${target}~`,
    ]))
  const byPathlight = () => {
    // In daily use the timeline has a point of the present commit.
    pathlight(repo, 'checkpoint')
    return timed(() => pathlight(repo, 'fixup', target))
  }

  const baselines: number[] = []
  for (const unstaged of [[], [other]]) {
    const pairs: Pair[] = []
    for (let turn = 0; turn < runs; turn++)
      pairs.push([await measure(byPathlight, unstaged), await measure(byGit, unstaged)])
    report(unstaged.length > 0 ? `${TITLE}, with an unstaged edit` : TITLE, pairs, { median: TARGET })
    baselines.push(...pairs.map(([, git]) => git))
  }
  if (!withJujutsu || !hasJujutsu()) return

  repo.git('checkout', '-qfB', 'bench-work', tip)
  jujutsu(repo, 'git', 'init', '--colocate')
  edit(repo, [fixed])
  const pairs: Pair[] = []
  for (const git of baselines.slice(0, runs)) {
    // Within one second, Jujutsu would make the same commit again, which it refuses.
    await delay(1000)
    jujutsu(repo, 'status')
    pairs.push([await timed(() => jujutsu(repo, '--ignore-immutable', 'squash', '--into', target)), git])
    jujutsu(repo, 'undo')
  }
  report(`${TITLE}, by Jujutsu (squash)`, pairs, {})
}
