// Reads a repository's whole state with Git and the file system alone, as the oracle for plans and undo.
import { createHash } from 'node:crypto'
import * as fs from 'node:fs'
import { textOf } from '../fs/buffers'
import type { TestRepo } from './repo'
import { isGitFrom } from '../git/version'

const digest = (content: Buffer) => createHash('sha1').update(content).digest('hex').slice(0, 12)

function walk(repo: TestRepo, folder: string, found: Record<string, string>, skip: (path: string) => boolean) {
  for (const name of fs.readdirSync(repo.path(folder), { encoding: 'buffer' })) {
    const path = folder + textOf(name)
    if (skip(path)) continue
    const stats = fs.lstatSync(repo.path(path))
    const permissions = (stats.mode & 0o777).toString(8)
    if (stats.isSymbolicLink()) found[path] = `link ${textOf(fs.readlinkSync(repo.path(path), { encoding: 'buffer' }))}`
    else if (stats.isFile()) found[path] = `file ${digest(fs.readFileSync(repo.path(path)))} ${permissions}`
    else walk(repo, `${path}/`, Object.assign(found, { [path]: `folder ${permissions}` }), skip)
  }
  return found
}

const FLAGS = { intent: 1 << 29, skip: 1 << 30, assume: 1 << 15 }

function indexOf(repo: TestRepo, scope: string, found: Record<string, string>) {
  const listing = repo.git('-C', scope || '.', '--no-optional-locks', 'ls-files', '-z', '--stage', '--debug')
  for (const [, entry, path, bits] of listing.matchAll(/([^\t]*)\t([^\0]*)\0(?:.*\n){4}.*flags: (\w+)\n/g)) {
    const flags = Object.entries(FLAGS).filter(([, bit]) => parseInt(bits, 16) & bit)
    found[scope + path] = `${found[scope + path] ?? ''}${[entry, ...flags.map(([name]) => name)].join(' ')};`
  }
}

const STATE_FILE =
  /\/(MERGE_(HEAD|MSG|MODE)|BISECT_(LOG|START|TERMS|NAMES)|info\/sparse-checkout|(rebase-\w+|sequencer)\/.*)$/
const PSEUDO_REFS = ['CHERRY_PICK_HEAD', 'REVERT_HEAD', 'REBASE_HEAD', 'MERGE_AUTOSTASH']

/** HEAD, the pseudo-refs and the refs (notes included) of a Git folder, each by the path that its file would have. */
function refsOf(repo: TestRepo, gitDir: string) {
  // A submodule's Git folder outlives its working tree, and Git would fail to enter that.
  const git = (args: string[], input = '') =>
    repo.tryGit([`--git-dir=${gitDir}`, '--work-tree=.', ...args], { input }).stdout.split('\n')
  const listed = git(['for-each-ref', '--format=%(HEAD)%(refname) %(objectname) %(symref)']).slice(0, -1)
  const refs = listed.map((line) => line.slice(1).split(' ')).map(([name, oid, target]) => [name, target || oid])
  const [commit, ...oids] = git(['cat-file', '--batch-check=%(objectname)'], `HEAD\n${PSEUDO_REFS.join('\n')}\n`)
  const branch = refs[listed.findIndex((line) => line.startsWith('*'))]?.[0] ?? git(['symbolic-ref', '-q', 'HEAD'])[0]
  const pseudoRefs = PSEUDO_REFS.map((name, at) => [name, oids[at]]).filter(([, oid]) => /^\w+$/.test(oid ?? ''))
  // A linked worktree shares the refs.
  const own = /\/worktrees\/[^/]+\/$/.test(gitDir) ? [] : refs
  return [['HEAD', branch || commit], ...pseudoRefs, ...own].map(([name, value]) => [gitDir + name, value])
}

/** The config's sections, sorted because their order does not matter. */
function settingsOf(repo: TestRepo) {
  // For a sparse checkout, Git 2.30 raises the format version, which undo never lowers.
  const config = repo.read('.git/config')
  const sections = (isGitFrom(2, 36) ? config : config.replace('formatversion = 1', 'formatversion = 0')).split(
    /^(?=\[)/m,
  )
  return sections.filter((section) => section.includes('=')).sort()
}

export function observe(repo: TestRepo, submodules: string[] = []) {
  const index = Object.create(null)
  for (const scope of ['', ...submodules.map((name) => `${name}/`)]) {
    if (repo.exists(`${scope}.git`)) indexOf(repo, scope, index)
  }
  const gitFolder = walk(repo, '.git/', Object.create(null), (path) => /\/(objects|pathlight)$/.test(path))
  const paths = Object.keys(gitFolder).filter(
    (path) => !/\/(logs|refs)\//.test(path) && !gitFolder[path].startsWith('folder'),
  )
  const gitDirs = paths.filter((path) => path.endsWith('/HEAD')).map((path) => path.slice(0, -'HEAD'.length))
  const refs: Record<string, string> = Object.fromEntries([
    ...paths.filter((path) => STATE_FILE.test(path)).map((path) => [path, gitFolder[path]]),
    ...gitDirs.flatMap((gitDir) => refsOf(repo, gitDir)),
  ])
  const stashes = refs['.git/refs/stash'] ? repo.git('stash', 'list', '--format=%H %gs') : ''
  // Once its reflog has expired, the ref is no stash.
  if (stashes === '') delete refs['.git/refs/stash']
  return {
    files: walk(repo, '', Object.create(null), (path) => path === '.git'),
    index,
    refs,
    settings: settingsOf(repo),
    stashes,
  }
}

/** Every byte below the root, Git's own folder included. */
export const everyByte = (repo: TestRepo) => walk(repo, '', Object.create(null), () => false)

type Observation = ReturnType<typeof observe>

function effect(before?: string, after?: string) {
  return before === after ? null : before === undefined ? 'add' : after === undefined ? 'delete' : 'modify'
}

/** The differences, in the same form as a plan's changes. */
export function changesBetween(before: Observation, after: Observation) {
  const file = (state?: string) =>
    state?.startsWith('folder')
      ? undefined
      : state?.replace(/^(file \w+) (\d)\d*$/, (_, head, owner) => head + (owner & 1))
  // The index of a submodule that is gone is no longer part of the working tree.
  const isOrphan = (path: string) =>
    Object.keys(before.files).some(
      (file) => file.endsWith('/.git') && !after.files[file] && path.startsWith(file.slice(0, -4)),
    )
  const entry = (state?: string) => state?.replace(/ (skip|assume)/g, '')
  const paths = new Set([before, after].flatMap(({ files, index }) => [...Object.keys(files), ...Object.keys(index)]))
  return [...paths]
    .sort()
    .map((path) => ({
      path,
      index: isOrphan(path) ? null : effect(entry(before.index[path]), entry(after.index[path])),
      worktree: effect(file(before.files[path]), file(after.files[path])),
    }))
    .filter(({ index, worktree }) => index || worktree)
}
