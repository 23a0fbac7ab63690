import { execFileSync, spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { formatCommands } from '../../../shared/command/shell'
import { Repository } from '../../session/repository'
import { observe } from '../../testing/observe'
import { Random, seeds } from '../../testing/random/random'
import { randomCommand } from '../../testing/random/command'
import { randomHistory } from '../../testing/random/history'
import { randomRefCommand } from '../../testing/random/ref-command'
import { randomRepository } from '../../testing/random/repo'
import { TestRepo, removeFolder, temporaryFolder } from '../../testing/repo'
import { ALL_VERBS } from '../../engine/verbs'
import { replayScript } from './replay/script'

const ROUNDS = 6
const LONG = { timeout: 7_200_000 }

// With the clock stopped, a commit has the same id whoever makes it.
const NOW = '1700000000 +0000'
Object.assign(process.env, { GIT_AUTHOR_DATE: NOW, GIT_COMMITTER_DATE: NOW, GIT_EDITOR: 'true' })

function copyOf(repo: TestRepo, scratch: string) {
  const copy = new TestRepo(join(scratch, 'copy'))
  removeFolder(copy.root)
  execFileSync('cp', ['-a', repo.root, copy.root])
  return copy
}

/** Even seeds give commands on files, and odd ones commands on refs. */
async function forEachRepository(quickCases: number, check) {
  for (const seed of seeds(quickCases, ROUNDS)) {
    const random = new Random(seed)
    const { repo, paths, operation } = seed % 2 ? randomHistory(random) : randomRepository(random)
    const scratch = temporaryFolder()
    const repository = await Repository.openHere(repo.root)
    const nextAction = async (verbs?: string[]) => {
      const verb = verbs && random.pick(seed % 2 ? ['switch', 'checkout', 'reset'] : verbs)
      const { words, input } =
        seed % 2 ? randomRefCommand(random, repo, operation, verb) : { words: randomCommand(random, paths, '', verb) }
      return (await repository.engine.parse(['git', ...words], async () => input)).action
    }
    await check({ seed, random, repo, scratch, repository, nextAction })
    repo.remove()
    removeFolder(scratch)
  }
}

test('an alternative command that is reported as equivalent leaves the same state in bash', LONG, async () => {
  let compared = 0
  await forEachRepository(12, async ({ seed, repo, scratch, repository: { engine }, nextAction }) => {
    const after = (line: string) => {
      const copy = copyOf(repo, scratch)
      spawnSync('bash', { cwd: copy.root, input: `git update-index -q --unmerged --refresh; ${line}` })
      // Git tracks no folders, so an empty one is no part of a plan.
      const { files, ...rest } = observe(copy)
      return {
        ...rest,
        files: Object.entries(files)
          .filter(([, kind]) => !kind.startsWith('folder'))
          .sort(),
      }
    }
    for (let round = 0; round < ROUNDS; round++) {
      const action = await nextAction(['restore', 'checkout', 'reset'])
      const same = action ? (await engine.spellings(action, 'posix')).filter(({ difference }) => !difference) : []
      for (const { shell } of same) {
        const own = formatCommands((await engine.preview(action)).commands, 'posix')
        expect.soft(after(shell), `seed ${seed}: ${own} and ${shell}`).toEqual(after(own))
        compared++
      }
    }
  })
  expect(compared).toBeGreaterThan(0)
})

test('replaying any work on a copy gives the same state as the original', LONG, async () => {
  let replayed = 0
  await forEachRepository(12, async ({ seed, random, repo, scratch, repository, nextAction }) => {
    const copy = copyOf(repo, scratch)
    let last = null
    for (let round = 0; round < ROUNDS; round++) {
      if (last && random.chance(0.5)) repo.write({ [`edited-${round % 2}`]: random.chance(0.8) ? `${round}` : null })
      // As the watcher does in the window.
      await repository.refresh()
      const action = await nextAction()
      if (action && !/^(worktree|submodule)/.test(action.verb) && (await repository.run(action)).kind === 'ran')
        last = observe(repo)
      const [entry] = (await repository.journal.list()).filter(({ undo }) => undo === 'available').slice(-1)
      if (!entry || random.chance(0.6)) continue
      for (const direction of random.chance(0.5) ? ['undo'] : ['undo', 'redo']) {
        if (await repository.step(direction, { overwrite: 'all' }).catch(() => null)) last = observe(repo)
      }
    }
    if (!last) return
    const { text } = await replayScript(repository, ALL_VERBS, { withEdits: true })
    const { status, stderr } = spawnSync('bash', ['-c', text], { cwd: copy.root, encoding: 'utf8' })
    expect
      .soft([status, observe(copy)], `seed ${seed}: ${stderr}\n${text.replace(/^[^]*--refresh >/, '')}`)
      .toEqual([0, last])
    replayed++
  })
  expect(replayed).toBeGreaterThan(0)
})
