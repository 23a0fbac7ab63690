// What only Node for Windows can show.
import { readFileSync, readdirSync } from 'node:fs'
import { gunzipSync, gzipSync } from 'node:zlib'
import { expect } from 'vitest'
import { pathlight } from '../cli'
import { run, runBothWays, test } from '../fixtures'
import { TestRepo } from '../repo'
import { callOnWindows } from './remote'
import { INSTALLED, runNode, windowsPath } from './wine'

const probe = (name: string, ...args: unknown[]) => callOnWindows(['probes', name], ...args)

test('this is Node for Windows, in a folder on C:', ({ scratch }) => {
  const { stdout } = runNode(['-p', 'process.platform + " " + process.cwd()'], { cwd: scratch })
  expect(stdout).toMatch(/^win32 C:\\tests-/)
})

test('a pathspec may have backslashes, and a drive in either case', ({ repo }) => {
  repo.commit({ 'src/a.ts': 'a', 'src/deep/b.ts': 'b', 'é.ts': 'c' })
  const root = windowsPath(repo.root)
  for (const [args, paths] of [
    [['src\\*.ts', ':!src\\deep'], ['src/a.ts']],
    [[`${root}\\src\\deep`], ['src/deep/b.ts']],
    [[`c${root.slice(1).replaceAll('\\', '/')}/é.ts`], ['é.ts']],
    [
      ['-C', `c${root.slice(1)}\\SRC`, '..\\é.ts', '.\\a.ts'],
      ['src/a.ts', 'é.ts'],
    ],
  ])
    expect(pathlight(repo, ['match', '--json', ...args]).json?.paths, args.join(' ')).toEqual(paths)
  expect(pathlight(repo, ['match', 'D:\\a.ts'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('outside'),
  })
})

test('a repository that was made on Windows is sound to Git', ({ scratch }) => {
  const repo = new TestRepo(`${scratch}/first é`)
  repo.write({ 'src/a': 'a' })
  const succeed = (...args: string[]) =>
    expect(pathlight(repo, ['run', 'git', ...args]), args[0]).toMatchObject({ status: 0 })
  succeed('init')
  repo.git('config', 'user.name', 'Test')
  repo.git('config', 'user.email', 'test@example.com')
  succeed('add', 'src\\a')
  succeed('commit', '-m', 'From Windows')
  succeed('mv', 'src\\a', 'src\\b')
  expect([repo.subjects(), repo.status(), repo.damage()]).toEqual([['From Windows'], ['D  src/a', 'A  src/b'], ''])
  expect(repo.git('config', '--get-regexp', 'filemode|ignorecase')).toBe('core.filemode false\ncore.ignorecase true\n')
})

test("the repository's own HEAD is not taken for another worktree's", async ({ repo }) => {
  repo.commit({ a: 'a' })
  await runBothWays(repo, 'git switch -c topic')
})

test('a stored path with a backslash writes nothing outside the working tree', async ({ scratch }) => {
  const repo = TestRepo.create(`${scratch}/repo`)
  repo.write({ precious: 'mine' })
  await run(repo, 'git clean -f')
  const entry = '.git/pathlight/journal/1'
  for (const name of readdirSync(repo.path(entry)).filter((name) => name.endsWith('.json.gz'))) {
    const stored = gunzipSync(readFileSync(repo.path(`${entry}/${name}`))).toString()
    repo.write({ [`${entry}/${name}`]: gzipSync(stored.replaceAll('"precious"', '"..\\\\outside"')) })
  }
  expect(pathlight(repo, ['undo', '--force'])).toMatchObject({ status: 1, stderr: expect.stringContaining('damaged') })
  expect(readdirSync(scratch)).toEqual(['repo'])
})

test('a package reads from a pipe, although Electron has fixed process.stdin', async ({ repo }) => {
  repo.commit({ 'é.ts': 'a', other: 'b' })
  const entry = `${INSTALLED}\\app\\bin\\packaged.js`
  const start = `
    process.argv = ['', '--pathlight-command', '--', 'match', '--json', '--pathspec-from-file=-']
    Object.defineProperty(process, 'stdin', { configurable: false, value: stream.Readable.from([]) })
    import(url.pathToFileURL(${JSON.stringify(entry)}))`
  expect(await probe('pipe', ['-e', start], windowsPath(repo.root), '*.ts\r\n')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('"paths":["é.ts"]'),
    stderr: '',
  })
})

test('a file that another program holds for a moment is replaced', async ({ repo }) => {
  repo.write({ held: 'old' })
  expect(await probe('replaceHeld', windowsPath(`${repo.root}/held`), 'new')).toMatch(/EPERM|EBUSY/)
  expect(repo.read('held')).toBe('new')
})

// Wine's taskkill refuses /t, so it cannot show that the whole tree ends.
test('Stop ends a program even where taskkill fails', async () => {
  const pid = await probe('startAndStop')
  await expect.poll(() => probe('isAlive', pid), { timeout: 20_000 }).toBe(false)
})

test('settings are stored and read again', async ({ scratch }) => {
  const changes = { recent: ['C:\\Work\\é'] }
  expect(await probe('storeSettings', windowsPath(scratch), changes)).toMatchObject({ ...changes, shell: 'powershell' })
})

test('a lesson is built, known by its folder, and deleted with its read-only objects', async ({ scratch }) => {
  expect(await probe('restartLesson', windowsPath(scratch))).toMatchObject({ solved: 0 })
  expect(readdirSync(`${scratch}/lessons`)).toHaveLength(1)
})
