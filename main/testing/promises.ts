// Checks one command on one repository: what is shown is what runs, only what was picked changes, and undo restores it.
import { execFileSync, spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { expect } from 'vitest'
import { toBytes, toText } from '../../shared/util/bytes'
import { formatCommands } from '../../shared/command/shell'
import { textOf } from '../fs/buffers'
import { Repository } from '../session/repository'
import { changesBetween, everyByte, observe } from './observe'
import { TestRepo, removeFolder } from './repo'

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

const noInput = async () => toBytes('')

export async function changesSomething(engine, argv) {
  const typed = await engine.parse(argv, noInput)
  return 'action' in typed && (await engine.plan(typed.action, 'posix')).files > 0
}

const inBash = (repo, folder, script) =>
  spawnSync('bash', ['-c', script], { cwd: join(repo.root, folder), encoding: 'utf8' })

/** A typed command must do what Git does with the same words, or fail where Git fails. */
function checkAgainstGit(plan, { submodules, before, folder, words, line, input, comparesRefs, ...copies }) {
  const oracle = copyOf(copies, 'git')
  const { status, stderr } = line ? inBash(oracle, folder, line) : oracle.tryGit(words, { cwd: folder, input })
  const after = observe(oracle, submodules)
  const gitChanges = changesBetween(before, after)
  if (plan.refusal) {
    const isIdle = gitChanges.length === 0 && (!comparesRefs || isDeepStrictEqual(after.refs, before.refs))
    const claimsFailure = plan.refusal.message.startsWith('Git would refuse')
    expect(status !== 0 || (isIdle && !claimsFailure), `refused what Git does: ${plan.refusal.message}`).toBe(true)
  } else expect(byPath(plan.changes), `the preview is Git's effect (${status} ${stderr})`).toEqual(gitChanges)
  return { status, after }
}

/** Nothing changes but the named files, and what is in their way as a file or a folder. */
function checkOnlyNamesChange(plan, { selection }) {
  const isRelated = (path, name) => `${path}/`.startsWith(`${name}/`) || name.startsWith(`${path}/`)
  const unpicked = plan.changes.filter(
    ({ path }) => path !== '.gitmodules' && !selection.names.some((name) => isRelated(path, name)),
  )
  expect(unpicked, 'what was picked is what changes').toEqual([])
}

/** A read prints what Git prints, and changes nothing. */
async function checkRead(repository, action, { folder, words, line }) {
  const repo = new TestRepo(repository.location.root)
  const [untouched, printed] = [everyByte(repo), []]
  const onOutput = (chunk, stream) => stream === 'stdout' && printed.push(chunk)
  const { status } = await repository.read(action, { onOutput })
  expect(everyByte(repo), 'a read changes nothing').toEqual(untouched)
  const byGit = line ? inBash(repo, folder, line) : repo.tryGit(words, { cwd: folder })
  expect(status).toBe(byGit.status)
  if (!line) expect(textOf(Buffer.concat(printed))).toBe(byGit.stdout)
  return 'read'
}

/** `given` has a command's `words` after "git", a `line` of commands, or an `action`. */
export async function checkCase(given) {
  const { submodules, before, folder, words, line, input, action, comparesRefs, ...copies } = given
  const repo = copyOf(copies, 'ours')
  const untouched = everyByte(repo)
  const repository = await Repository.openHere(join(repo.root, folder))
  const typed = action
    ? { action }
    : await repository.engine.parse(line ?? ['git', ...words], input ? async () => toBytes(input) : noInput)
  const plan = 'action' in typed ? await repository.engine.preview(typed.action) : { ...typed, advice: [] }
  expect(everyByte(repo), 'a preview changes nothing').toEqual(untouched)
  if (plan.certainty === 'read') return checkRead(repository, typed.action, given)
  if (plan.isInteractive) return 'interactive'
  if (plan.refusal?.kind === 'unpredictable' || plan.noPreview) {
    given.onDeclined?.(plan, () => (line ? inBash(repo, folder, line) : repo.tryGit(words, { cwd: folder })).status)
    return 'unpredictable'
  }

  const isMisread = plan.advice.some(({ id }) => id === 'git-reads-differently')
  if (action?.selection.names) checkOnlyNamesChange(plan, action)
  const byGit = !action && !isMisread ? checkAgainstGit(plan, given) : null
  if (plan.refusal) return 'refused'

  const predicted = byPath(plan.changes)
  const pasted = copyOf(copies, 'bash')
  const script = formatCommands(plan.commands, 'posix')
  const shell = spawnSync('bash', { cwd: join(pasted.root, folder), input: script, encoding: 'utf8' })
  const byShell = observe(pasted, submodules)
  expect(changesBetween(before, byShell), `${script} does the same in bash: ${shell.stderr}`).toEqual(predicted)

  const editor = process.env.GIT_EDITOR ? { command: process.env.GIT_EDITOR } : undefined
  const result = await repository.run(typed.action, { fingerprint: plan.fingerprint, editor })
  const outcome = shell.status === 0 ? 'done' : 'halted'
  expect(result, `${script}: ${shell.stderr}`).toMatchObject({ kind: 'ran', entry: { outcome, surprises: [] } })
  const after = observe(repo, submodules)
  expect(changesBetween(before, after), 'the run does the same').toEqual(predicted)
  if (comparesRefs) {
    expect(after, 'the run leaves all as bash does').toEqual(byShell)
    if (byGit) expect(after, 'the run leaves all as Git does').toEqual(byGit.after)
    const isConflict = ({ path }) => / [123][ ;]/.test(after.index[path] ?? '')
    const conflicts = predicted.filter(isConflict).map(({ path }) => path)
    expect(plan.conflicts.map(toText).sort(), 'the conflicts are those named').toEqual(conflicts)
    const hasMoved = (name) => !name.endsWith('_MSG') && after.refs[name] !== before.refs[name]
    if (Object.keys({ ...before.refs, ...after.refs }).some(hasMoved))
      expect(plan.moves, 'the plan lists what moves').not.toEqual([])
  }
  if (result.entry.undo === 'none') {
    // A plain fetch is not undone. It moves only remote-tracking branches, and may add tags.
    const isFetched = (name) => words?.includes('fetch') && /\/refs\/(remotes|tags)\//.test(name)
    const own = (state) => ({ ...state, refs: Object.entries(state.refs).filter(([name]) => !isFetched(name)) })
    expect(own(after), 'what cannot be undone changed nothing').toEqual(own(before))
    return 'idle'
  }
  expect((await repository.step('undo')).kind).toBe('stepped')
  expect(observe(repo, submodules), 'undo gives back the first state').toEqual(before)
  expect((await repository.step('redo')).kind).toBe('stepped')
  expect(observe(repo, submodules), 'redo gives back the second').toEqual(after)
  return isMisread ? 'respelled' : outcome === 'halted' ? 'halted' : 'undone'
}
