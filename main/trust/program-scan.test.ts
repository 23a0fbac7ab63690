import { execFileSync } from 'node:child_process'
import { appendFileSync } from 'node:fs'
import { expect } from 'vitest'
import { toText } from '../../shared/util/bytes'
import { test } from '../testing/fixtures'
import { TestRepo } from '../testing/repo'
import { gitlinksIn } from '../formats/index/gitlinks'
import { whenItRuns } from './settings'
import { ProgramScan, namesNoPrograms } from './program-scan'
import { isGitFrom } from '../git/version'

const named = (root: string, gitDir?: string) =>
  new ProgramScan(root, gitDir).programs.map(({ file, setting }) => `${file} ${setting}`)

const PROGRAM = '[core]\nfsmonitor = ./watch\n'

test.for([
  ['core.fsmonitor', '.git/hooks/watchman', isGitFrom(2, 36) ? 'true' : ''],
  ['core.hookspath', '.husky', '/dev/null'],
  ['core.sshcommand', 'ssh -i key', ''],
  ['filter.lfs.process', 'git-lfs filter-process; id', 'git-lfs filter-process'],
  ['filter.lfs.clean', 'git-lfs clean -- %f\nid', 'git-lfs clean -- %f'],
  ['filter.lfs.smudge', './git-lfs smudge -- %f', 'git-lfs smudge --skip -- %f'],
  ['diff.pdf.textconv', 'pdftotext', ''],
  ['diff.external', 'difft', ''],
  ['merge.ours.driver', 'merge-it %A', 'true'],
  ['gpg.ssh.program', 'signer', ''],
  ['credential.helper', 'store --file=$(id)', 'store'],
  ['credential.https://example.com.helper', '!id', 'cache --timeout=60'],
  ['remote.origin.url', 'ext::sh -c id', 'git@example.com:a/b.git'],
  ['remote.origin.pushurl', 'other://example.com', 'ssh://[::1]/a'],
  ['remote.origin.uploadpack', 'id', 'git-upload-pack'],
  ['submodule.a.update', '!id', 'rebase'],
  ['pull.twohead', 'x/y', 'ort'],
  ['branch.main.mergeoptions', '--no-ff -s x/y', '--no-ff -s ours -Xtheirs'],
  ['protocol.ext.allow', 'always', 'never'],
])('%s = %j names a program, and %j does not', ([key, program, harmless]) => {
  expect(whenItRuns(key, program)).toEqual(expect.any(String))
  expect(whenItRuns(key, harmless)).toBeNull()
})

test('an ordinary repository names nothing, whatever its aliases and usual hooks hold', ({ repo, scratch }) => {
  repo.commit({ a: 'a' })
  repo.addSubmodule('lib', { b: 'b' })
  repo.git('worktree', 'add', '-q', `${scratch}/linked`)
  repo.git('config', 'core.hooksPath', '.git/hooks')
  repo.git('config', 'include.path', '../absent')
  repo.git('config', 'alias.up', '!git pull')
  repo.git('config', 'url.git@example.com:.insteadOf', 'https://example.com/')
  if (isGitFrom(2, 36)) repo.git('config', 'core.fsmonitor', 'true')
  repo.hook('pre-commit', 'exit 1')
  expect([named(repo.root), named(`${scratch}/linked`)]).toEqual([[], []])
  expect(namesNoPrograms(repo.root)).toBe(true)
})

test.for([
  '[CORE] FsMonitor = watch',
  '[core]\r\n\tfsmonitor = "wat"\\\r\nch # true\r\n',
  '[core "fsmonitor\0"]\nother = watch\n',
  '[core]\nfsmonitor = watch\0\n',
])('%j is read as Git reads it', (text, { repo }) => {
  appendFileSync(repo.path('.git/config'), text)
  expect(repo.git('config', '--list')).toContain('core.fsmonitor=watch\n')
  expect(new ProgramScan(repo.root).programs).toMatchObject([{ setting: 'core.fsmonitor', command: 'watch' }])
  expect(namesNoPrograms(repo.root)).toBe(false)
})

test('includes are followed under any condition, through symlinks, and in a cycle', ({ repo }) => {
  repo.git('config', 'includeIf.onbranch:other.path', '../link/../first')
  repo.write({
    link: { link: 'deep/er' },
    'deep/er/keep': '',
    'deep/first': '[include]\npath = second\npath = first\npath = first\n',
    'deep/second': PROGRAM,
  })
  expect(new ProgramScan(repo.root).programs).toMatchObject([{ file: 'deep/second', command: './watch' }])
})

test('what cannot be checked is listed', ({ repo }) => {
  execFileSync('mkfifo', [`${repo.root}/pipe`])
  repo.write({ odd: 'key = before any section\n', link: { link: '/proc/self/cwd/absent' } })
  const paths = ['../pipe', '../odd', '../link', '../work/config', '~nobody/config']
  appendFileSync(repo.path('.git/config'), `[include]\n${paths.map((path) => `path = ${path}\n`).join('')}`)
  expect(named(repo.root)).toEqual([
    ...['pipe', 'odd', 'link'].map((file) => `${file} unchecked file`),
    '.git/config include.path',
    '.git/config include.path',
  ])
})

test('the config of each worktree counts', ({ repo, scratch }) => {
  repo.commit({ a: 'a' })
  repo.git('worktree', 'add', '-q', `${scratch}/linked`)
  repo.write({ '.git/worktrees/linked/config.worktree': PROGRAM })
  expect(named(repo.root)).toEqual(['.git/worktrees/linked/config.worktree core.fsmonitor'])
  expect(named(`${scratch}/linked`)).toEqual([`${repo.root}/.git/worktrees/linked/config.worktree core.fsmonitor`])
})

test('submodules count: nested, undeclared, and not checked out', ({ repo }) => {
  repo.addSubmodule('gone', { a: 'a' })
  repo.commit({})
  repo.git('rm', '-q', 'gone')
  const outer = TestRepo.create(`${repo.root}/outer`)
  TestRepo.create(`${outer.root}/inner`).commit({ a: 'a' })
  outer.commit({})
  repo.commit({})
  TestRepo.create(`${repo.root}/untracked`)
  for (const folder of ['.git/modules/gone', 'outer/inner/.git', 'untracked/.git'])
    appendFileSync(repo.path(`${folder}/config`), PROGRAM)
  expect(named(repo.root)).toEqual([
    'outer/inner/.git/config core.fsmonitor',
    '.git/modules/gone/config core.fsmonitor',
  ])
})

test('a Git folder that came as tracked files counts', ({ repo }) => {
  const config = `[core]\nrepositoryformatversion = 0\nworktree = .\n${PROGRAM}`
  repo.write({ 'docs/HEAD': 'ref: refs/heads/main\n', 'docs/objects/k': '', 'docs/refs/k': '', 'docs/config': config })
  expect(named(`${repo.root}/docs`)).toEqual(['config core.fsmonitor'])
})

test('a hook that plumbing runs is identified by its content, and an operation by its strategy', ({ repo }) => {
  const ids = ['one', 'two'].map((script) => {
    repo.hook('post-index-change', `${'#'.repeat(3000)}\n${script}`)
    return new ProgramScan(repo.root).programs[0].id
  })
  expect(ids[0]).not.toBe(ids[1])
  repo.write({ '.git/rebase-merge/strategy': 'x/y\n', '.git/sequencer/opts': '[options]\nstrategy = x/y\n' })
  expect(named(repo.root)).toEqual([
    '.git/hooks/post-index-change post-index-change hook',
    '.git/sequencer/opts options.strategy',
    '.git/rebase-merge/strategy merge strategy',
  ])
})

test.for([
  { format: 'sha1', version: 2, settings: [] },
  { format: 'sha256', version: 3, settings: [] },
  { format: 'sha1', version: 4, settings: [] },
  { format: 'sha1', version: 2, settings: ['-c', 'index.threads=3'] },
  { format: 'sha256', version: 4, settings: ['-c', 'index.threads=3'] },
])('submodules are read from an index as Git lists them: %j', ({ format, version, settings }, { scratch }) => {
  const repo = TestRepo.create(scratch, `--object-format=${format}`)
  const oid = repo.git('hash-object', '-w', '--stdin').trim()
  const names = Array.from(
    { length: 400 },
    (_, at) => `${'é\udcff'.repeat(at % 5)}d/${'n'.repeat((at % 40) ** 2 * 3)}${at}`,
  )
  const input = names.map((name, at) => `${at % 3 ? 100644 : 160000} ${oid}\t${name}\0`).join('')
  repo.tryGit(['update-index', '-z', '--index-info'], { input })
  if (version > 2) repo.git('update-index', '--skip-worktree', names[0], names[5])
  repo.git(...settings, 'update-index', `--index-version=${version}`, '--force-write-index')
  const listed = repo.git('ls-files', '-sz').match(/(?<=(^|\0)160000 \w+ 0\t)[^\0]+/g)
  expect(listed).toHaveLength(134)
  expect(gitlinksIn(repo.path('.git/index'), oid.length / 2).map(toText)).toEqual(listed)
})

test('a split index hides no submodule, nor one that has replaced a file', ({ repo }) => {
  TestRepo.create(`${repo.root}/first`).commit({ a: 'a' })
  repo.commit({ second: 'a file' })
  repo.git('config', 'splitIndex.maxPercentChange', '100')
  repo.git('update-index', '--split-index')
  repo.write({ second: null })
  TestRepo.create(`${repo.root}/second`).commit({ a: 'a' })
  repo.git('add', 'second')
  for (const name of ['first', 'second']) appendFileSync(repo.path(`${name}/.git/config`), PROGRAM)
  expect(named(repo.root)).toEqual(['first/.git/config core.fsmonitor', 'second/.git/config core.fsmonitor'])
})
