import { randomBytes } from 'node:crypto'
import { readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs'
import { expect } from 'vitest'
import { pathlight } from '../../testing/cli'
import { run, runBothWays, step, test } from '../../testing/fixtures'
import { observe } from '../../testing/observe'
import type { TestRepo } from '../../testing/repo'
import { checkpoint, open, record, recover, setLimit, storedKilobytes } from '../../testing/timeline'

const KB = 1024

function clean(repo: TestRepo, name: string, content: Buffer | string, options = {}) {
  repo.write({ [name]: content })
  return run(repo, `git clean -f ${name}`, options)
}

test('equal content is kept once, compressed, and large files come back whole', async ({ repo }) => {
  const [noise, text] = [randomBytes(2500 * KB), Buffer.alloc(5000 * KB, 'text ')]
  repo.write({ a: noise, b: noise, text })
  await runBothWays(repo, 'git add a')
  await runBothWays(repo, 'git clean -f')
  await runBothWays(repo, 'git rm -f a')
  expect(storedKilobytes(repo)).toBeLessThan(3000)
})

test.for([
  ['as they are', ''],
  ['with CRLF', '* text eol=crlf'],
])('clean files %s cost no copy, loose or packed', async ([, attributes], { repo }) => {
  const files = () =>
    Object.fromEntries([...'abcdefgh'].map((name) => [name, `${randomBytes(200 * KB).toString('hex')}\n`]))
  repo.commit({ ...files(), '.gitattributes': attributes })
  repo.branchOff('topic', files())
  await runBothWays(repo, 'git switch topic')
  repo.collectGarbage()
  await runBothWays(repo, 'git switch main')
  expect([repo.read('a').endsWith('\r\n'), storedKilobytes(repo) < 600]).toEqual([attributes !== '', true])
})

test('a commit that only a remote-tracking branch held comes back after a prune and gc', async ({ repo, scratch }) => {
  repo.commit({ a: 'a' })
  // Too large to be kept just for being recent.
  repo.branchOff('topic', { b: randomBytes(600 * KB) })
  const clone = repo.cloneTo(`${scratch}/clone`)
  clone.git('branch', '-q', 'topic', 'origin/topic')
  const tip = clone.git('rev-parse', 'topic')
  await run(clone, 'git branch -D topic')
  repo.git('branch', '-qD', 'topic')
  clone.git('fetch', '-q', '--prune')
  clone.collectGarbage()
  await step(clone, 'undo')
  expect([clone.git('rev-parse', 'topic'), clone.damage()]).toEqual([tip, ''])
})

test('staged blobs and deleted commits count towards the limit, and a refused snapshot leaves nothing', async ({
  repo,
}) => {
  repo.commit({ a: 'a' })
  await setLimit(repo, { megabytes: 1 })
  repo.branchOff('topic', { b: randomBytes(1200 * KB) })
  repo.stage({ staged: randomBytes(1200 * KB) })
  repo.write({
    large: randomBytes(1200 * KB),
    ...Object.fromEntries([...'abcd'].map((n) => [`many/${n}`, randomBytes(300 * KB)])),
  })
  for (const command of ['restore --staged staged', 'branch -D topic', 'clean -f large', 'clean -fd many'])
    expect(await run(repo, `git ${command}`)).toMatchObject({
      kind: 'no-snapshot',
      problem: { message: expect.stringContaining('Undo may keep 1 MB') },
    })
  expect(storedKilobytes(repo)).toBeLessThan(100)
})

test('older history is dropped only after the user is told, and a small entry outlasts a huge one', async ({
  repo,
}) => {
  await setLimit(repo, { megabytes: 2 })
  await clean(repo, 'small', 'precious')
  await clean(repo, 'first', randomBytes(1500 * KB))
  expect(await clean(repo, 'second', randomBytes(1500 * KB))).toMatchObject({ kind: 'needs-room' })
  expect(repo.exists('second')).toBe(true)
  expect(pathlight(repo, ['run', 'git', 'clean', '-f'])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/older undo history has to go.*no longer be undone: Clean/),
  })
  const repository = await open(repo)
  expect((await repository.journal.list()).map(({ undo, expired }) => expired ?? undo)).toEqual([
    'available',
    true,
    'available',
  ])
  expect(Math.abs((await repository.storeSize()) / KB - storedKilobytes(repo))).toBeLessThan(150)
  expect(storedKilobytes(repo)).toBeLessThan(2048)
  await step(repo, 'undo')
  await step(repo, 'undo')
  expect(repo.status()).toEqual(['?? second', '?? small'])
})

test('only the newest entries are kept, and clearing removes every copy', async ({ repo }) => {
  await setLimit(repo, { entries: 2 })
  for (const name of ['a', 'b', 'c']) await clean(repo, name, name)
  const { journal } = await open(repo)
  expect((await journal.list()).map(({ id }) => id)).toEqual([2, 3])
  await journal.clear()
  expect(readdirSync(repo.path('.git/pathlight')).sort()).toEqual(['last-step.json', 'settings.json'])
})

test('automatic points give way at the limit, and never push out undo history', async ({ repo }) => {
  await setLimit(repo, { megabytes: 2 })
  await clean(repo, 'undoable', randomBytes(700 * KB))
  for (let saves = 0; saves < 8; saves++) {
    repo.write({ saved: randomBytes(300 * KB) })
    await record(repo)
  }
  expect(storedKilobytes(repo)).toBeLessThan(2200)
  const before = observe(repo)
  const edits = (await (await open(repo)).points()).filter(({ title }) => title.endsWith(' saved'))
  expect(edits.map(({ title }) => title)).not.toContain('Created saved')
  await recover(repo, edits.at(-1))
  await step(repo, 'undo')
  expect(observe(repo)).toEqual(before)
  await step(repo, 'undo')
  expect(statSync(repo.path('undoable')).size).toBe(700 * KB)
})

test('old points thin out, but not one that was asked for or holds lost work', async ({ repo }) => {
  const hourAgo = Math.floor(Date.now() / 3_600_000 - 48) * 3_600_000
  const steps = { 1: 'a', 2: 'asked for', 3: 'b', 4: 'lost', 5: null, 6: 'c', 7: 'd', 8: 'too old' }
  for (const [id, content] of Object.entries(steps)) {
    repo.write({ file: content })
    await (content === 'asked for' ? checkpoint(repo) : record(repo))
    const path = repo.path(`.git/pathlight/points/${id}.json`)
    const time = new Date(content === 'too old' ? 0 : hourAgo + Number(id)).toISOString()
    writeFileSync(path, readFileSync(path, 'utf8').replace(/"time":"[^"]*"/, `"time":"${time}"`))
  }
  repo.write({ file: 'now', '.git/pathlight/usage.json': null })
  await record(repo)
  const repository = await open(repo)
  expect((await repository.points()).map(({ id }) => id)).toEqual([9, 7, 5, 4, 2])
  const idOf = (input: string) => repo.tryGit(['hash-object', '--stdin'], { input }).stdout.trim()
  const isKept = (text: string) => repository.journal.store.objects.has(idOf(text))
  expect([await isKept('a'), await isKept('lost')]).toEqual([false, true])
})

test('a damaged copy is refused before anything is written, and is not trusted for a new snapshot', async ({
  repo,
}) => {
  repo.write({ a: 'aaaa', b: 'bbbb' })
  const copy = `.git/pathlight/objects/${repo.git('hash-object', 'b').trim().replace(/../, '$&/')}`
  await run(repo, 'git clean -f')
  repo.write({ [copy]: 'garbage' })
  await expect(step(repo, 'undo')).rejects.toThrow('The saved copy of b is damaged')
  expect(repo.status()).toEqual([])
  await clean(repo, 'c', 'bbbb')
  await step(repo, 'undo')
  expect(repo.read('c')).toBe('bbbb')
})

test('a password in the config or the reflog is in no checkpoint', async ({ repo }) => {
  repo.commit({})
  repo.git('remote', 'add', 'origin', 'https://me:hunter2@example.com/r.git')
  repo.git('config', 'http.extraHeader', 'Authorization: hunter2')
  repo.git('update-ref', '-m', 'pull https://me:hunter2@example.com/r.git', '--no-deref', 'HEAD', 'main')
  const point = await checkpoint(repo)
  const alternate = `GIT_ALTERNATE_OBJECT_DIRECTORIES=${repo.root}/.git/pathlight/objects`
  const stored = repo.git(
    '-c',
    `alias.dump=!${alternate} git cat-file --batch-all-objects --batch; cat .git/pathlight/points/*`,
    'dump',
  )
  expect([stored.includes('section user'), stored.includes('hunter2')]).toEqual([true, false])
  await recover(repo, point)
  expect(repo.git('config', 'remote.origin.url')).toContain('hunter2')
})

const many = (count: number) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`out/${at % 7}/${at}`, `File ${at}\n`]))
const filePacks = (repo: TestRepo) =>
  readdirSync(repo.path('.git/pathlight/objects/pack')).filter((name) => /^pack-files-.*\.pack$/.test(name))

test('many files are copied into one pack, once, and none of them gets into the repository', async ({ repo }) => {
  repo.commit({ '.gitignore': 'out\n' })
  repo.write({ ...many(300), 'out/link': { link: '0/0' }, 'out/empty': '' })
  const objects = repo.git('count-objects', '-v')
  await runBothWays(repo, 'git clean -fdx')
  await step(repo, 'undo')
  repo.write({ 'out/0/0': 'edited' })
  await runBothWays(repo, 'git clean -fdx')
  expect([filePacks(repo).length, repo.git('count-objects', '-v')]).toEqual([1, objects])
})

test('a damaged pack of files stops an undo before it writes', async ({ repo }) => {
  repo.write(many(150))
  await run(repo, 'git clean -fd')
  const pack = `.git/pathlight/objects/pack/${filePacks(repo)[0]}`
  repo.write({ [pack]: readFileSync(repo.path(pack)).fill(0, 500, 900) })
  await expect(step(repo, 'undo')).rejects.toThrow(/damaged, so nothing was changed/)
  expect(repo.exists('out')).toBe(false)
})

test('a clean-up keeps the pack that holds the files of a point', async ({ repo }) => {
  repo.commit({ a: '' })
  repo.write(many(150))
  const [before, id] = [observe(repo), await checkpoint(repo)]
  repo.write({ out: null, '.git/pathlight/usage.json': null })
  await checkpoint(repo)
  await recover(repo, id)
  expect([observe(repo), filePacks(repo).length]).toEqual([before, 1])
})
