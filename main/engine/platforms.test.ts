// What macOS and Windows do differently, as far as Linux can show it.
import { execFileSync, spawnSync } from 'node:child_process'
import * as fs from 'node:fs'
import { fileURLToPath } from 'node:url'
import { afterAll, afterEach, beforeAll, describe, expect, vi } from 'vitest'
import { installSystemPackages, isRoot } from '../../app/runtime/system-packages'
import { toBytes, toText } from '../../shared/util/bytes'
import { resolvePath } from '../../shared/pathspec/normalize'
import { activeBackend } from '../git/backend'
import { itemSchema } from '../journal/items'
import { whenItRuns } from '../trust/settings'
import { Repository } from '../session/repository'
import { on } from '../testing/backends'
import { byName, planOf, run, runBothWays, step, test } from '../testing/fixtures'
import { changesBetween, observe } from '../testing/observe'
import { TestRepo, removeFolder, temporaryFolder } from '../testing/repo'
import { isGitFrom } from '../git/version'

const { platform } = process
const pretend = (value: string) => void Object.defineProperty(process, 'platform', { value })
// Git is looked for once. On a pretended Mac, the one in /usr/bin would be taken for Apple's stub.
beforeAll(() => expect(activeBackend()).toBe('git'))
afterEach(() => (pretend(platform), void vi.unstubAllEnvs()))

/** Puts a script first on the PATH as `git`. It is given the quoted path of the real one. */
function wrapGit(folder: string, script: (git: string) => string) {
  const git = execFileSync('sh', ['-c', 'command -v git'], { encoding: 'utf8' }).trim()
  fs.writeFileSync(`${folder}/git`, `#!/bin/sh\n${script(`'${git}'`)}\n`, { mode: 0o755 })
  vi.stubEnv('PATH', `${folder}:${process.env.PATH}`)
}

/** The preview must be `changes`, Git must do just that, and undo and redo must give back every name and byte. */
async function expectExact(repo: TestRepo, command, changes: string[]) {
  expect(await planOf(repo, command)).toMatchObject({ refusal: null, changes })
  const before = observe(repo)
  await runBothWays(repo, command)
  const actual = changesBetween(before, observe(repo))
  // A plan also has a row for an edit that is kept.
  const planned = changes.filter((row) => !row.endsWith(' - -'))
  expect(actual.map(({ path, index, worktree }) => `${path} ${index ?? '-'} ${worktree ?? '-'}`)).toEqual(planned)
}

// It takes root to install the FUSE bindings and mount the disk.
describe.runIf(platform === 'linux' && isRoot() && fs.existsSync('/dev/fuse'))('on a disk that ignores case', () => {
  let home: string
  beforeAll(() => {
    if (spawnSync('/usr/bin/python3', ['-c', 'import fusepy']).status !== 0)
      installSystemPackages(['python3-fusepy'], 'fusepy is missing')
    home = temporaryFolder()
    for (const name of ['store', 'disk']) fs.mkdirSync(`${home}/${name}`)
    const script = fileURLToPath(new URL('../testing/folding-disk.py', import.meta.url))
    execFileSync('/usr/bin/python3', [script, `${home}/store`, `${home}/disk`])
  }, 300_000)
  afterAll(() => {
    execFileSync('umount', ['--lazy', `${home}/disk`])
    removeFolder(home)
  })

  /** Git's own folder stays outside, for speed. */
  function repoWith(files: Record<string, string>) {
    const repo = new TestRepo(fs.mkdtempSync(`${home}/disk/repo-`))
    const outside = TestRepo.create(fs.mkdtempSync(`${home}/git-`))
    fs.symlinkSync(outside.path('.git'), repo.path('.git'))
    repo.git('config', 'core.ignorecase', 'true')
    repo.commit(files)
    return repo
  }
  const rename = (repo: TestRepo, from: string, to: string) => fs.renameSync(repo.path(from), repo.path(to))

  test('a move can change only the case of a file, but not of a folder', async () => {
    const repo = repoWith({ 'readme.md': 'text', 'src/a': 'a' })
    await expectExact(repo, 'git mv readme.md README.md', ['README.md add add', 'readme.md delete delete'])
    expect(repo.tryGit(['mv', 'src', 'SRC']).status).not.toBe(0)
    expect((await planOf(repo, 'git mv src SRC')).refusal.nextStep).toContain('another name first')
  })

  test('the built-in backend changes the case of a file too', async () => {
    const repo = repoWith({ 'readme.md': 'text' })
    const changes = ['README.md add add', 'readme.md delete delete']
    await on('embedded', () => expectExact(repo, 'git mv readme.md README.md', changes))
  })

  test('a pattern is case-sensitive unless it has icase', async () => {
    const repo = repoWith({ 'a.TXT': '1', 'b.txt': '1' })
    repo.write({ 'a.TXT': '22', 'b.txt': '22', 'new.TXT': '2' })
    await expectExact(repo, "git add '*.txt'", ['b.txt modify -'])
    await expectExact(repo, "git add ':(icase)*.txt'", ['a.TXT modify -', 'new.TXT add -'])
  })

  test('a file that was renamed in case outside Git gets that name back from undo', async () => {
    for (const [command, changes] of [
      ['git restore Main.c', ['Main.c - add', 'main.c - delete']],
      ['git reset --hard', ['Main.c - add', 'main.c - delete']],
      ['git stash', ['Main.c - add', 'main.c - delete']],
      ['git rm -f Main.c', ['Main.c delete -', 'main.c - delete']],
      ['git add -A', ['Main.c modify -']],
    ] as const) {
      const repo = repoWith({ 'Main.c': 'old' })
      repo.write({ 'Main.c': null, 'main.c': 'edited' })
      await expectExact(repo, command, [...changes])
    }
  })

  test('an untracked file is seen to be in the way of one that differs in case', async () => {
    const repo = repoWith({ other: '' })
    repo.branchOff('topic', { NOTES: 'theirs' })
    repo.write({ notes: 'mine' })
    expect(repo.tryGit(['switch', 'topic']).status).not.toBe(0)
    expect((await planOf(repo, 'git switch topic')).refusal).not.toBeNull()
    await expectExact(repo, 'git restore -s topic NOTES', ['NOTES - add', 'notes - delete'])
  })

  test('a new file is staged into the folder as the index spells it', async () => {
    const repo = repoWith({ 'src/a': 'a' })
    rename(repo, 'src', 'SRC')
    repo.write({ 'SRC/deep/new': 'new' })
    await expectExact(repo, byName('add', ['SRC/deep/new']), ['src/deep/new add -'])
  })

  test('a switch across renames that change only case is undone exactly', async () => {
    const repo = repoWith({ 'a.c': 'same', 'b.c': 'old', 'lib/c': 'c' })
    repo.git('switch', '-qc', 'topic')
    repo.git('rm', '-qr', '.')
    repo.commit({ 'A.c': 'same', 'B.c': 'newer', 'Lib/c': 'c' })
    repo.git('switch', '-q', 'main')
    // As on a Mac, where the folder for rehearsals ignores case too.
    vi.stubEnv('TMPDIR', `${home}/disk`)
    await expectExact(repo, 'git switch topic', [
      ...['A.c', 'B.c', 'Lib/c'].map((path) => `${path} add add`),
      ...['a.c', 'b.c', 'lib/c'].map((path) => `${path} delete delete`),
    ])
  })

  test('of two entries that share one file, a discard loses no edit', async () => {
    const repo = repoWith({ 'xt_MARK.h': 'upper' })
    const blob = repo.tryGit(['hash-object', '-w', '--stdin'], { input: 'lower case' }).stdout.trim()
    repo.git('update-index', '--add', '--cacheinfo', `100644,${blob},xt_mark.h`)
    repo.git('commit', '-qm', 'From Linux')
    repo.write({ 'xt_MARK.h': 'my own edit' })
    await expectExact(repo, byName('restore', ['xt_mark.h']), ['xt_MARK.h - delete', 'xt_mark.h - add'])
    repo.write({ 'xt_mark.h': 'another edit' })
    const { noPreview } = await planOf(repo, 'git restore .')
    expect(noPreview.reason).toContain('xt_MARK.h and xt_mark.h, which are one name here')
    const before = observe(repo)
    await run(repo, 'git restore .', { withoutPreview: true })
    expect(repo.read('xt_mark.h')).not.toBe('another edit')
    await step(repo, 'undo')
    expect(observe(repo)).toEqual(before)
  })

  /** Commits these entries without the working tree, as if on Linux. */
  function commitOn(repo: TestRepo, branch: string, files: Record<string, string>) {
    const entries = Object.entries(files).map(([path, text]) => `M 644 inline ${path}\ndata ${text.length}\n${text}\n`)
    const header = `commit refs/heads/${branch}\ncommitter T <t@example.com> 0 +0000\ndata 0\nfrom refs/heads/main^0\n`
    const input = `${header}deleteall\n${entries.join('')}`
    expect(repo.tryGit(['-c', 'core.ignorecase=false', 'fast-import', '--quiet'], { input }).status).toBe(0)
  }

  const TWINS = { 'A.h': 'upper', 'a.h': 'lower case', other: '1' }
  const RENAMED = [{ 'a.c': 'old' }, { 'A.c': 'newer' }] as const
  /** The files of main and of topic, a command, and which disks it has an exact preview on, apart from two plain ones. */
  const CLASHES = [
    [{ other: '1' }, TWINS, 'git switch topic', []],
    [{ other: '1' }, TWINS, 'git restore -s topic .', ['scratch', 'both']],
    [{ other: '1' }, TWINS, 'git restore -s topic a.h', ['worktree', 'scratch', 'both']],
    [TWINS, { ...TWINS, other: '22' }, 'git switch topic', ['worktree', 'scratch']],
    [TWINS, { other: '1' }, 'git reset --hard topic', []],
    [TWINS, TWINS, 'git rm -f a.h A.h', ['scratch']],
    [...RENAMED, 'git switch topic', ['worktree', 'both']],
    [...RENAMED, 'git restore -SW -s topic .', ['scratch']],
    [{ Docs: 'file' }, { Docs: 'file', 'docs/a': 'a' }, 'git merge topic', ['scratch']],
    [{ other: '1' }, { 'Lib/a': 'a', 'lib/b': 'b' }, 'git merge topic', []],
  ] as const

  describe.for(['worktree', 'scratch', 'both'] as const)('where case is ignored by: %s', (disks) => {
    test.for(CLASHES)(
      'from %j and %j, %s is exact or has no preview',
      async ([main, topic, line, exactOn], { repo }) => {
        if (disks === 'scratch') repo.commit({})
        else repo = repoWith({})
        commitOn(repo, 'main', main)
        commitOn(repo, 'topic', topic)
        repo.git('reset', '-q', '--hard')
        if (disks !== 'worktree') vi.stubEnv('TMPDIR', `${home}/disk`)
        const { refusal, noPreview, changes } = await planOf(repo, line)
        expect(refusal).toBeNull()
        // An old Git's rehearsal writes the files, which can prove one more plan exact.
        if ((exactOn as readonly string[]).includes(disks) || (!noPreview && !isGitFrom(2, 34)))
          return expectExact(repo, line, changes)
        expect(noPreview?.reason).toContain('which are one name')
        await runBothWays(repo, line, { withoutPreview: true })
      },
    )
  })

  test('staging one of two entries that share a file has no preview', async () => {
    const repo = repoWith({})
    commitOn(repo, 'main', TWINS)
    repo.git('reset', '-q', '--hard')
    repo.write({ 'a.h': 'an edit of both' })
    expect((await planOf(repo, 'git add a.h')).noPreview.reason).toContain('a.h and A.h')
  })

  test('a file whose name is decomposed Unicode on disk is discarded, and undo brings it back', async () => {
    const repo = repoWith({ 'caf\u00e9': 'old' })
    rename(repo, 'caf\u00e9', 'cafe\u0301')
    fs.writeFileSync(repo.path('cafe\u0301'), 'edited')
    // Linux's Git would also list it as untracked.
    repo.write({ '.git/info/exclude': 'cafe\u0301' })
    await runBothWays(repo, byName('restore', ['caf\u00e9']), { see: () => repo.read('caf\u00e9') })
    expect(repo.read('caf\u00e9')).toBe('old')
  })
})

describe.runIf(platform === 'linux')('with core.precomposeunicode on macOS', () => {
  const [composed, apart] = ['caf\u00e9.txt', 'cafe\u0301.txt']

  test('a pattern is precomposed as Git would, and a decomposed name is passed on standard input', async ({ repo }) => {
    repo.commit({ [composed]: '1', [apart]: '1' })
    repo.write({ [composed]: '22', [apart]: '22' })
    pretend('darwin')
    expect((await planOf(repo, `git add ${apart}`)).changes).toEqual([`${apart} modify -`])
    repo.git('config', 'core.precomposeunicode', 'true')
    await expectExact(repo, `git add ${apart}`, [`${composed} modify -`])

    const { engine } = await Repository.openHere(repo.root)
    expect((await engine.preview(byName('add', [apart]))).commands[0].argv).toContain('--pathspec-from-file=-')
    await expectExact(repo, byName('add', [apart]), [`${apart} modify -`])
    expect((await planOf(repo, `git mv ${apart} other`)).explanation).toBe('Runs the command as it is written.')
  })
})

describe.runIf(platform === 'linux')('on Windows', () => {
  test('a backslash separates folders', async ({ repo }) => {
    repo.write({ 'src/a.ts': 'a', 'src/b.ts': 'b', 'c.ts': 'c' })
    pretend('win32')
    await expectExact(repo, String.raw`git add 'src\*.ts' ':(exclude)src\b.ts'`, ['src/a.ts add -'])
  })

  test('a path may start with a drive or a share, in any case', () => {
    const resolve = (path: string, root: string) => {
      const resolved = resolvePath(toBytes(path), toBytes('sub/'), [toBytes(root)])
      return resolved && toText(resolved.path)
    }
    expect(resolve('c:/work/Repo/Src/a', 'C:\\Work\\repo')).toBe('Src/a')
    expect(resolve('//host/share/repo/a', '\\\\host\\share\\repo')).toBe('a')
    expect(resolve('..\\src\\a', 'C:/Work/repo')).toBe('src/a')
    expect(resolve('src\\a', '/work/repo')).toBe('sub/src\\a')
    expect(resolve('D:/Work/repo/a', 'C:\\Work\\repo')).toBeNull()
    expect(resolve('C:/Work/repo/a', '/work/repo')).toBe('sub/C:/Work/repo/a')
  })

  test('a stored path cannot leave the working tree by a backslash or a drive', () => {
    const isTaken = (name: string) => itemSchema.safeParse({ kind: 'file', scope: '', name, value: null }).success
    const names = ['..\\x', 'a\\..\\..\\x', 'C:x', '.GIT/config', 'git~1/config', 'a/.. /x']
    expect(names.filter(isTaken)).toEqual(names)
    pretend('win32')
    expect([...names, 'a/..b', '.gitignore'].filter(isTaken)).toEqual(['a/..b', '.gitignore'])
  })

  test("the repository's own HEAD is known however Git spells its folder", async ({ repo, scratch }) => {
    repo.commit({ a: 'a' })
    wrapGit(
      scratch,
      (git) =>
        `case "$*" in *--absolute-git-dir*) ${git} "$@" | sed 's,/\\([^/]*\\.git\\)$,//\\1,';; *) exec ${git} "$@";; esac`,
    )
    await runBothWays(repo, 'git switch -c topic')
  })

  test('Stop ends the Git behind a launcher, and its hook', async ({ repo, scratch }) => {
    repo.commit({ a: 'a' }, 'First')
    repo.stage({ b: 'b' })
    repo.hook('pre-commit', `echo $PPID $$ >'${scratch}/new'; mv '${scratch}/new' '${scratch}/pids'; sleep 60`)
    wrapGit(scratch, (git) => `${git} "$@"\nexit $?`)
    const stopping = new AbortController()
    const running = run(repo, 'git commit -m Stopped', { signal: stopping.signal, keepsTerminal: true })
    await expect.poll(() => fs.existsSync(`${scratch}/pids`), { timeout: 30_000 }).toBe(true)
    stopping.abort()
    await running
    const pids = fs.readFileSync(`${scratch}/pids`, 'utf8').trim().replace(' ', ',')
    // A process that has ended but has not been collected is listed with Z.
    await expect.poll(() => spawnSync('ps', ['-o', 'stat=', '-p', pids]).stdout.toString()).not.toMatch(/^[^Z\n]/m)
    expect(repo.subjects()).toEqual(['First'])
  })

  test('no command, shown or not, is longer than Windows allows', async ({ repo, scratch }) => {
    const names = Array.from({ length: 190 }, (_, at) => `a folder/${'long name '.repeat(22)}${at}`)
    const all = (content: string) => Object.fromEntries(names.map((name) => [name, content]))
    repo.commit({ 'a folder/kept': '' })
    repo.write({ ...all('1'), 'a folder/spared': '' })
    const check = `all="$*"\n[ $((\${#all} + 2 * $#)) -lt 32500 ] || echo "$1 $2" >> '${scratch}/long'`
    wrapGit(scratch, (git) => `${check}\nexec ${git} "$@"`)

    const typed = `git clean -f -- ${names.map((name) => `'${name}'`).join(' ')}`
    for (const clean of [byName('clean', names, { force: true }), typed]) {
      await runBothWays(repo, clean)
      expect(repo.status()).toEqual(['?? a folder/spared'])
      repo.write(all('1'))
    }
    await runBothWays(repo, byName('add', names))
    expect((await planOf(repo, { ...byName('mv', names), operand: '.' })).refusal.message).toContain('too many')
    repo.git('commit', '-qm', 'Many')
    for (const verb of ['restore', 'stash push', 'rm']) {
      repo.write(all('22'))
      await runBothWays(repo, byName(verb, names, verb === 'rm' ? { force: true } : {}))
    }
    expect(fs.readdirSync(scratch)).toEqual(['git'])
    repo.tryGit(['ls-files', ...names])
    expect(fs.readdirSync(scratch), 'a long command is noticed').toEqual(['git', 'long'])
  })
})

test.skipIf(platform === 'win32')('to a Git before 2.36, any value of core.fsmonitor is a program', ({ scratch }) => {
  wrapGit(scratch, () => 'echo git version 2.35.1')
  expect(whenItRuns('core.fsmonitor', 'true')).toEqual(expect.any(String))
})
