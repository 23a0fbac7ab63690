import * as fs from 'node:fs'
import type { Random } from './random'
import { randomPath, randomTree } from './pathspec'
import { TestRepo, hasReftable } from '../repo'

const CONTENTS = ['one\n', 'two\n', 'one\ntwo\nthree\n', 'one\r\n', 'two\r\nthree\r\n', '', 'no newline', '\0binary']
export const IGNORE_RULES = ['b.c', 'ab/', '/A', 'bar', '*.C']
export const AWKWARDNESS = 0.12

/** Options for `git init`. The seed's other choices stay the same whether or not Git has reftable. */
export const refFormatFor = (seed: number) => (seed % 3 > 0 && hasReftable() ? ['--ref-format=reftable'] : [])

/** For one seed in three. It must change nothing about a plan or its undo. */
export const hideUntrackedFor = (seed: number, repo: TestRepo) =>
  seed % 3 === 0 && repo.git('config', 'status.showUntrackedFiles', 'no')

/** Writes a file or a link, after removing any file or link that stands where it needs a folder. */
export function put(repo: TestRepo, random: Random, path: string) {
  const segments = path.split('/')
  for (let length = 1; length < segments.length; length++) {
    const folder = segments.slice(0, length).join('/')
    if (fs.lstatSync(repo.path(folder), { throwIfNoEntry: false })?.isDirectory() === false)
      repo.write({ [folder]: null })
  }
  if (path === '.gitignore') return repo.write({ [path]: random.some(IGNORE_RULES, 0.4).join('\n') })
  if (random.chance(0.06)) return repo.write({ [path]: { link: random.pick(['a', 'foo', 'nowhere']) } })
  repo.write({ [path]: random.pick(CONTENTS) })
  if (random.chance(0.12)) fs.chmodSync(repo.path(path), random.pick([0o755, 0o755, 0o600]))
}

/** Whether the folder of `path` exists, and is reached through no symlink. */
function hasRealParentFolder(repo: TestRepo, path: string) {
  try {
    return fs.realpathSync
      .native(repo.path(`${path}/..`.replace(/[^/]*\/\.\.$/, '')), 'buffer')
      .equals(repo.path(`${path}/..`))
  } catch {
    return false
  }
}

/** Makes random edits, deletions, renames and additions. New paths are appended to `paths`. */
export function churn(repo: TestRepo, random: Random, paths: string[], edits: number) {
  for (; edits > 0; edits--) {
    const path = random.pick(paths)
    const roll = random.next()
    const putNew = (name: string) => put(repo, random, paths[paths.push(name) - 1])
    const exists = hasRealParentFolder(repo, path) && fs.lstatSync(repo.path(path), { throwIfNoEntry: false })
    if (roll < 0.45) put(repo, random, path)
    else if (roll < 0.6 && exists) repo.write({ [path]: null })
    else if (roll < 0.67 && exists && !repo.exists(`${path}2`))
      fs.renameSync(repo.path(path), repo.path(paths[paths.push(`${path}2`) - 1]))
    else if (roll < 0.7) putNew(`${path}/in`)
    else if (roll < 0.73 && path.includes('/')) putNew(path.slice(0, path.lastIndexOf('/')))
    else putNew(randomPath(random, AWKWARDNESS))
  }
}

export function commitAll(repo: TestRepo) {
  repo.git('add', '-Af')
  repo.git('commit', '-q', '--allow-empty', '-m', 'A commit')
}

function buildHistory(repo: TestRepo, random: Random, paths: string[]) {
  commitAll(repo)
  repo.git('checkout', '-q', '-b', 'topic')
  const contested = paths.slice(0, 5)
  const diverge = () => {
    churn(repo, random, [...contested], 3)
    churn(repo, random, paths, 3)
    commitAll(repo)
  }
  diverge()
  repo.git('checkout', '-qf', 'main')
  diverge()
}

function addSubmodule(repo: TestRepo, random: Random) {
  const submodule = repo.addSubmodule('sub', { 'inner.c': 'one\n', 'a/kept': 'one\n' })
  repo.git('commit', '-q', '-m', 'Add a submodule')
  if (random.chance(0.5)) submodule.commit({ 'inner.c': 'two\n', added: 'two\n' })
  if (random.chance(0.5)) submodule.write({ 'a/kept': 'dirty\n', untracked: 'x' })
}

/** A repository with history, staged and unstaged changes, and at random the features that make Git hard to predict. */
export function randomRepository(random: Random, initOptions: string[] = []) {
  const repo = TestRepo.create(undefined, ...initOptions)
  const paths = randomTree(random, random.int(6, 16), AWKWARDNESS)
  const withPaths = (args: string[], chosen: string[]) =>
    repo.tryGit(['--literal-pathspecs', ...args, '--pathspec-from-file=-', '--pathspec-file-nul'], {
      input: chosen.join('\0'),
    })
  const configure = (text: string) => fs.appendFileSync(repo.path('.git/config'), text)

  if (random.chance(0.3)) paths.push('.gitignore')
  for (const path of paths) put(repo, random, path)
  if (random.chance(0.5)) repo.write({ '.git/info/exclude': random.some(IGNORE_RULES, 0.5).join('\n') })
  if (random.chance(0.2))
    repo.write({ '.git/info/attributes': random.pick(['* text=auto\n*.c tag', '*.c text eol=crlf tag']) })
  const hasHistory = random.chance(0.95)
  if (hasHistory) buildHistory(repo, random, paths)
  if (random.chance(0.15)) configure(`[core]\nautocrlf = ${random.pick(['true', 'input'])}\n`)
  const submodules = hasHistory && random.chance(0.2) ? ['sub'] : []
  if (submodules.length > 0) addSubmodule(repo, random)
  if (hasHistory && random.chance(0.15))
    repo.tryGit(['sparse-checkout', 'set', '--cone', ...random.some(['a', 'b', 'foo', 'A', 'ab'], 0.6)])
  if (hasHistory && random.chance(0.25)) repo.tryGit(['merge', '--no-commit', 'topic'])

  churn(repo, random, paths, random.int(1, 6))
  for (const path of random.times(1, 4, () => random.pick(paths.slice(random.chance(0.5) ? -6 : 0)))) {
    withPaths(
      random.pick([
        ['add', '-f'],
        ['add', '-f'],
        ['add', '-f'],
        ['add', '-f'],
        ['add', '-N'],
        ['rm', '--cached', '-rf'],
      ]),
      [path],
    )
  }
  if (random.chance(0.1)) {
    repo.tryGit(['update-index', random.pick(['--assume-unchanged', '--skip-worktree']), '-z', '--stdin'], {
      input: random.pick(paths),
    })
  }
  churn(repo, random, paths, random.int(2, 8))
  if (random.chance(0.2)) fs.mkdirSync(repo.path('empty/inside'), { recursive: true })
  if (random.chance(0.12)) {
    const name = random.pick(['nested', 'deep/nested'])
    TestRepo.create(`${repo.root}/${name}`).commit({ 'own.c': 'one\n' })
    paths.push(name)
  }
  return { repo, paths: [...paths, ...submodules], submodules }
}
