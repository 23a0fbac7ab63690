import { expect, test as base } from 'vitest'
import { toBytes, toText } from '../../shared/util/bytes'
import { Repository } from '../session/repository'
import { observe } from './observe'
import { TestRepo, removeFolder, temporaryFolder } from './repo'

export const test = base.extend<{ repo: TestRepo; scratch: string }>({
  // eslint-disable-next-line no-empty-pattern -- As below.
  scratch: async ({}, use) => {
    const folder = temporaryFolder()
    await use(folder)
    removeFolder(folder)
  },
  // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
  repo: async ({}, use) => {
    const repo = TestRepo.create()
    await use(repo)
    repo.remove()
  },
})

export const byName = (verb: string, names: string[], options = {}) => ({
  verb,
  options,
  selection: { kind: 'names' as const, names: names.map(toBytes) },
})

/** `command` is an Action, or a line as it would be pasted into the command bar. */
async function open(repo: TestRepo, command) {
  const repository = await Repository.openHere(repo.root)
  const typed = typeof command === 'string' ? await repository.engine.parseLine(command) : { action: command }
  return { repository, ...typed }
}

/** The plan's summary, with each change as "path index worktree". */
export async function planOf(repo: TestRepo, command) {
  const { repository, action, refusal } = await open(repo, command)
  if (refusal) return { refusal }
  const rows = await repository.engine.planRows(action, 0, 1000)
  const changes = rows.map(({ path, index, worktree }) => `${toText(path)} ${index ?? '-'} ${worktree ?? '-'}`)
  const remarks = Object.fromEntries(
    rows.filter(({ remark }) => remark).map(({ path, remark }) => [toText(path), remark]),
  )
  return { ...(await repository.engine.plan(action, 'posix')), changes, remarks }
}

export async function run(repo: TestRepo, command, options = {}) {
  const { repository, action, refusal } = await open(repo, command)
  return refusal ? { kind: 'refused', refusal } : repository.run(action, options)
}

export async function step(repo: TestRepo, direction: 'undo' | 'redo', options = {}) {
  return (await Repository.openHere(repo.root)).step(direction, options)
}

/** Runs the command, and checks that it does as planned and that undo and redo take it back and forth. */
export async function runBothWays(
  repo: TestRepo,
  command,
  { outcome = 'done', see = (): unknown => observe(repo), withoutPreview = false } = {},
) {
  const before = see()
  expect(await run(repo, command, { withoutPreview })).toMatchObject({
    kind: 'ran',
    entry: { outcome, surprises: [], undo: 'available' },
  })
  const after = see()
  expect(await step(repo, 'undo')).toMatchObject({ kind: 'stepped' })
  expect(see()).toEqual(before)
  expect(await step(repo, 'redo')).toMatchObject({ kind: 'stepped' })
  expect(see()).toEqual(after)
}
