// An undo or a redo as shell commands: what `Snapshots.restore` does, for the items that it changed.
import { toText, type Bytes } from '../../../../shared/util/bytes'
import { quotePosix } from '../../../../shared/command/shell'
import { byId, contentOf, idOf, ofKind, type Item, type ItemOf } from '../../../journal/items'
import { isPseudoRef, isRerereRecord } from '../../../journal/snapshot/git-files'
import { writableIn } from '../../../journal/snapshot/sections'
import type { Ids } from './ids'
import { inBatches, onePerLine, pathWord } from './lines'

const pathOf = ({ scope, name }: Item) => pathWord(scope + name)
const gitIn = (scope: Bytes) => (scope === '' ? 'git' : `git -C ${pathWord(scope)}`)
const inGitFolder = (scope: Bytes, command: string) =>
  `(cd "$(${gitIn(scope)} rev-parse --absolute-git-dir)" && ${command})`
const stateFiles = (items: readonly Item[]) =>
  [...ofKind(items, 'gitFile'), ...ofKind(items, 'gitFolder')].filter((item) => !isPseudoRef(item))

/** A shell variable, since a pseudo-ref may be no file, and its commit may get another id in the replay. */
const variableFor = (name: string, at: number, item: Item) => `${item.name}_${name.replace('.', '_')}_${at}`

/** The script leaves out rerere's records, ORIG_HEAD and AUTO_MERGE, which the copy may lack. */
export const isReplayed = (item: Item): boolean =>
  !isRerereRecord(item) && !(item.kind === 'gitFile' && ['ORIG_HEAD', 'AUTO_MERGE'].includes(item.name))

function scopesOf(items: readonly Item[]): [Bytes, Item[]][] {
  return [...new Set(items.map(({ scope }) => scope))].map((scope) => [
    scope,
    items.filter((item) => item.scope === scope),
  ])
}

/** Sets aside, under `name`, the files that `restoreLines` will put back. */
export function keepLines(name: string, items: readonly Item[]): string[] {
  const files = ofKind(items, 'file').filter(contentOf)
  return [
    ...(files.length > 0 ? [`keep ${name}${onePerLine(files.map(pathOf))}`] : []),
    ...scopesOf(items).flatMap(([scope, own], at) => {
      const names = stateFiles(own).flatMap((item) => (item.value === null ? [] : pathWord(item.name)))
      const pseudoRefs = own.filter((item) => isPseudoRef(item) && item.value !== null)
      return [
        ...(names.length > 0 ? [inGitFolder(scope, `keep ${name}-git${at} ${names.join(' ')}`)] : []),
        ...pseudoRefs.map(
          (item) => `${variableFor(name, at, item)}=$(${gitIn(scope)} rev-parse -q --verify ${item.name} || :)`,
        ),
      ]
    }),
  ]
}

function fileLines(name: string, files: ItemOf<'file'>[], present: Map<string, Item>): string[] {
  const now = (item: Item) => present.get(idOf(item)) as ItemOf<'file'>
  const isFolder = ({ value }: ItemOf<'file'>) => value?.kind === 'folder'
  const emptied = files.filter((item) => isFolder(now(item)) && !isFolder(item)).map(pathOf)
  return [
    ...inBatches('erase', files.filter((item) => contentOf(now(item))).map(pathOf)),
    // A folder that has gained other files stays.
    ...inBatches(
      'rmdir',
      emptied.sort((a, b) => b.length - a.length),
    ).map((line) => `${line} 2>/dev/null || :`),
    ...inBatches('mkdir -p', files.filter(isFolder).map(pathOf)),
    ...(files.some(contentOf) ? [`put_back ${name}`] : []),
  ]
}

function entryLines(git: string, items: ItemOf<'entry'>[], present: Map<string, Item>): string[] {
  if (items.length === 0) return []
  const entries = items.flatMap(({ name, value }) => value.map((entry) => ({ ...entry, path: toText(name) })))
  const removals = items.flatMap((item) => {
    const [entry] = (present.get(idOf(item)) as ItemOf<'entry'>).value
    return entry ? `0 ${'0'.repeat(entry.oid.length)}\t${toText(item.name)}` : []
  })
  const additions = entries
    .filter(({ intentToAdd }) => !intentToAdd)
    .map(({ mode, oid, stage, path }) => `${mode} ${oid} ${stage}\t${path}`)
  const records = [...removals, ...additions].map(quotePosix)
  const flagged = (flag: 'intentToAdd' | 'skipWorktree' | 'assumeUnchanged') =>
    entries.filter((entry) => entry[flag]).map(({ path }) => quotePosix(path))
  return [
    ...(records.length > 0 ? [`printf '%s\\0'${onePerLine(records)} |\n  ${git} update-index -z --index-info`] : []),
    ...inBatches(`${git} --literal-pathspecs add -N -f --`, flagged('intentToAdd')),
    ...inBatches(`${git} update-index --skip-worktree --`, flagged('skipWorktree')),
    ...inBatches(`${git} update-index --assume-unchanged --`, flagged('assumeUnchanged')),
    `${git} update-index -q --unmerged --refresh || :`,
  ]
}

function refLines(git: string, items: Item[], present: Map<string, Item>, ids: Ids): string[] {
  const refs = [...ofKind(items, 'ref'), ...ofKind(items, 'head')].sort(
    (a, b) => Number(a.value !== null) - Number(b.value !== null),
  )
  return [
    ...refs.map(({ name, value }) => {
      if (value === null) return `${git} update-ref --no-deref -d ${quotePosix(name)}`
      return `${git} ${value.startsWith('refs/') ? 'symbolic-ref' : 'update-ref --no-deref'} ${quotePosix(name)} ${ids.quote(value)}`
    }),
    ...ofKind(items, 'stash').flatMap((item) => {
      const current = (present.get(idOf(item)) as ItemOf<'stash'>).value
      let common = 0
      while (common < item.value.length && current[common]?.oid === item.value[common]!.oid) common++
      return [
        ...current.slice(common).map(() => `${git} stash drop --quiet`),
        ...item.value
          .slice(common)
          .map(({ oid, message }) => `${git} stash store -m ${quotePosix(message)} ${ids.quote(oid)}`),
      ]
    }),
    ...ofKind(items, 'section').flatMap((item) => {
      const key = (variable: string) => quotePosix(`${item.name}.${variable}`)
      const current = new Map(writableIn(item.name, (present.get(idOf(item)) as ItemOf<'section'>).value))
      return [
        ...[...current.keys()].map((variable) => `${git} config --local --unset-all -- ${key(variable)} || :`),
        ...writableIn(item.name, item.value).map(
          ([variable, value]) => `${git} config --local --add -- ${key(variable)} ${quotePosix(value)}`,
        ),
      ]
    }),
  ]
}

/** The lines that take the repository from the state `current` to the state `items`. */
export function restoreLines(name: string, items: readonly Item[], current: readonly Item[], ids: Ids): string[] {
  const present = byId(current)
  return [
    ...fileLines(name, ofKind(items, 'file'), present),
    ...scopesOf(items).flatMap(([scope, own], at) => {
      const state = stateFiles(own)
      const back = state.some(({ value }) => value !== null) ? ` && put_back ${name}-git${at}` : ''
      return [
        ...entryLines(gitIn(scope), ofKind(own, 'entry'), present),
        ...refLines(gitIn(scope), own, present, ids),
        ...own.filter(isPseudoRef).map((item) => {
          const [update, oid] = [`${gitIn(scope)} update-ref --no-deref`, `"$${variableFor(name, at, item)}"`]
          return item.value === null ? `${update} -d ${item.name}` : `[ -z ${oid} ] || ${update} ${item.name} ${oid}`
        }),
        ...(state.length > 0
          ? [inGitFolder(scope, `rm -rf ${state.map((item) => pathWord(item.name)).join(' ')}${back}`)]
          : []),
      ]
    }),
  ]
}
