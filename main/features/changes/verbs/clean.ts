import type { Action } from '../../../../shared/model/action'
import { asBytes, displayPath, toText, type Bytes } from '../../../../shared/util/bytes'
import { spellOptions, type Arguments } from '../../../../shared/command/options'
import { canBeArgument } from '../../../../shared/command/shell'
import { ancestorsOf, folderOf, relativeTo, withoutTrailingSlash } from '../../../../shared/util/paths'
import { memo } from '../../../../shared/util/memo'
import { warning, type Advice } from '../../../../shared/pathspec/advice/advice'
import { escapeWildcards } from '../../../../shared/pathspec/literal'
import type { Matches } from '../../../../shared/pathspec/match'
import { resolvePath } from '../../../../shared/pathspec/normalize'
import { hasWildcards } from '../../../../shared/pathspec/parse'
import { foldersAbove } from '../../../fs/inspect'
import { pathSource } from '../../../state/sources'
import { PathTable } from '../../../../shared/pathspec/path-table'
import { REMOVE } from '../../../plan/simulate/index-effects'
import { Picked } from '../../../plan/picked'
import { Refused, cannotPredict, gitRefuses } from '../../../plan/refusal'
import { spell } from '../../../plan/spell'
import { dropUnmatched } from '../../../plan/simulate/unmatched'
import { holdsTracked } from '../../../plan/simulate/untracked-folders'
import type { Prediction, Request, Verb } from '../../../plan/verb'
import { QUIET, FORCE } from '../../../plan/common-options'
import { filesFrom } from '../../../plan/explain/flows'
import { MAX_COMMAND_CHARACTERS, commandLineLength, splitIntoCommandLines } from '../../../plan/platform-arguments'

export const NESTED_REPOSITORY = 'A nested repository; left alone'
const NAMES_PER_COMMAND = 200
const REMOVE_LISTED = { ...REMOVE, isListed: true }

function parse(action: Action, { given }: Arguments): Action {
  if (given.filter(({ spec }) => spec.name === 'force').length > 1) {
    throw cannotPredict('git clean -ff, which deletes nested repositories', 'With one -f they are left alone.')
  }
  return action
}

interface Candidates {
  matches: Matches
  /** Whether the path at this position is untracked or ignored, so that clean could delete it. */
  isUntracked: (position: number) => boolean
}

async function candidatesOf({ state, action }: Request, picked: Picked): Promise<Candidates[]> {
  const { x, X } = action.options
  const untracked = {
    matches: await picked.in(state),
    isUntracked: (at: number) => state.statusAt(at)?.untracked === true,
  }
  const ignored = x || X ? [{ matches: await picked.in(await state.ignored()), isUntracked: () => true }] : []
  return X ? ignored : [untracked, ...ignored]
}

/**
 * Without `-d` or paths, Git skips folders that hold nothing tracked. With `-X`, it skips those that hold only ignored
 * files.
 */
function isInSkippedFolder({ state, action, picked }: Request, path: Bytes): boolean {
  const folder = folderOf(path)
  if (action.options.d || !picked.isEmpty || folder === '') return false
  const { from, to } = state.table.startingWith(folder)
  for (let at = from; at < to; at++) {
    if (state.isTrackedAt(at) || (action.options.X && state.statusAt(at)?.untracked)) return false
  }
  return true
}

/** Git matches an untracked folder as one path, and then deletes or keeps all of it, whatever its files match. */
async function findWholeFolders(request: Request, picked: Picked, candidates: Candidates[]): Promise<Advice[]> {
  const { state } = request
  const testsAttributes = picked.elements.some(({ written }) => written.attributes.length > 0)
  const isPlain = !testsAttributes && picked.elements.every((element) => !element.exclude && !hasWildcards(element))
  if (picked.byName || isPlain) return []
  const verdicts = new Map<Bytes, Set<number>>()
  for (const { matches, isUntracked } of candidates) {
    matches.selected.forEach((isSelected, at) => {
      if (!isUntracked(at)) return
      for (const folder of ancestorsOf(matches.source.table.at(at))) {
        verdicts.set(folder, (verdicts.get(folder) ?? new Set<number>()).add(isSelected))
      }
    })
  }
  const folders = PathTable.of([...verdicts.keys()].flatMap((folder) => [folder, asBytes(`${folder}/`)]))
  const asFolders = await picked.in(pathSource(state.reader, folders))
  const isExcluded = (at: number) => asFolders.elementsAt(at).some((index) => picked.elements[index]!.exclude)
  const mismatched = [...verdicts].find(([folder, seen]) =>
    [folder, `${folder}/`]
      .map((path) => folders.positionOf(path))
      .some((at) =>
        asFolders.selected[at]
          ? seen.has(0) && !holdsTracked(state, folder)
          : (testsAttributes || isExcluded(at)) && seen.has(1),
      ),
  )
  if (!mismatched) return []
  const message = `git clean would treat the folder ${displayPath(mismatched[0])} as a whole, whatever its files match.`
  return [warning('git-reads-differently', null, message)]
}

/**
 * `git clean` takes paths only as arguments. So a byte that is not UTF-8 needs a wildcard, and many names need several
 * commands.
 */
async function inBatches(request: Request, picked: Picked, toDelete: Bytes[]): Promise<Picked[]> {
  const { state } = request
  const { context } = picked.pathspec
  if (!picked.byName) {
    const words = picked.elements.map(({ text }) => text)
    if (words.every(canBeArgument) && commandLineLength(words) <= MAX_COMMAND_CHARACTERS) return [picked]
    return inBatches(request, Picked.from(state, { kind: 'names', names: toDelete }, context), toDelete)
  }
  const wildcardFor = (path: Bytes) =>
    `:(glob)${escapeWildcards(toText(relativeTo(context.folder, path))).replace(/\p{Cs}/gu, '[^ -~]')}`
  const elements = picked.including
    .map((index) => picked.elements[index]!)
    .map(({ text, pattern }) => (canBeArgument(text) ? text : wildcardFor(pattern)))
  const batches: Picked[] = []
  const allowed = new Set(toDelete)
  for (const line of splitIntoCommandLines(elements, NAMES_PER_COMMAND)) {
    const part = Picked.from(state, { kind: 'pattern', elements: line }, context)
    if (part.elements.some(({ glob }) => glob)) {
      for (const { matches, isUntracked } of await candidatesOf(request, part)) {
        const other = matches.source.table
          .pathsAt(matches.positions().filter(isUntracked))
          .find((path) => !allowed.has(path))
        if (other) throw cannotPredict(`a clean that tells ${displayPath(other)} from a like name that is not UTF-8`)
      }
    }
    batches.push(part)
  }
  return batches
}

/** The outermost folders that `git clean -dx` can be expected to delete whole. */
function wholeFolders({ state, action, picked, simulation }: Request): Bytes[] {
  if (!action.options.d || !action.options.x || !picked.isEmpty) return []
  const isUntracked = (folder: Bytes) => !state.index.table.hasBelow(folder)
  const isOutermost = (folder: Bytes) => !ancestorsOf(folder).some(isUntracked)
  return foldersAbove([...simulation.disk.keys()]).filter((folder) => isUntracked(folder) && isOutermost(folder))
}

/** What `git clean --dry-run` would remove. That walks the working tree, so it is too slow for every keystroke. */
async function dryRun(request: Request, batches: Picked[]): Promise<{ files: Bytes[]; folders: Bytes[] }> {
  const { state, action } = request
  const listBelow = memo(state.reader.listBelow)
  const options = spellOptions(clean.options, { ...action.options, quiet: false })
  const removed = []
  for (const { elements, pathspec } of batches) {
    const { folder, modes } = pathspec.context
    const globals = ['-C', toText(folder) || '.', ...modes.map((mode) => `--${mode}-pathspecs`)]
    const [lines] = await Promise.all([
      state.reader.cleanDryRun(globals, [...options, '--', ...elements.map(({ text }) => text)]),
      // Git names only the folder of what it deletes whole, so list those while it works.
      Promise.allSettled(wholeFolders(request).map(listBelow)),
    ])
    for (const listed of lines) {
      const { path } = resolvePath(listed, folder, [])!
      removed.push(path.endsWith('/') ? await listBelow(withoutTrailingSlash(path)) : { files: [path], folders: [] })
    }
  }
  return { files: removed.flatMap(({ files }) => files), folders: removed.flatMap(({ folders }) => folders) }
}

/** The last check before files are deleted. Also records the empty folders that will be removed. */
async function confirm(request: Request, batches: Picked[]): Promise<void> {
  const { simulation } = request
  const { files, folders } = await dryRun(request, batches)
  const unexpected = files.find((file) => !simulation.disk.has(file))
  if (unexpected) {
    throw new Refused('unpredictable', `Git would also delete ${displayPath(unexpected)}.`, 'Pick the files by name.')
  }
  for (const folder of folders) simulation.folders.push(folder)
}

/** Like `confirm`, for a plan that may be old: some of its files may also be gone, or be tracked by now. */
async function isStillTrue(request: Request, batches: Picked[]): Promise<boolean> {
  const { simulation } = request
  const { files, folders } = await dryRun(request, batches)
  // Two commands can list the same file.
  const count = batches.length > 1 ? new Set(files).size : files.length
  if (count !== simulation.disk.size || !files.every((file) => simulation.disk.has(file))) return false
  for (const folder of folders) simulation.folders.push(folder)
  return true
}

/**
 * The files that Git would skip because the index has their folder as a file. Whether Git enters such a folder depends
 * on the pathspec, so a dry run decides.
 */
async function skippedByGit(request: Request, batches: Picked[], toDelete: Bytes[]): Promise<Set<Bytes>> {
  const { state } = request
  if (!foldersAbove(toDelete).some((folder) => state.isTrackedAt(state.positionOf(folder)))) return new Set()
  const removed = new Set((await dryRun(request, batches)).files)
  return new Set(toDelete.filter((path) => !removed.has(path)))
}

async function predict(request: Request): Promise<Prediction> {
  const { state, action, simulation } = request
  const { x, X, force } = action.options
  if (x && X) throw gitRefuses("options '-x' and '-X' cannot be used together")
  if (!force && (await state.config()).flag('clean.requireforce', true)) {
    throw gitRefuses('clean.requireForce is true and -f was not given', 'Add -f.')
  }
  const candidates = await candidatesOf(request, request.picked)
  const unmatched = request.picked.including.filter(
    (index) => !candidates.some(({ matches, isUntracked }) => matches.hits[index]!.some(isUntracked)),
  )
  const picked = await dropUnmatched(request, unmatched, { because: 'would not clean' })
  if (!picked) return { commands: [] }

  const leftAlone: Prediction['leftAlone'] = []
  const toDelete: Bytes[] = []
  for (const { matches, isUntracked } of candidates) {
    const { table } = matches.source
    for (const at of matches.positions().filter(isUntracked)) {
      const path = table.at(at)
      if (table.isFolder(at)) leftAlone.push({ path, reason: NESTED_REPOSITORY })
      else if (!isInSkippedFolder(request, path)) toDelete.push(path)
    }
  }
  const batches = await inBatches(request, picked, toDelete)
  const matchingQuirks = await findWholeFolders(request, request.picked, candidates)
  const skipped = await skippedByGit(request, batches, toDelete)
  for (const path of toDelete) {
    if (skipped.has(path)) leftAlone.push({ path, reason: 'Its folder is a file in the index; Git passes over it' })
    else simulation.disk.set(path, REMOVE_LISTED)
  }
  const commands = batches.map((batch) => spell(clean, request, { picked: batch }))
  return {
    commands,
    affectedPaths: toDelete,
    leftAlone,
    matchingQuirks,
    confirm: () => confirm(request, batches),
    isStillTrue: () => isStillTrue(request, batches),
  }
}

export const clean: Verb<'clean'> = {
  name: 'clean',
  seesUntracked: () => true,
  options: [
    { ...FORCE, help: 'Really delete; Git does nothing without it' },
    { name: 'd', help: 'Reach into untracked folders' },
    { name: 'x', help: 'Ignored files too' },
    { name: 'X', help: 'Only ignored files' },
    QUIET,
  ],
  unsupported: ['dry-run', 'n', 'interactive', 'i', 'exclude', 'e'],
  matcher: { tracksMatches: false },
  argumentsOnly: true,
  startsInFolder: true,
  staysInSelection: true,
  presets: [{ label: 'Clean', help: 'Delete untracked files', options: { force: true, d: true }, everything: [] }],
  parse,
  help: {
    text: 'Deletes files that Git does not track. Git itself cannot bring them back.',
    roles: ['pathspec'],
    options: {
      force: 'Really deletes. By default Git refuses without it.',
      d: 'Also goes into untracked folders.',
      x: 'Also deletes ignored files, such as build output and local settings.',
      X: 'Deletes only ignored files.',
    },
  },
  title: () => 'Clean',
  explain: ({ options }) =>
    `Deletes ${options.X ? 'ignored' : options.x ? 'untracked and ignored' : 'untracked'} files from disk.`,
  predict,
  flows: (_, plan) => filesFrom(null, plan),
}
