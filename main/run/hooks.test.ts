// Undo covers what a run really changed, and leaves what another program changed meanwhile.
import { expect } from 'vitest'
import { Held } from '../testing/faults/paused-command'
import { run, step, test } from '../testing/fixtures'
import { observe } from '../testing/observe'
import type { TestRepo } from '../testing/repo'

function withWork(repo: TestRepo) {
  repo.commit({ a: 'old\n', clean: 'clean\n', 'dir/deep/gone': 'tracked\n', edited: 'old\n', flagged: 'old\n' })
  repo.git('update-index', '--assume-unchanged', 'flagged')
  repo.stage({ a: 'staged\n' })
  repo.write({ edited: 'unstaged\n', untracked: 'precious\n', flagged: 'hidden edit\n' })
}

/** On a busy machine any hook can take long enough to make undo ask. It must never ask about anything else. */
async function undo(repo: TestRepo) {
  const { kind, preview } = await step(repo, 'undo')
  if (kind === 'stepped') return preview
  expect([preview.editedSince, preview.risks]).toEqual([[], [expect.stringContaining('while the action ran')]])
  return (await step(repo, 'undo', { overwrite: 'all' })).preview
}

test.for([0, 1])('all that a hook changes is undone and redone, when it exits with %i', async (status, { repo }) => {
  withWork(repo)
  repo.hook(
    'pre-commit',
    `for f in a clean edited flagged; do echo hook >>$f; done; rm -r dir untracked; mkdir made; echo new >made/file
     git add a made; git update-index --skip-worktree clean; git tag hooked; git config hook.was here; exit ${status}`,
  )
  const before = observe(repo)
  const { entry } = await run(repo, 'git commit -m Hooked')
  expect(entry).toMatchObject({ outcome: status ? 'failed' : 'done', undo: 'available' })
  expect(entry.surprises).toContainEqual({ path: 'untracked', area: 'worktree', predicted: null, actual: 'delete' })
  const after = observe(repo)
  expect((await undo(repo)).notes).toEqual([expect.stringContaining('also changed a, clean')])
  expect(observe(repo)).toEqual(before)
  repo.collectGarbage()
  await step(repo, 'redo')
  expect(observe(repo)).toEqual(after)
})

test('an ignored file that a hook stages is not deleted by undo, and neither is a new untracked file', async ({
  repo,
}) => {
  repo.commit({ '.gitignore': '.env\n' })
  repo.write({ '.env': 'the only copy' })
  repo.hook('post-commit', 'git add -f .env; echo built >out')
  const { entry } = await run(repo, 'git commit --allow-empty -m Hooked')
  expect(entry.notes).toEqual([expect.stringContaining('another program: out.')])
  await undo(repo)
  expect([repo.read('.env'), repo.status()]).toEqual(['the only copy', ['?? out']])
})

test('a file that is saved while a slow hook runs is taken back only with consent', async ({ repo }) => {
  withWork(repo)
  const hook = new Held(repo, null)
  repo.hook('pre-commit', `sleep 0.6; ${hook.script}`)
  const running = run(repo, 'git commit -m Slow')
  await hook.reached()
  repo.write({ edited: 'saved in an editor\n', 'out/1.o': 'built' })
  hook.release()
  await running
  const asked = await step(repo, 'undo')
  expect(asked).toMatchObject({
    kind: 'needs-consent',
    preview: { risks: [expect.stringContaining('program: edited.')] },
  })
  await step(repo, 'undo', { overwrite: asked.preview.risks })
  expect([repo.read('edited'), repo.read('out/1.o')]).toEqual(['unstaged\n', 'built'])
  await step(repo, 'redo')
  expect(repo.read('edited')).toBe('saved in an editor\n')
})

test('what is written while no hook runs is not blamed on the run, and stays', async ({ repo }) => {
  withWork(repo)
  const onOutput = () => repo.write({ edited: 'saved in an editor\n', 'out/1.o': 'built', untracked: null })
  const { entry } = await run(repo, 'git commit -m Plain', { onOutput })
  expect(entry).toMatchObject({ surprises: [], notes: [expect.stringContaining('edited, out/1.o and untracked')] })
  expect(await step(repo, 'undo')).toMatchObject({ kind: 'stepped', preview: { changes: [], message: 'Plain' } })
  expect([repo.read('edited'), repo.read('out/1.o')]).toEqual(['saved in an editor\n', 'built'])
})

test("a submodule that a hook updates goes back with the switch, and so do the hook's edits in it", async ({
  repo,
}) => {
  const submodule = repo.addSubmodule('sub', { inner: 'one', other: 'one' })
  submodule.git('switch', '-q', '--detach')
  repo.commit({})
  repo.git('switch', '-qc', 'newer')
  submodule.commit({ inner: 'two' })
  repo.commit({})
  submodule.write({ other: 'precious' })
  repo.hook('post-checkout', 'git submodule -q update --force')
  const before = observe(repo, ['sub'])
  await run(repo, 'git switch main')
  expect([submodule.read('inner'), submodule.read('other')]).toEqual(['one', 'one'])
  await undo(repo)
  expect(observe(repo, ['sub'])).toEqual(before)
})

test('the notes that move with an amend move back', async ({ repo }) => {
  repo.commit({ a: '' })
  repo.git('notes', 'add', '-m', 'A remark')
  repo.git('config', 'notes.rewriteRef', 'refs/notes/commits')
  const refs = repo.git('for-each-ref')
  await run(repo, 'git commit --amend -m Other')
  await step(repo, 'undo')
  expect(repo.git('for-each-ref')).toBe(refs)
})

test('a resolution that was undone is not replayed by rerere, and one that was redone is', async ({ repo }) => {
  repo.git('config', 'rerere.enabled', 'true')
  repo.conflict('a')
  repo.stage({ a: 'wrong\n' })
  await run(repo, 'git merge --continue')
  await step(repo, 'undo')
  await step(repo, 'redo')
  repo.git('reset', '-q', '--hard', 'HEAD~')
  repo.tryGit(['merge', 'topic'])
  expect(repo.read('a')).toBe('wrong\n')
  await step(repo, 'undo', { overwrite: 'all' })
  repo.git('merge', '--abort')
  repo.tryGit(['merge', 'topic'])
  expect(repo.read('a')).toContain('<<<<<<<')
})

test.for([
  ['true', 'one\ntwo\n'],
  ['input', 'one\r\ntwo\r\n'],
])('a clean file gets its own line ends back, with core.autocrlf=%s', async ([setting, text], { repo }) => {
  repo.git('config', 'core.autocrlf', setting)
  repo.commit({ clean: text })
  repo.hook('pre-commit', 'rm clean')
  await run(repo, 'git commit --allow-empty -m Hooked')
  await undo(repo)
  expect(repo.read('clean')).toBe(text)
})
