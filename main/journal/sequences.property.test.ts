import { expect, test } from 'vitest'
import { Repository } from '../session/repository'
import { randomCommand } from '../testing/random/command'
import { editLongFile, randomHistory } from '../testing/random/history'
import { addRandomHooks } from '../testing/random/hooks'
import { Random, seeds } from '../testing/random/random'
import { randomRefCommand } from '../testing/random/ref-command'
import { churn, refFormatFor } from '../testing/random/repo'
import type { TestRepo } from '../testing/repo'
import { Sequence } from '../testing/sequence'

/** A case is one action, with the steps that follow it. */
const CASES_PER_REPOSITORY = 5
const MAX_REFUSALS = 4

// With the clock stopped, a seed makes the same commits each time.
const NOW = '1700000000 +0000'
Object.assign(process.env, { GIT_AUTHOR_DATE: NOW, GIT_COMMITTER_DATE: NOW, GIT_EDITOR: 'true' })

const OPERATIONS = {
  rebase: ['rebase-merge', 'rebase-apply'],
  merge: ['MERGE_HEAD'],
  'cherry-pick': ['MERGE_MSG'],
}

function anyCommand(random: Random, repo: TestRepo, paths: string[], number: number) {
  const isUnderWay = (names: string[]) => names.some((name) => repo.exists(`.git/${name}`))
  const operation = Object.keys(OPERATIONS).find((name) => isUnderWay(OPERATIONS[name])) ?? null
  const roll = random.next()
  if (roll < 0.25)
    return {
      words: ['commit', random.pick(['-am', '-am', '-m']), `Step ${number}`, random.pick(['--allow-empty', '--amend'])],
    }
  return roll < 0.5 ? { words: randomCommand(random, paths, '') } : randomRefCommand(random, repo, operation)
}

/** `log` gets a line for each step, to show with a failure. */
async function play(seed: number, log: string[]) {
  const random = new Random(seed)
  const { repo, submodules, paths } = randomHistory(random, refFormatFor(seed))
  repo.write({ 'loose.txt': 'The only copy\n' })
  if (random.chance(0.3)) repo.git('config', 'notes.rewriteRef', 'refs/notes/commits')
  if (random.chance(0.5)) repo.git('notes', 'add', '-m', 'A note')
  const hooks = random.chance(0.6) ? addRandomHooks(random, repo) : null
  log.push(`hooks ${JSON.stringify(hooks)}`)
  const sequence = new Sequence(repo, await Repository.openHere(repo.root), submodules, hooks !== null)

  const command = (who: string) => {
    const next = anyCommand(random, repo, [...paths, 'long.txt', 'loose.txt'], log.length)
    log.push(`${who} ${JSON.stringify(next)}`)
    return next
  }
  const step = async (direction: 'undo' | 'redo') => {
    log.push(direction)
    return sequence.step(direction)
  }
  const outside = (name: string, work: () => unknown) => () => {
    log.push(name)
    sequence.outside(work)
  }
  const edit = outside('edit', () => (random.chance(0.5) ? editLongFile(repo, random) : churn(repo, random, paths, 2)))
  const gc = outside('gc', () => repo.collectGarbage())
  const terminal = () => {
    const { words, input } = command('terminal')
    sequence.outside(() => repo.tryGit(words, { input }))
  }
  const checkpoint = () => log.push('checkpoint') && sequence.checkpoint()
  const undo = async () => {
    if ((await step('undo'))?.asks || random.chance(0.4)) await step('redo')
  }
  const recover = async () => {
    if (random.chance(0.4)) gc()
    const at = random.int(0, sequence.checkpoints - 1)
    log.push(`recover ${at}`)
    if ((await sequence.recover(at)) && random.chance(0.6)) await undo()
  }
  const steps = [edit, edit, terminal, terminal, terminal, gc, checkpoint, undo, undo, () => step('redo'), recover]

  try {
    await checkpoint()
    for (let round = 0; round < CASES_PER_REPOSITORY; round++) {
      if (random.chance(0.5)) edit()
      for (let refusals = 0; refusals < MAX_REFUSALS && !(await sequence.run(command('run')));) refusals++
      for (let left = random.int(0, 2); left > 0; left--) await random.pick(steps)()
      if (random.chance(0.6)) await undo()
    }
    await recover()
    expect(repo.damage()).toBe('')
    return sequence.tally
  } finally {
    repo.remove()
  }
}

test('nothing is lost among hooks, terminal commands, edits and gc', { timeout: 7_200_000 }, async () => {
  const tally: Record<string, number> = {}
  const failures = []
  for (const seed of seeds(20, CASES_PER_REPOSITORY)) {
    const log = [`seed ${seed}`]
    try {
      for (const [name, count] of Object.entries(await play(seed, log))) tally[name] = (tally[name] ?? 0) + count
    } catch (error) {
      failures.push(Object.assign(error, { message: `${log.join('\n')}\n${error.message}` }))
    }
  }
  if (process.env.CASES) console.log(tally)
  if (failures.length > 0) throw new AggregateError(failures)
  expect(tally.exact).toBeGreaterThan(0)
})
