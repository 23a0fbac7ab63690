// Runs one command on both backends, and compares the built-in one with the installed Git.
import { execFileSync } from 'node:child_process'
import { mkdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect } from 'vitest'
import { NeedsGitError, describeProblem } from '../../shared/util/problem'
import { Repository } from '../session/repository'
import { everyByte, observe } from './observe'
import { TestRepo, removeFolder } from './repo'
import { isGitFrom } from '../git/version'

/** With the clock stopped, a commit has the same id whoever makes it. */
export function stopClock() {
  Object.assign(process.env, { GIT_AUTHOR_DATE: '1700000000 +0130', GIT_COMMITTER_DATE: '1700000000 -0200' })
}

export async function on<T>(backend: 'git' | 'embedded', work: () => Promise<T>) {
  const before = process.env.PATHLIGHT_BACKEND
  process.env.PATHLIGHT_BACKEND = backend
  try {
    return await work()
  } finally {
    if (before === undefined) delete process.env.PATHLIGHT_BACKEND
    else process.env.PATHLIGHT_BACKEND = before
  }
}

function copyOf(original: TestRepo, folder: string) {
  removeFolder(folder)
  mkdirSync(dirname(folder), { recursive: true })
  execFileSync('cp', ['-a', original.root, folder])
  const copy = new TestRepo(folder)
  copy.tryGit(['update-index', '-q', '--unmerged', '--refresh'])
  return copy
}

const ifThere = (repo: TestRepo, path: string) => (repo.exists(path) ? repo.read(path) : '')

function everything(repo: TestRepo, submodules: string[]) {
  return {
    ...observe(repo, submodules),
    status: repo.status(),
    // Before 2.34, Git's merge leaves such records of files that had no conflict.
    resolved: isGitFrom(2, 34) ? repo.git('ls-files', '--resolve-undo') : '',
    squash: ifThere(repo, '.git/SQUASH_MSG'),
    switches: ifThere(repo, '.git/logs/HEAD').match(/checkout: moving .*/g),
  }
}

/** `command` is a line, the words after "git", an Action, or a function that makes one with the engine. */
async function perform(repo: TestRepo, folder: string, command) {
  const untouched = everyByte(repo)
  const repository = await Repository.openHere(join(repo.root, folder))
  const { engine } = repository
  if (typeof command === 'function') command = await command(engine)
  const typed = command.verb
    ? { action: command }
    : await (typeof command === 'string' ? engine.parseLine(command) : engine.parse(['git', ...command], null))
  const plan = 'action' in typed ? await engine.preview(typed.action) : typed
  expect(everyByte(repo), 'a preview changes nothing').toEqual(untouched)
  if (plan.refusal) return { repository, refusal: plan.refusal }
  const result = await repository.run(typed.action, { fingerprint: plan.fingerprint })
  expect(result.kind).toBe('ran')
  const { outcome, surprises, undo, output } = result.entry
  return {
    repository,
    output,
    reported: { changes: plan.changes, conflicts: plan.conflicts, outcome, surprises, undo },
  }
}

/** Returns the verdict, and the copy that the built-in backend worked on. Also checks undo and redo. */
export async function compareBackends(
  original: TestRepo,
  scratch: string,
  command,
  { folder = '', submodules = [] } = {},
) {
  const repo = copyOf(original, join(scratch, 'embedded'))
  const untouched = everyByte(repo)
  const ours = await on('embedded', () => perform(repo, folder, command)).catch((error) => {
    if (!(error instanceof NeedsGitError)) throw error
    return { refusal: { kind: 'needs-git', message: error.message, nextStep: error.nextStep } }
  })
  if (ours.refusal) expect(everyByte(repo), 'a refusal changes nothing').toEqual(untouched)
  if (ours.refusal?.kind === 'needs-git') return { verdict: 'needs Git', cause: describeProblem(ours.refusal), repo }

  const oracle = copyOf(original, join(scratch, 'git'))
  const before = observe(oracle, submodules)
  const theirs = await on('git', () => perform(oracle, folder, command))
  const why = `${ours.refusal?.message ?? ours.output} | ${theirs.refusal?.message ?? theirs.output}`
  expect(ours.reported, why).toEqual(theirs.reported)
  if (ours.refusal) return { verdict: 'refused', repo }
  expect(everything(repo, submodules), why).toEqual(everything(oracle, submodules))
  expect(repo.damage(), 'git fsck').toBe('')
  if (ours.reported.undo === 'none') return { verdict: 'idle', repo }

  const after = observe(repo, submodules)
  await on('embedded', () => ours.repository.step('undo'))
  expect(observe(repo, submodules), 'undo gives back the first state').toEqual(before)
  await on('embedded', () => ours.repository.step('redo'))
  expect(observe(repo, submodules), 'redo gives back the second').toEqual(after)
  return { verdict: ours.reported.outcome, repo }
}
