import { expect } from 'vitest'
import { isBefore } from '../../shared/util/git-version'
import { Repository } from '../session/repository'
import { Git } from '../git/git'
import { readVersion } from '../git/version'
import { viewDiff } from '../testing/diffs'
import { byName, planOf, run, test } from '../testing/fixtures'

const gitIsBefore = async (minor) => isBefore(await readVersion(new Git('.')), 2, minor)
const quirksOf = (plan) => plan.advice.filter(({ id }) => id === 'git-reads-differently')

test('a wildcard that is also a file name takes all its matches, on every version of Git', async ({ repo }) => {
  repo.write({ 'f*': 'a', foo: 'a' })
  const plan = await planOf(repo, "git add 'f*'")
  const isNamed = await gitIsBefore(50)
  expect(plan.shell).toBe(isNamed ? "git add -- ':(literal)f*' foo" : "git add -- 'f*'")
  expect(quirksOf(plan)).toHaveLength(isNamed ? 1 : 0)
  await run(repo, "git add 'f*'")
  expect(repo.status()).toEqual(['A  f*', 'A  foo'])
})

test('attr magic works in add and stash, on every version of Git', async ({ repo }) => {
  repo.commit({ '.gitattributes': '*.big large\n', 'a.big': 'old', 'b.txt': 'old' })
  repo.write({ 'a.big': 'new', 'b.txt': 'new' })
  expect(quirksOf(await planOf(repo, "git add ':(attr:large)'"))).toHaveLength((await gitIsBefore(44)) ? 1 : 0)
  await run(repo, "git add ':(attr:large)'")
  expect(repo.status()).toEqual(['M  a.big', ' M b.txt'])
  expect((await run(repo, "git stash push ':(attr:large)'")).entry.outcome).toBe('done')
  expect(repo.status()).toEqual([' M b.txt'])
})

test('a pattern that would hang an older Git runs', async ({ repo }) => {
  const name = 'a'.repeat(60)
  repo.write({ [name]: 'a', [`${name}cd`]: 'a' })
  await run(repo, `git add '${'*a'.repeat(16)}*c?'`)
  expect(repo.status()).toEqual([`A  ${name}cd`, `?? ${name}`])
})

test('an exclusion outside the common folder, which Git mangles, excludes what it says', async ({ repo }) => {
  repo.write({ 'src/a.ts': 'a', 'src/b.md': 'a' })
  expect((await planOf(repo, "git add src/ ':!*.md'")).shell).toBe('git add -- src/a.ts')
  expect((await planOf(repo, "git add src/ ':!src/*.md'")).shell).toBe("git add -- src/ ':!src/*.md'")
})

test('a tracked file in an ignored folder is staged without an error', async ({ repo }) => {
  repo.commit({ 'build/kept': 'old' })
  repo.write({ '.gitignore': 'build/\n', 'build/kept': 'new', 'build/junk': 'a' })
  const { entry } = await run(repo, byName('add', ['build/kept', '.gitignore']))
  expect(entry.outcome).toBe('done')
  expect(repo.status()).toEqual(['A  .gitignore', 'M  build/kept'])
  expect((await planOf(repo, 'git add build/junk')).refusal.nextStep).toContain('-f')
})

test('a file that became a folder is staged without the files now in it', async ({ repo }) => {
  repo.commit({ a: 'file' })
  repo.write({ a: null, 'a/inner': 'a' })
  await run(repo, byName('add', ['a']))
  expect(repo.status()).toEqual(['D  a', '?? a/inner'])
})

test('names that are not UTF-8 are restored and cleaned, and their neighbours are not', async ({ repo }) => {
  repo.commit({ 't\udce9': 'old' })
  repo.write({ 't\udce9': 'new', 'u\udce9': 'a', ue: 'a' })
  await run(repo, byName('discard', ['t\udce9', 'u\udce9']))
  expect(repo.status()).toEqual(['?? ue'])

  repo.write({ 'u\udce9': 'a', 'u\udce8': 'a' })
  expect((await planOf(repo, byName('discard', ['u\udce9']))).refusal.kind).toBe('unpredictable')
})

test('more names than a command line holds are cleaned', async ({ repo }) => {
  const names = Array.from({ length: 450 }, (_, at) => `${'long'.repeat(20)}${at}`)
  repo.write(Object.fromEntries([...names, 'kept'].map((name) => [name, 'a'])))
  await run(repo, byName('clean', names, { force: true }))
  expect(repo.status()).toEqual(['?? kept'])
})

test('a long commit message goes through standard input', async ({ repo }) => {
  repo.stage({ a: 'a' })
  const message = `Subject\n\n${'A long line.\n'.repeat(20_000)}End`
  await run(repo, { verb: 'commit', options: { message }, selection: { kind: 'pattern', elements: [] } })
  expect(repo.git('log', '--format=%B').trimEnd()).toBe(message)
})

test('the classic command is used only where it has the same effect', async ({ repo }) => {
  repo.commit({ a: 'one' })
  repo.commit({ a: 'two', b: 'two' })
  repo.write({ a: 'three' })
  const classic = async (options) =>
    (await planOf(repo, { ...byName('restore', ['a', 'b'], options), classic: true })).shell
  expect(await classic({})).toBe('git checkout -- a b')
  expect(await classic({ staged: true, source: 'HEAD~' })).toBe("git reset 'HEAD~' -- a b")
  expect(await classic({ staged: true, worktree: true, source: 'HEAD~' })).toBe(
    "git checkout --no-overlay 'HEAD~' -- a b",
  )
  expect(await classic({ source: 'HEAD~' })).toBe("git restore '--source=HEAD~' -- a b")
})

test('a revision that looks like an option is refused', async ({ repo }) => {
  repo.commit({ a: 'a' })
  expect(await planOf(repo, { ...byName('checkout', ['a']), operand: '--orphan=x' })).toMatchObject({
    shell: '',
    refusal: { kind: 'rejected' },
  })
})

test('hand-picked files get the shortest pathspec that does the same for the verb', async ({ repo }) => {
  repo.commit({ 'docs/unchanged.md': 'a' })
  const changed = ['docs/a.md', 'docs/b.txt', 'docs/c.png', 'docs/d.css', 'x/a.meta', 'x/a.png', 'y/b.meta', 'y/b.png']
  repo.write(Object.fromEntries(changed.map((name) => [name, 'a'])))
  const { engine } = await Repository.openHere(repo.root)
  const shortest = (names) => engine.shorten(byName('add', names))
  expect(await shortest(changed.slice(0, 4))).toEqual(['docs'])
  expect(await shortest(['x/a.meta', 'y/b.meta'])).toEqual(['*.meta'])
  expect(await shortest(changed.slice(0, 3))).toEqual(['docs', ':!docs/d.css'])
  expect(await shortest(['docs/a.md', 'x/a.png'])).toBeNull()
})

test("the user's display settings do not disturb what is read", async ({ repo }) => {
  repo.commit({ 'é.txt': 'one\n\ntwo\n' })
  repo.write({ 'é.txt': 'one\n\nthree\n', new: 'a' })
  const settings = {
    'color.ui': 'always',
    'diff.noprefix': 'true',
    'diff.suppressBlankEmpty': 'true',
    'diff.external': 'false',
    'status.showUntrackedFiles': 'no',
  }
  for (const setting of Object.entries(settings)) repo.git('config', ...setting)
  const { lines } = await viewDiff(repo, 'é.txt')
  expect(lines.map(({ text }) => text)).toEqual(['one', '', 'two', 'three'])
  expect((await planOf(repo, 'git add .')).changes).toEqual(['new add -', 'é.txt modify -'])
})

test('discarding an edit to .gitignore leaves the files that the edit ignored', async ({ repo }) => {
  repo.commit({ '.gitignore': '' })
  repo.write({ '.gitignore': '.env\n', '.env': 'secret', junk: 'a' })
  await run(repo, { verb: 'discard', options: {}, selection: { kind: 'pattern', elements: ['.'] } })
  expect(repo.status()).toEqual(['?? .env'])
})

test('every action that would resolve a conflict warns of it', async ({ repo }) => {
  repo.conflict('both')
  const warns = async (command) =>
    (await planOf(repo, command)).advice.some(({ message }) => message.includes('as resolved'))
  for (const command of ['git add .', 'git restore --staged .', 'git reset both'])
    expect(await warns(command), command).toBe(true)
  expect(await warns('git restore --theirs both')).toBe(false)
})

test('a run ends when Git does, even if a hook has left a process running', async ({ repo }) => {
  repo.stage({ a: 'a' })
  repo.hook('post-commit', 'sleep 600 & echo $! > .git/left-running')
  expect((await run(repo, 'git commit -m Done')).entry.outcome).toBe('done')
  expect(process.kill(Number(repo.read('.git/left-running')))).toBe(true)
})

test('a file that has CRLF in the index does not count as changed under autocrlf', async ({ repo }) => {
  repo.commit({ a: 'one\r\n' })
  repo.git('config', 'core.autocrlf', 'true')
  repo.git('update-index', '--assume-unchanged', 'a')
  expect((await planOf(repo, 'git commit -m Same a')).refusal.message).toContain('nothing to commit')
  expect(repo.tryGit(['commit', '-m', 'Same', 'a']).status).toBe(1)
})
