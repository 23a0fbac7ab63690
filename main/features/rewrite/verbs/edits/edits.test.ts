import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { describe, expect } from 'vitest'
import { actionOf } from '../../../../../shared/model/action'
import { lastChange, viewDiff } from '../../../../testing/diffs'
import { byName, planOf, run, runBothWays, step, test } from '../../../../testing/fixtures'
import { observe } from '../../../../testing/observe'
import type { TestRepo } from '../../../../testing/repo'

const edit = (verb: string, payload: object, ...elements: string[]) => ({
  ...actionOf(verb),
  selection: { kind: 'pattern', elements },
  ...payload,
})
const text = (...changed: number[]) =>
  Array.from({ length: 30 }, (_, at) => (changed.includes(at) ? `changed ${at}\n` : `${at}\n`)).join('')
const filesIn = (repo: TestRepo, commit: string) =>
  repo.git('show', '--format=', '--name-status', commit).trim().split('\n')
const adviceOf = async (repo: TestRepo, action) => (await planOf(repo, action)).advice.map(({ message }) => message)
const refusalOf = async (repo: TestRepo, action) => (await planOf(repo, action)).refusal?.message
const ran = (outcome: string) => ({ kind: 'ran', entry: { outcome, surprises: [] } })
const rewording = (commit: string) => edit('reword', { commit, message: 'New' })

const lacksGitHook = (repo: TestRepo) => repo.tryGit(['hook', 'run', '--ignore-missing', 'pre-push']).status !== 0

function threeCommits(repo: TestRepo) {
  repo.commit({ a: text(), notes: text() }, 'One')
  repo.commit({ a: text(1), b: 'b\n' }, 'Two')
  repo.commit({ c: 'c\n' }, 'Three')
}

/** A staged and an unstaged change in one file, and an untracked file. */
function addLocalChanges(repo: TestRepo) {
  repo.stage({ notes: text(5) })
  repo.write({ notes: text(5, 6), untracked: 'u\n' })
}

function expectLocalChanges(repo: TestRepo) {
  expect([repo.git('show', ':notes'), repo.read('notes')]).toEqual([text(5), text(5, 6)])
  expect(repo.status()).toEqual(['MM notes', '?? untracked'])
}

describe('a conflict', () => {
  test('is foretold, and the local changes are back once it is resolved', async ({ repo }) => {
    threeCommits(repo)
    repo.commit({ a: text(1, 2) }, 'Four')
    repo.git('branch', 'lower', 'HEAD~')
    addLocalChanges(repo)
    const action = edit('move', { from: 'HEAD~2', to: null }, 'a')
    expect(await adviceOf(repo, action)).toContainEqual(
      expect.stringMatching(/^The commit \w{7} "Four" will conflict in a\.$/),
    )
    await runBothWays(repo, action, { outcome: 'halted' })
    repo.stage({ a: text(2), untracked: null })
    repo.write({ untracked: 'u\n' })
    await runBothWays(repo, 'git rebase --continue')
    expect(repo.subjects()).toEqual(['Four', 'Three', 'Two', 'One'])
    expect(repo.git('rev-parse', 'lower')).toBe(repo.git('rev-parse', 'HEAD~'))
    expect([repo.git('show', ':a'), repo.read('a')]).toEqual([text(2), text(1, 2)])
    repo.git('restore', 'a')
    expectLocalChanges(repo)
  })

  test('of a fixup names its target, and Continue keeps that message', async ({ repo }) => {
    repo.commit({ a: text() }, 'One\n\n#1 stays')
    repo.commit({ a: text(1) }, 'Two')
    repo.stage({ a: text(1, 2) })
    const action = edit('fixup', { commit: 'HEAD~' })
    expect(await adviceOf(repo, action)).toContainEqual(
      expect.stringMatching(/conflict with the commit \w{7} "One" in a/),
    )
    expect(await run(repo, action)).toMatchObject(ran('halted'))
    expect(await adviceOf(repo, 'git rebase --skip')).toContainEqual(expect.stringMatching(/you had not committed/))
    repo.stage({ a: text(2) })
    expect(await run(repo, 'git rebase --continue')).toMatchObject(ran('halted'))
    repo.stage({ a: text(1, 2) })
    expect(await run(repo, 'git rebase --continue')).toMatchObject(ran('done'))
    expect(repo.git('log', '--format=%B')).toBe('Two\n\nOne\n\n#1 stays\n\n')
    expect([repo.git('show', 'HEAD~:a'), repo.status()]).toEqual([text(2), []])
  })

  test('can be ended with Git alone, and the command that the plan gives', async ({ repo }) => {
    threeCommits(repo)
    repo.commit({ a: text(1, 2) }, 'Four')
    addLocalChanges(repo)
    const action = edit('drop', { commits: ['HEAD~2'] })
    const ending = /then run: (.*)/.exec((await adviceOf(repo, action)).join('\n'))![1]
    expect(await run(repo, action)).toMatchObject(ran('halted'))
    expect(spawnSync('bash', ['-c', `git rebase --skip && ${ending}`], { cwd: repo.root }).status).toBe(0)
    expect(repo.subjects()).toEqual(['Three', 'One'])
    expectLocalChanges(repo)
  })

  test('with local changes is refused', async ({ repo }) => {
    threeCommits(repo)
    repo.write({ a: text(1, 2) })
    const action = edit('drop', { commits: ['HEAD~'] })
    expect(await refusalOf(repo, action)).toBe('Your local changes to a would conflict with the rewritten commits.')
    repo.git('add', 'a')
    expect(await refusalOf(repo, action)).toMatch(/^Your local changes to a would conflict/)
  })
})

describe('a hook that refuses', () => {
  for (const name of ['pre-commit', 'pre-rebase'])
    test(`as ${name} changes nothing`, async ({ repo, skip }) => {
      skip(name === 'pre-rebase' && lacksGitHook(repo))
      threeCommits(repo)
      addLocalChanges(repo)
      repo.hook(name, 'exit 1')
      const before = observe(repo)
      expect(await run(repo, edit('fixup', { commit: 'HEAD~' }))).toMatchObject({ entry: { outcome: 'failed' } })
      expect(observe(repo)).toEqual(before)
    })

  test('midway leaves a rebase that Abort takes back', async ({ repo }) => {
    threeCommits(repo)
    addLocalChanges(repo)
    repo.hook('commit-msg', 'exit 1')
    const before = observe(repo)
    expect(await run(repo, edit('split', { commit: 'HEAD~', message: 'B' }, 'b'))).toMatchObject({
      entry: { outcome: 'failed' },
    })
    expect(await run(repo, 'git rebase --abort')).toMatchObject(ran('done'))
    expect(observe(repo)).toEqual(before)
  })

  test('after a temporary commit says where the changes are', async ({ repo }) => {
    threeCommits(repo)
    addLocalChanges(repo)
    repo.hook('pre-commit', 'exit 1')
    const { entry } = await run(repo, edit('fixup', { commit: 'HEAD~', unstaged: true }))
    expect(entry.notes).toEqual([expect.stringMatching(/in a temporary commit/)])
    await step(repo, 'undo')
    expectLocalChanges(repo)
  })
})

describe('hooks that edit and judge messages', () => {
  function addHooks(repo: TestRepo) {
    repo.hook('prepare-commit-msg', `grep -q '^T-1 ' "$1" || sed -i.old '1s/^/T-1 /' "$1"`)
    repo.hook('commit-msg', `grep -q '^T-1 [A-Z]' "$1" && printf '\\nChange-Id: I1\\n' >>"$1"`)
  }

  test('judge a new message, and not that of a temporary commit', async ({ repo, skip }) => {
    skip(lacksGitHook(repo))
    addHooks(repo)
    threeCommits(repo)
    addLocalChanges(repo)
    const before = observe(repo)
    expect(await run(repo, edit('reword', { commit: 'HEAD~', message: 'bad' }))).toMatchObject({
      entry: { outcome: 'failed' },
    })
    await step(repo, 'undo')
    expect(observe(repo)).toEqual(before)
    expect(await run(repo, rewording('HEAD~'))).toMatchObject(ran('done'))
    repo.write({ b: 'fixed\n' })
    repo.git('add', 'b')
    repo.hook('pre-commit', 'echo >>.git/asked')
    expect(await run(repo, edit('fixup', { commit: 'HEAD~' }, 'b'))).toMatchObject(ran('done'))
    expect([repo.git('log', '-1', '--format=%B', 'HEAD~'), repo.read('.git/asked')]).toEqual([
      'T-1 New\n\nChange-Id: I1\n\n',
      '\n',
    ])
    expectLocalChanges(repo)
  })

  test('do not hide the temporary commits, which take no ignored file past a conflict', async ({ repo }) => {
    addHooks(repo)
    threeCommits(repo)
    repo.commit({ c: null, '.gitignore': 'c\n', a: text(1, 2) }, 'Four')
    repo.git('branch', 'same')
    addLocalChanges(repo)
    repo.write({ c: 'secret\n' })
    const action = edit('drop', { commits: ['HEAD~2'] })
    expect(await adviceOf(repo, action)).toContainEqual(expect.stringMatching(/also has c, which Git does not track/))
    expect(await run(repo, action)).toMatchObject(ran('halted'))
    repo.git('restore', '--source=HEAD', '--staged', '--worktree', 'a')
    expect(await run(repo, 'git rebase --continue')).toMatchObject(ran('done'))
    expect(repo.subjects()).toEqual(['T-1 Four', 'T-1 Three', 'T-1 One'])
    expect([repo.read('c'), repo.git('log', '--all', '-Ssecret')]).toEqual(['secret\n', ''])
    expectLocalChanges(repo)
  })
})

describe('branches', () => {
  test('that another worktree holds, or that have a merge, are named and left', async ({ repo, scratch }) => {
    threeCommits(repo)
    repo.git('worktree', 'add', '-qb', 'held', join(scratch, 'held'))
    repo.git('worktree', 'add', '-qb', 'rebased', join(scratch, 'rebased'))
    repo.git('-C', join(scratch, 'rebased'), '-c', 'sequence.editor=echo break >', 'rebase', '-i', 'HEAD~')
    repo.git(
      'branch',
      'merged',
      repo.git('commit-tree', '-p', 'HEAD', '-p', 'HEAD~2', '-m', 'Merge', 'HEAD^{tree}').trim(),
    )
    repo.git('branch', 'free')
    const left = () => repo.git('rev-parse', 'held', 'rebased', 'merged')
    const before = left()
    expect(await adviceOf(repo, rewording('HEAD~'))).toEqual([
      expect.stringMatching(/^The branch held stays.*worktree at .*held is using it/),
      expect.stringMatching(/^The branch merged stays.*the merge \w+ "Merge"/),
      expect.stringMatching(/^The branch rebased stays.*worktree at .*rebased is using it/),
    ])
    await runBothWays(repo, rewording('HEAD~'))
    expect([left(), repo.git('rev-parse', 'free')]).toEqual([before, repo.git('rev-parse', 'HEAD')])
  })

  test('that are pushed give a warning, and a shallow clone keeps its end', async ({ repo, scratch }) => {
    threeCommits(repo)
    const clone = repo.cloneTo(join(scratch, 'clone'), '--depth=2')
    expect(await adviceOf(clone, rewording('HEAD'))).toEqual([expect.stringMatching(/1 commit that is already pushed/)])
    expect(await refusalOf(clone, rewording('HEAD~'))).toMatch(/shallow clone lacks the parent of \w+ "Two"/)
  })
})

test('bad input gives its cause', async ({ repo }) => {
  threeCommits(repo)
  const loose = repo.git('commit-tree', '-p', 'HEAD', '-m', 'Loose', 'HEAD^{tree}').trim()
  const cases = [
    [rewording('nope'), /^There is no branch, tag or commit 'nope'/],
    [rewording(loose), /"Loose" is on no local branch/],
    [edit('reword', { commit: 'HEAD~', message: ' \n' }), /needs a message/],
    [edit('fixup', { commit: 'HEAD~' }), /^Nothing is staged/],
    [edit('split', { commit: 'HEAD~', message: 'x' }, 'b', 'c'), /^'c' matches no file that \w+ "Two" changes/],
    [edit('split', { commit: 'HEAD~', message: 'x' }, '.'), /would be left empty/],
    [edit('move', { from: 'HEAD', to: 'main' }, 'c'), /in that commit already/],
    [edit('set author', { commits: ['HEAD~'], author: 'Test' }), /a name and an address/],
    [edit('drop', { commits: ['HEAD', 'HEAD~', 'HEAD~2'] }), /without any commit/],
    [edit('take out', { from: 'HEAD', to: 'HEAD~' }, 'c'), /does not come before/],
  ]
  for (const [action, cause] of cases) expect(await refusalOf(repo, action)).toMatch(cause)
  repo.git('reset', '-q', repo.git('commit-tree', '-p', 'HEAD', '-p', loose, '-m', 'Merge', 'HEAD^{tree}').trim())
  expect(await refusalOf(repo, rewording('HEAD~2'))).toMatch(/a merge among the commits to rewrite: \w+ "Merge"/)
})

test('a commit that becomes empty is dropped with a warning, unless the edit was meant for it', async ({ repo }) => {
  threeCommits(repo)
  repo.commit({}, 'Empty')
  repo.stage({ c: null })
  expect(await refusalOf(repo, edit('fixup', { commit: 'HEAD~' }))).toMatch(
    /^Nothing would be left of the commit \w+ "Three"/,
  )
  repo.commit({}, 'Revert')
  const action = edit('drop', { commits: ['HEAD~2'] })
  expect(await adviceOf(repo, action)).toEqual([expect.stringMatching(/"Revert" becomes empty, and is dropped/)])
  await runBothWays(repo, action)
  expect(repo.subjects()).toEqual(['Empty', 'Two', 'One'])
})

test('an ignored file that an earlier commit has stays on disk', async ({ repo }) => {
  threeCommits(repo)
  repo.commit({ b: null, '.gitignore': 'b\n' }, 'Ignore')
  repo.write({ b: 'mine\n' })
  await runBothWays(repo, rewording('HEAD~2'))
  expect([repo.read('b'), repo.git('status', '--porcelain', '--ignored')]).toEqual(['mine\n', '!! b\n'])
})

test('a pathspec is taken out of a range, whatever the number of files', async ({ repo }) => {
  const many = (content: string) =>
    Object.fromEntries(Array.from({ length: 150 }, (_, at) => [`src/${'long'.repeat(50)}${at}.o`, content]))
  repo.commit({ 'src/main.c': '1\n', 'out/log': '1\n' }, 'One')
  repo.commit({ 'src/main.c': '2\n', ...many('2\n') }, 'Two')
  repo.commit({ 'out/log': '3\n' }, 'Only output')
  repo.commit({ 'src/main.c': '4\n', 'out/log': '4\n' }, 'Four')
  const { files } = observe(repo)
  expect(await run(repo, edit('split', { commit: 'HEAD~2', message: 'Objects' }, '*.o'))).toMatchObject(ran('done'))
  expect(filesIn(repo, 'HEAD~2')).toHaveLength(150)
  expect(await run(repo, edit('take out', { from: 'HEAD~4' }, 'out', '*.o'))).toMatchObject(ran('done'))
  expect(repo.git('log', '--format=%s', '--name-only').split(/\n+/).join(' ')).toBe(
    'Four src/main.c Two src/main.c One src/main.c ',
  )
  expect(observe(repo).files).toEqual(files)
})

test('take out finds a file that is ignored by now, and one that is deleted', async ({ repo }) => {
  repo.commit({ a: '1\n' }, 'One')
  repo.commit({ a: '2\n', '.env': 'secret\n', key: 'secret\n', log: 'secret\n' }, 'Two')
  repo.commit({ '.gitignore': '.env\nlog\n', '.env': null, key: null }, 'Three')
  repo.write({ '.env': 'newer secret\n' })
  const { files } = observe(repo)
  await runBothWays(repo, edit('take out', { from: 'HEAD~' }, '.env', 'key', 'log'))
  expect([repo.subjects(), repo.git('log', '--all', '-Ssecret')]).toEqual([['Three', 'Two', 'One'], ''])
  expect([observe(repo).files, repo.status()]).toEqual([files, []])
})

test('a renamed file moves under both names, and a line moves from beside another', async ({ repo }) => {
  threeCommits(repo)
  repo.commit({ notes: null, renamed: text(), a: text(1, 10, 11) }, 'Four')
  const picks = [(await viewDiff(repo, lastChange(repo, 'a'))).pick((line) => /10/.test(line.text))]
  const tree = repo.git('rev-parse', 'HEAD^{tree}')
  await runBothWays(repo, edit('move', { from: 'HEAD', to: 'HEAD~2', picks }))
  expect(repo.git('show', 'HEAD~2:a')).toBe(text(1, 10))
  await runBothWays(repo, { ...byName('move', ['renamed']), from: 'HEAD', to: 'HEAD~' })
  expect([filesIn(repo, 'HEAD~'), filesIn(repo, 'HEAD')]).toEqual([['A\tc', 'R100\tnotes\trenamed'], ['M\ta']])
  expect(repo.git('rev-parse', 'HEAD^{tree}')).toBe(tree)
})

test('files outside a sparse checkout move, and stay outside', async ({ repo }) => {
  repo.commit({ 'in/a': '1\n', 'out/b': '1\n' }, 'One')
  repo.commit({ 'in/a': '2\n', 'out/b': '2\n' }, 'Two')
  repo.commit({ 'in/c': '3\n' }, 'Three')
  repo.git('sparse-checkout', 'set', 'in')
  await runBothWays(repo, edit('move', { from: 'HEAD~', to: 'HEAD' }, 'out'))
  expect([filesIn(repo, 'HEAD'), repo.exists('out'), repo.status()]).toEqual([['A\tin/c', 'M\tout/b'], false, []])
})

test('every new commit is signed, and has the encoding of the settings', async ({ repo }) => {
  repo.hook('sign', `cat >/dev/null; printf '\\n[GNUPG:] SIG_CREATED \\n' >&2; echo '-----BEGIN PGP SIGNATURE-----'`)
  repo.commit({ a: 'a\n' }, 'One')
  repo.commit({ b: 'b\n', c: 'c\n' }, 'Café')
  repo.commit({ d: 'd\n' }, 'Three')
  repo.git('config', 'gpg.program', join(repo.root, '.git/hooks/sign'))
  repo.git('config', 'commit.gpgSign', 'true')
  repo.git('config', 'i18n.commitEncoding', 'ISO-8859-1')
  expect(await run(repo, edit('split', { commit: 'HEAD~', message: 'Thé' }, 'c'))).toMatchObject(ran('done'))
  expect(repo.git('log', '--encoding=UTF-8', '--format=%s %e')).toBe(
    'Three ISO-8859-1\nThé ISO-8859-1\nCafé ISO-8859-1\nOne \n',
  )
  for (const commit of ['HEAD', 'HEAD~', 'HEAD~2']) expect(repo.git('cat-file', 'commit', commit)).toMatch(/^gpgsig /m)
})

test("the preview of Continue runs no exec line of the user's, even with our mark", async ({ repo, scratch }) => {
  threeCommits(repo)
  const made = join(scratch, 'made')
  const list = ['break', `exec touch ${made} # pathlight`, `exec git -c 'alias.x=!touch ${made}' x # pathlight`]
  repo.tryGit(['-c', 'sequence.editor=cat >', 'rebase', '-i', 'HEAD'], { input: `${list.join('\n')}\n` })
  expect(await adviceOf(repo, 'git rebase --continue')).toContainEqual(expect.stringMatching(/shell commands to run/))
  expect(spawnSync('test', ['-e', made]).status).toBe(1)
})

test('the first commit is split where no empty tree is stored', async ({ repo }) => {
  threeCommits(repo)
  await runBothWays(repo, edit('split', { commit: 'HEAD~2', message: 'Notes' }, 'notes'))
  expect([filesIn(repo, 'HEAD~3'), filesIn(repo, 'HEAD~2')]).toEqual([['A\ta'], ['A\tnotes']])
})
