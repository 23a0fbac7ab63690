import { execFileSync, spawnSync } from 'node:child_process'
import { lstatSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { toText } from '../../shared/bytes'
import { formatCommands } from '../../shared/command/shell'
import { Repository } from '../repository'
import { changesBetween, everyByte, observe } from '../testing/observe'
import { Random, seeds } from '../testing/random'
import { randomClicks, randomCommand } from '../testing/random-command'
import { randomRepository } from '../testing/random-repo'
import { TestRepo, removeFolder, temporaryFolder } from '../testing/repo'

const CASES_PER_REPOSITORY = 10

/** In a copy every file looks touched to Git, unless the index is refreshed. Both cases matter. */
function copyOf({ original: repo, scratch, refreshes }, name) {
  removeFolder(join(scratch, name))
  execFileSync('cp', ['-a', repo.root, join(scratch, name)])
  const copy = new TestRepo(join(scratch, name))
  if (refreshes) copy.tryGit(['update-index', '-q', '--unmerged', '--refresh'])
  return copy
}

const byPath = (changes) =>
  changes.map((change) => ({ ...change, path: toText(change.path) })).sort((a, b) => (a.path < b.path ? -1 : 1))

const noInput = () => Promise.reject(new Error('No input'))

async function changesSomething(engine, argv) {
  const typed = await engine.parse(argv, noInput)
  return 'action' in typed && (await engine.plan(typed.action, 'posix')).files > 0
}

/** A typed command must do what Git does with the same words, or fail where Git fails. */
function checkAgainstGit(plan, { submodules, before, folder, words, ...copies }) {
  const oracle = copyOf(copies, 'git')
  const { status, stderr } = oracle.tryGit(words, { cwd: folder })
  const gitChanges = changesBetween(before, observe(oracle, submodules))
  if (plan.refusal) {
    expect(status !== 0 || gitChanges.length === 0, `refused what Git does: ${plan.refusal.message}`).toBe(true)
  } else expect(byPath(plan.changes), `the preview is Git's effect (${status} ${stderr})`).toEqual(gitChanges)
}

/** Nothing changes but the named files, and what is in their way as a file or a folder. */
function checkOnlyNamesChange(plan, { selection }) {
  const isRelated = (path, name) => `${path}/`.startsWith(`${name}/`) || name.startsWith(`${path}/`)
  const strangers = plan.changes.filter(
    ({ path }) => path !== '.gitmodules' && !selection.names.some((name) => isRelated(path, name)),
  )
  expect(strangers, 'what was picked is what changes').toEqual([])
}

async function checkCase(given) {
  const { submodules, before, folder, words, action, ...copies } = given
  const repo = copyOf(copies, 'ours')
  const untouched = everyByte(repo)
  const repository = await Repository.openHere(join(repo.root, folder))
  const typed = action ? { action } : await repository.engine.parse(['git', ...words], noInput)
  const plan = 'action' in typed ? await repository.engine.preview(typed.action) : { ...typed, advice: [] }
  expect(everyByte(repo), 'a preview changes nothing').toEqual(untouched)
  if (plan.refusal?.kind === 'unpredictable') return 'unpredictable'

  const isMisread = plan.advice.some(({ id }) => id === 'git-reads-differently')
  if (action?.selection.names) checkOnlyNamesChange(plan, action)
  if (!action && !isMisread) checkAgainstGit(plan, given)
  if (plan.refusal) return 'refused'

  const predicted = byPath(plan.changes)
  const pasted = copyOf(copies, 'bash')
  const script = formatCommands(plan.commands, 'posix')
  const shell = spawnSync('bash', { cwd: join(pasted.root, folder), input: script, encoding: 'utf8' })
  expect(
    changesBetween(before, observe(pasted, submodules)),
    `${script} does the same in bash: ${shell.stderr}`,
  ).toEqual(predicted)
  expect(shell.status, `${script} succeeds: ${shell.stderr}`).toBe(0)

  const result = await repository.run(typed.action, { fingerprint: plan.fingerprint })
  expect(result).toMatchObject({ kind: 'ran', entry: { outcome: 'done', surprises: [] } })
  const after = observe(repo, submodules)
  expect(changesBetween(before, after), 'the run does the same').toEqual(predicted)
  if (result.entry.undo === 'none') {
    expect(after, 'what cannot be undone changed nothing').toEqual(before)
    return 'idle'
  }
  expect((await repository.step('undo')).kind).toBe('stepped')
  expect(observe(repo, submodules), 'undo gives back the first state').toEqual(before)
  expect((await repository.step('redo')).kind).toBe('stepped')
  expect(observe(repo, submodules), 'redo gives back the second').toEqual(after)
  return isMisread ? 'respelled' : 'undone'
}

test('a preview is exact, its text does the same in bash, and undo takes it back', { timeout: 7_200_000 }, async () => {
  const tally = { undone: 0, respelled: 0, idle: 0, refused: 0, unpredictable: 0 }
  const failures = []
  for (const seed of seeds(80, CASES_PER_REPOSITORY)) {
    const random = new Random(seed)
    const { repo: original, paths, submodules } = randomRepository(random)
    const scratch = temporaryFolder()
    const before = observe(original, submodules)
    const { engine } = await Repository.openHere(original.root)
    const statusPaths = [...original.status().map((line) => line.slice(3).replace(/\/$/, '')), paths[0]]
    const isFolder = (name) => lstatSync(original.path(name), { throwIfNoEntry: false })?.isDirectory()
    const folders = paths
      .map((path) => path.split('/')[0])
      .filter((name) => /^[a-zA-Z]+$/.test(name) && isFolder(name) && !original.exists(`${name}/.git`))

    for (let round = 0; round < CASES_PER_REPOSITORY; round++) {
      const folder = folders.length > 0 && random.chance(0.12) ? `${random.pick(folders)}/` : ''
      let words = randomCommand(random, paths, folder, process.env.VERB)
      // Most random commands do nothing or are refused. A fair share of those is enough.
      while (random.chance(0.75) && !(await changesSomething(engine, ['git', '-C', folder || '.', ...words]))) {
        words = randomCommand(random, paths, folder, process.env.VERB)
      }
      const command = random.chance(0.2) ? { folder: '', action: randomClicks(random, statusPaths) } : { folder, words }
      try {
        tally[await checkCase({ original, scratch, refreshes: seed % 2, submodules, before, ...command })]++
      } catch (error) {
        failures.push(`seed ${seed}: ${JSON.stringify(command)}\n${error.message}`)
      }
    }
    original.remove()
    removeFolder(scratch)
  }
  if (process.env.CASES) console.log(tally)
  expect(failures).toEqual([])
  expect(tally.undone).toBeGreaterThan(tally.unpredictable * 2)
})
