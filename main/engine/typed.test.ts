import { expect } from 'vitest'
import { planOf, run, runBothWays, test } from '../testing/fixtures'
import { isGitFrom } from '../git/version'

test('options are parsed as Git parses them, and always formatted the same way', async ({ repo }) => {
  repo.commit({ 'a.c': 'a', 'sub/b.c': 'a' })
  repo.write({ 'a.c': 'b', 'list.txt': '\ufeffa.c\r\n\r\n', 'list.nul': 'a.c\0sub\0', 'message.txt': '\ufeffOne\r\n' })
  const spellings = {
    "git restore -s@ -SW '*.c'": "git restore --source=@ --staged --worktree -- '*.c'",
    'git restore a.c --sou HEAD --stag': 'git restore --source=HEAD --staged -- a.c',
    'git restore --ours --theirs --no-overlay a.c': 'git restore --theirs -- a.c',
    'git --no-pager -c color.ui=always -C sub --icase-pathspecs add B.C': 'git -C sub --icase-pathspecs add -- B.C',
    'git commit -am One -m Two': "git commit -a -m 'One\n\nTwo'",
    'git commit -am One --no-message -m Two': 'git commit -a -m Two',
    'git commit -F message.txt a.c': 'git commit -m One -- a.c',
    'git stash -u': 'git stash push -u',
    'git add --pathspec-from-file=list.txt': 'git add -- a.c',
    'git restore --pathspec-from-file list.nul --pathspec-file-nul': 'git restore -- a.c sub',
    "printf '%s\\n' a.c | git checkout HEAD --pathspec-from-file=-": 'git checkout HEAD -- a.c',
  }
  for (const [typed, shell] of Object.entries(spellings))
    expect(await planOf(repo, typed), typed).toMatchObject({ shell, refusal: null })
})

test.runIf(isGitFrom(2, 36))('what Git rejects is refused with its reason', async ({ repo }) => {
  repo.commit({ 'a.c': 'a', 'sub/b.c': 'a' })
  const reasons = {
    'restore --s a.c': 'ambiguous option: s',
    'restore --nope a.c': 'unknown option',
    'restore -Z a.c': 'unknown switch',
    'restore a.c --source': 'requires a value',
    restore: 'you must specify path(s) to restore',
    'restore --source=nope a.c': 'could not resolve',
    'restore --pathspec-file-nul a.c': "'--pathspec-file-nul' requires '--pathspec-from-file'",
    'add -A -u': "options '-A' and '-u' cannot be used together",
    'rm sub': "not removing 'sub' recursively without -r",
    'mv nope b': 'bad source',
    clean: 'clean.requireForce',
    'reset nope': 'unknown revision or path not in the working tree',
  }
  for (const [typed, reason] of Object.entries(reasons)) {
    // Git 2.56 spells these two options out.
    const said = repo.tryGit(typed.split(' ')).stderr.replace("'-u/--update' and '-A/--all'", "'-A' and '-u'")
    expect(said, typed).toContain(reason)
    expect((await planOf(repo, `git ${typed}`)).refusal, typed).toMatchObject({
      kind: 'rejected',
      message: expect.stringContaining(reason),
    })
  }
})

test('a branch is distinguished from a file of the same name', async ({ repo }) => {
  repo.commit({ topic: 'old', other: 'old' })
  repo.git('branch', 'topic')
  repo.write({ topic: 'new', other: 'new' })
  expect((await planOf(repo, 'git checkout other')).changes).toEqual(['other - modify'])
  expect((await planOf(repo, 'git checkout -- topic')).changes).toEqual(['topic - modify'])
  expect((await planOf(repo, 'git checkout topic -- other')).shell).toBe('git checkout topic -- other')
  expect(await planOf(repo, 'git checkout topic')).toMatchObject({
    shell: 'git checkout topic --',
    moves: ['Puts HEAD on the branch topic'],
    advice: [{ message: expect.stringContaining('git checkout -- topic') }],
  })
  for (const typed of ['git checkout topic other', 'git reset topic']) {
    expect((await planOf(repo, typed)).refusal.message).toContain('both revision and filename')
  }
})

test('an empty list of paths never turns into everything', async ({ repo }) => {
  repo.stage({ 'empty.txt': '\n' })
  expect((await planOf(repo, 'git reset --pathspec-from-file=empty.txt')).refusal.message).toContain('holds no paths')
})

test('text that is not UTF-8 is never passed on mangled', async ({ repo }) => {
  repo.commit({ a: 'a' })
  repo.stage({ 'message.txt': 'Subject\n\ncaf\udce9\n' })
  expect((await planOf(repo, 'git commit -F message.txt')).refusal.message).toBe('Line 3 of message.txt is not UTF-8.')
  expect((await planOf(repo, "git mv a $'caf\\xe9'")).refusal.message).toContain('cannot be passed to Git')
  repo.git('config', 'i18n.commitEncoding', 'ISO-8859-1')
  await run(repo, 'git commit -F message.txt')
  expect(repo.git('log', '-1', '--encoding=UTF-8', '--format=%b')).toBe('café\n\n')
})

test('after a squash, a commit can keep the message that Git has prepared', async ({ repo }) => {
  repo.commit({ a: 'a' })
  repo.branchOff('topic', { b: 'b' })
  repo.stage({ c: 'c' })
  expect((await planOf(repo, 'git commit --no-edit')).refusal.message).toBe('A commit needs a message.')
  repo.git('merge', '--squash', 'topic')
  await runBothWays(repo, 'git commit --no-edit')
  expect(repo.subjects()[0]).toBe('Squashed commit of the following:')
})
