import { expect } from 'vitest'
import { Repository } from '../../../session/repository'
import { planOf, run, runBothWays, step } from '../../../testing/fixtures'
import { everyByte, observe } from '../../../testing/observe'
import { test } from '../../../testing/remotes/fixtures'
import { isGitFrom } from '../../../git/version'

const parse = async (repo, line) => (await Repository.openHere(repo.root)).engine.parseLine(line)

async function read(repo, line, options = {}) {
  const [repository, chunks] = [await Repository.openHere(repo.root), []]
  const { action } = await repository.engine.parseLine(line)
  const { status } = await repository.read(action, { ...options, onOutput: (chunk) => chunks.push(chunk) })
  return { status, output: Buffer.concat(chunks).toString() }
}

test('a read prints what Git would on a terminal, even while the index is locked, and writes nothing', async ({
  repo,
}) => {
  repo.hook('post-index-change', 'touch ran')
  repo.write({ 'a.txt': 'one\n' })
  const untouched = everyByte(repo)
  expect(await read(repo, 'git diff --name-only && git status -s && git describe --always --dirty')).toEqual({
    status: 0,
    output: repo.git('rev-parse', '--short', 'HEAD'),
  })
  expect(everyByte(repo)).toEqual(untouched)
  repo.write({ '.git/index.lock': '' })
  expect((await read(repo, 'git shortlog -sn')).output).toMatch(/1\tTest/)
  expect((await read(repo, 'git log --oneline', { colour: true })).output).toMatch(/\x1b\[.*HEAD/)
  expect(await read(repo, 'git grep nothing && git version; git grep -c one')).toEqual({
    status: 0,
    output: 'a.txt:1\n',
  })
  await expect(read(repo, 'git notes add -m x')).rejects.toThrow()
})

test('a read and a chain get advice on their pathspecs', async ({ repo }) => {
  repo.commit({ 'src/a.c': 'a', 'src/x/b.c': 'b' })
  for (const line of ["git log -- 'src/**/*.c'", "git grep 'a**' 'src/**/*.c'", "git status && git rm 'src/**/*.c'"]) {
    const { advice } = await parse(repo, line)
    expect(advice, line).toMatchObject([{ id: 'double-star-without-glob', element: 'src/**/*.c', gained: ['src/a.c'] }])
  }
  expect((await parse(repo, 'git log -- deleted.txt')).advice).toEqual([])
})

test('a chain is one plan and one undo, and goes on after a failure only where a shell would', async ({ repo }) => {
  repo.write({ new: 'new' })
  const line =
    '$ git branch -d nope && git tag skipped\n$ git switch -c topic # go\ngit add new && git commit -m New; git tag v1'
  expect(await planOf(repo, line)).toMatchObject({
    certainty: 'exact',
    shell: 'git branch -d nope && git tag skipped; git switch -c topic; git add new && git commit -m New; git tag v1',
    changes: ['new add -'],
  })
  await runBothWays(repo, line)
  expect([repo.git('tag'), repo.subjects()]).toEqual(['v1\n', ['New', 'First']])
})

test('config with a negated option is previewed, and stores what Git stores', async ({ repo }) => {
  const line = 'git config --type=bool --no-type --no-global user.nick yes'
  expect(await planOf(repo, line)).toMatchObject({ certainty: 'exact', moves: [expect.stringContaining('user')] })
  await runBothWays(repo, line)
  expect(repo.git('config', 'user.nick')).toBe('yes\n')
})

test('files and lines as Windows saves them end as in Git, or the refusal names the cause', async ({ repo }) => {
  repo.write({ 'a.txt': 'two\n', '.git/message': 'Title \r\n\r\nBody\r\n\r\n' })
  repo.write({ '.git/patch': Buffer.from(`\ufeff${repo.git('diff', '-R')}`, 'utf16le') })
  expect((await planOf(repo, 'git apply .git/patch')).refusal.nextStep).toContain('UTF-16')
  expect((await planOf(repo, "git tag -m 'a\0' v1")).refusal.message).toContain('holds a NUL')
  repo.git('config', 'commit.cleanup', 'verbatim')
  await run(repo, '\ufeffgit commit -a \\\r\n  -F .git/message\r\n')
  expect(repo.git('log', '-1', '--pretty=format:%B')).toBe(repo.read('.git/message'))
})

test('an alias is expanded as Git does it', async ({ repo }) => {
  const aliases = { sw: 'switch', New: `sw -c "a"'b'\\c`, status: 'reset --hard', loop: 'loop', sh: '!touch ran' }
  for (const [name, value] of Object.entries(aliases)) repo.git('config', `alias.${name}`, value)
  expect((await parse(repo, 'git new')).aliases.map(({ name }) => name)).toEqual(['new', 'sw'])
  expect((await planOf(repo, 'git new')).shell).toBe('git switch -c abc')
  expect(await planOf(repo, 'git status')).toMatchObject({ shell: 'git status', certainty: 'read' })
  expect((await planOf(repo, 'git loop')).refusal.message).toContain('expands to itself')
  expect((await planOf(repo, 'git sh')).noPreview.reason).toContain('"touch ran"')
  expect(await run(repo, 'git sh')).toMatchObject({ kind: 'refused' })
  expect(repo.exists('ran')).toBe(false)
  await run(repo, 'git sh', { withoutPreview: true })
  expect(repo.exists('ran')).toBe(true)
})

test('a mistake is answered with the line that was probably meant', async ({ repo }) => {
  const meant = {
    'git stauts -s': ['git status -s'],
    'gti log': ['git log'],
    status: ['git status'],
    'git add . && git comit -m x': ['git add . && git commit -m x'],
    'git commit -am first real commit -q': ["git commit -am 'first real commit' -q"],
    'git add . && git commit -m first commit': ["git add . && git commit -m 'first commit'"],
    'git tag -a v1 -m first release': ["git tag -a v1 -m 'first release'"],
    'git commit -m first a.txt': undefined,
    'git tag -m first v1': undefined,
  }
  for (const [line, corrections] of Object.entries(meant))
    expect((await parse(repo, line)).corrections, line).toEqual(corrections)
  expect((await planOf(repo, 'git commit --amned')).refusal).toMatchObject({
    message: "Git would refuse: unknown option `amned'.",
    nextStep: 'Did you mean --amend?',
  })
})

test('a command that wants an editor gets the one that it is given, with what Git prepared', async ({ repo }) => {
  const editor = { command: `sh -c 'sed -i.old "1s/^/Edited /" "$0"'` }
  repo.hook('prepare-commit-msg', 'test -z "$2" && echo "by a hook" >"$1"; true')
  repo.branchOff('topic', { b: 'b' })
  repo.stage({ c: 'c' })
  for (const line of ['git commit', 'git commit --amend', 'git merge --edit topic', 'git tag -a v1']) {
    expect(await planOf(repo, line), line).toMatchObject({ certainty: 'exact', opensEditor: true, refusal: null })
    expect((await run(repo, line, { editor })).entry.outcome, line).toBe('done')
  }
  expect(repo.git('log', '--first-parent', '--format=%s')).toBe(
    "Edited Merge branch 'topic'\nEdited Edited by a hook\nFirst\n",
  )
  expect(repo.git('tag', '-n')).toMatch(/^v1 +Edited/)
  for (const line of ['git commit --amend --no-edit', 'git -c core.editor=true commit --amend', 'git notes add -m x'])
    expect((await planOf(repo, line)).opensEditor, line).toBe(false)
})

test('a command that asks what to work on names the picker for it', async ({ repo }) => {
  repo.commit({ 'sub/b': 'b' })
  const pickers = {
    'git add -p a.txt': { kind: 'lines', purpose: 'stage', selection: { elements: ['a.txt'] } },
    "git -C sub checkout -p b ':!c'": { purpose: 'discard', selection: { elements: ['sub/b', ':!sub/c'] } },
    'git checkout -p HEAD~1 -- a.txt': {
      purpose: 'restore-both',
      source: 'HEAD~1',
      selection: { elements: ['a.txt'] },
    },
    'git reset -p': { purpose: 'unstage' },
    'git restore -pS -s HEAD~1': { purpose: 'restore-staged', source: 'HEAD~1' },
    'git stash push -p -m Later': { purpose: 'stash', message: 'Later' },
    'git commit -p --amend': { purpose: 'commit', options: { amend: true } },
    'git clean -idx': { kind: 'files', verb: 'clean', options: { d: true, x: true } },
    'git rebase -i --autosquash HEAD~1': {
      kind: 'rebase',
      action: { options: { autosquash: true }, operands: ['HEAD~1'] },
    },
  }
  for (const [line, picker] of Object.entries(pickers))
    expect((await planOf(repo, line)).picker, line).toMatchObject(picker)
  expect((await planOf(repo, 'git rebase -i -r -x a --exec b HEAD~1')).picker.action.options).toEqual({
    interactive: true,
    'rebase-merges': true,
    exec: 'a\nb',
  })
  expect((await planOf(repo, 'git rebase -x a HEAD~1')).picker).toBe(null)
})

test('a forced push keeps its guard in a chain, an alias and with any option', async ({ repo, hub }) => {
  repo.git('config', 'alias.pf', 'push -f')
  repo.git('commit', '--amend', '-qm', 'Other')
  const before = hub.origin.git('rev-parse', 'main')
  // prettier-ignore
  const lines = [
    'git pf', 'git status && git push --force', 'git push --no-thin -uf', 'git push --no-thin origin +main', 'git push --mirror',
    'git push --no-thin origin -- +main', 'git push --no-thin -ofoo origin +main',
    'git -c remote.origin.push=+main push', 'git push --no-thin --force-with-lease', 'git push --force-with-lease; git status',
  ]
  for (const line of lines) expect((await run(repo, line, { withoutPreview: true })).kind, line).toBe('refused')

  const { kind, next } = await run(repo, 'git commit --amend -m Again && git push --force-with-lease')
  expect([kind, repo.subjects(), hub.origin.git('rev-parse', 'main')]).toEqual(['stale', ['Again'], before])
  expect((await planOf(repo, next)).shell).toBe(`git push --force-with-lease=main:${before.trim()}`)
})

test('a chain that ends in a push is previewed up to it, and undo leaves the remote alone', async ({ repo, hub }) => {
  repo.write({ 'a.txt': 'two\n' })
  const line = 'git commit -am Second && git push origin main'
  expect((await planOf(repo, line)).moves.at(-1)).toBe('Then pushes to origin')
  expect(hub.origin.subjects()).toEqual(['First'])
  await run(repo, line)
  await step(repo, 'undo')
  expect([hub.origin.subjects(), repo.subjects(), repo.status()]).toEqual([
    ['Second', 'First'],
    ['First'],
    [' M a.txt'],
  ])
})

test('a path is the same whether it is absolute or relative, and a password is never kept', async ({ repo }) => {
  const before = observe(repo)
  expect((await planOf(repo, `git rm ${isGitFrom(2, 34) ? '--sparse' : ''} ${repo.root}/a.txt`)).changes).toEqual([
    'a.txt delete delete',
  ])
  expect(observe(repo)).toEqual(before)
  const secret = await planOf(repo, 'git status && git remote add x https://me:hunter2@example.com/x')
  expect([secret.refusal.message, secret.shell]).toEqual([expect.stringContaining('password'), ''])
})
