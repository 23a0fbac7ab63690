import { unsupported, type Call } from '../call'
import { Repo } from '../store/repo'
import { add } from './add'
import { apply } from './apply'
import { branch } from './branch'
import { clean } from './clean'
import { commit } from './commit'
import { fetch } from './fetch'
import { merge } from './merge'
import { mv } from './mv'
import { configCommand, symbolicRef, unpackObjects, updateIndex, updateRef } from './plumbing'
import { push } from './push'
import { diffIndex, diffTree, diffWorktree } from './reads/diff'
import { checkAttr, checkIgnore, hashObjects, lsFiles } from './reads/files'
import { log, mergeBase } from './reads/log'
import { catFile, lsTree, packObjects } from './reads/objects'
import { checkRefFormat, forEachRef, revParse, showRef, variable, worktree } from './reads/refs'
import { status } from './reads/status'
import { remote } from './remote'
import { reset } from './reset'
import { restore } from './restore'
import { rm } from './rm'
import { clone, init } from './setup'
import { checkout, switchBranch } from './switch'
import { tag } from './tag'

/** Returns its exit status, or nothing for 0. */
type Command<Input> = (input: Input) => number | void | Promise<number | void>

/** Where Git's versions differ, the backend behaves like this one, and plans assume it. */
const VERSION = '2.39'

const IN_A_REPOSITORY: Record<string, Command<Repo>> = {
  add,
  apply,
  branch,
  checkout,
  clean,
  commit,
  fetch,
  merge,
  mv,
  push,
  remote,
  reset,
  restore,
  rm,
  switch: switchBranch,
  tag,

  'cat-file': catFile,
  'check-attr': checkAttr,
  'check-ignore': checkIgnore,
  'diff-files': diffWorktree,
  'diff-index': diffIndex,
  'diff-tree': diffTree,
  'for-each-ref': forEachRef,
  'hash-object': hashObjects,
  log,
  'ls-files': lsFiles,
  'ls-tree': lsTree,
  'merge-base': mergeBase,
  'pack-objects': packObjects,
  'rev-list': log,
  'rev-parse': revParse,
  'show-ref': showRef,
  status,
  'symbolic-ref': symbolicRef,
  'unpack-objects': unpackObjects,
  'update-index': updateIndex,
  'update-ref': updateRef,
  var: variable,
  worktree,
}

/** Throws for a command that the backend lacks. `pull` is accepted, since a plan turns it into a fetch and a merge. */
function help(call: Call): void {
  call.name = call.args[0] ?? ''
  if (!COMMANDS.has(call.name) && call.name !== 'pull') throw call.lacks()
}

export const COMMANDS = new Map<string, Command<Call>>([
  ...Object.entries(IN_A_REPOSITORY).map(
    ([name, command]) => [name, (call: Call) => command(Repo.open(call))] as const,
  ),
  ['check-ref-format', checkRefFormat],
  ['clone', clone],
  ['config', configCommand],
  ['help', help],
  ['init', init],
  ['read-tree', () => Promise.reject(unsupported('the built-in backend cannot try or apply patches'))],
  ['version', (call) => call.print(`git version ${VERSION} (isomorphic-git)\n`)],
])
