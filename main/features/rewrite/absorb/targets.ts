// Cuts the staged changes into hunks, and finds the commit that each belongs to.
import { lenientDecoder } from '../../../../shared/diff/encodings'
import type { Hunk, Patch } from '../../../../shared/diff/parse'
import type { StagedHunk } from '../../../../shared/features/rewrite/absorb'
import { isSubmodule, type Entry } from '../../../../shared/model/entry'
import { asBytes, type Bytes } from '../../../../shared/util/bytes'
import { listOf } from '../../../../shared/util/wording'
import { tagOf } from '../../../git/cancellation'
import type { RepositoryState } from '../../../state/state'
import { describeCommit } from '../core/checks'
import { diffAll, editsOf, isRegular, ownersOf, type FileEdit } from './file-history'
import { spanOf, type Touches } from './line-owners'
import type { Range } from './range'

/** A larger file is taken whole. */
const MAX_SPLIT_BYTES = 16 * 2 ** 20
const MAX_LINES_SHOWN = 8
const MAX_LINE_LENGTH = 200

interface StagedChange {
  path: Bytes
  from: Entry | null
  to: Entry | null
}

export interface StagedFile extends StagedChange {
  /** Null if the file is taken whole. Otherwise `hunks` has those of the patch, and then any change of mode. */
  patch: Patch | null
  hunks: StagedHunk[]
}

type Finding = Pick<StagedHunk, 'target' | 'reason' | 'limit'>

const stays = (reason: string, limit: string | null = null): Finding => ({ target: null, reason, limit })

/** `what` is the subject of the reason, as in "Its lines were". */
function judge({ commits, outside }: Range, { owners, limit }: Touches, what: string): Finding {
  const named = (at: number) => describeCommit(commits[at]!)
  const newest = limit === null ? null : commits[limit]!.oid
  if (owners.length === 0) {
    const hint = limit === null ? '' : ` ${named(limit)} changed the next line.`
    return stays(`${what} last changed by a commit that ${outside}.${hint}`, newest)
  }
  if (owners.length > 1) return stays(`${what} last changed by several commits: ${listOf(owners.map(named))}.`, newest)
  if (limit === owners[0]) return { target: newest, reason: null, limit: newest }
  // Git's merge needs an unchanged line between two changes.
  return stays(
    `It belongs to ${named(owners[0]!)}, but would conflict with ${named(limit!)}, which changed the next line.`,
    newest,
  )
}

const byNewest = (edit: FileEdit | undefined): Touches => ({
  owners: edit ? [edit.commit] : [],
  limit: edit?.commit ?? null,
})

function judgeWhole(
  state: RepositoryState,
  range: Range,
  { path, from, to }: StagedChange,
  edits: FileEdit[],
): [place: string, Finding] {
  const last = edits[0] ? range.commits[edits[0].commit]!.oid : null
  if (state.renames.oldNames.has(path) || state.renames.renamedAway.has(path))
    return [to ? 'new name' : 'old name', stays('It is half of a rename.', last)]
  if (!from) return ['new file', stays('It is a new file, which no commit has touched.')]
  if (!to) {
    if (state.table.hasBelow(path)) return ['deleted', stays('A folder takes its place.', last)]
    const isOlder = edits.at(-1)?.from !== null
    const touches = { ...byNewest(edits[0]), owners: edits.map(({ commit }) => commit) }
    return [
      'deleted',
      isOlder
        ? stays(`The file was added by a commit that ${range.outside}.`, last)
        : judge(range, touches, 'The file was'),
    ]
  }
  // A submodule's commits can be merged only where it is checked out.
  if (isSubmodule(from) || isSubmodule(to)) return ['submodule', stays('It is a submodule.', last)]
  return ['whole file', judge(range, byNewest(edits.find(({ from, to }) => from?.oid !== to.oid)), 'The file was')]
}

/** The patch of each file that has lines on both sides. */
async function splittable(state: RepositoryState, changes: StagedChange[]): Promise<Map<Bytes, Patch>> {
  const files = changes.flatMap(({ path, from, to }) =>
    isRegular(from) && isRegular(to) ? { path, mode: from.mode, from: from.oid, to: to.oid } : [],
  )
  if (files.length === 0) return new Map()
  const sizes = await state.reader.objectSizes(files.flatMap(({ from, to }) => [from, to]))
  const small = files.filter((_, at) => Math.max(sizes[2 * at] ?? 0, sizes[2 * at + 1] ?? 0) <= MAX_SPLIT_BYTES)
  const patches = await diffAll(state, small)
  return new Map(patches.flatMap((patch, at) => (patch.binary ? [] : [[small[at]!.path, patch] as const])))
}

function shownPart(patch: Patch, hunk: Hunk): Pick<StagedHunk, 'place' | 'lines' | 'lineCount'> {
  const { from, to } = hunk.lines
  const [decode, { added }, first] = [lenientDecoder(), spanOf(patch, hunk), hunk.newOffset + 1]
  const lines = patch.lines
    .slice(from, Math.min(to, from + MAX_LINES_SHOWN))
    .map(
      ({ kind, content }) =>
        (kind === 'added' ? '+' : '-') + decode(asBytes(content.replace(/\r$/, ''))).slice(0, MAX_LINE_LENGTH),
    )
  return { place: added > 1 ? `${first}-${first + added - 1}` : String(first), lines, lineCount: to - from }
}

export async function findTargets(state: RepositoryState, range: Range, paths: Bytes[]): Promise<StagedFile[]> {
  const changes = paths.map((path) => ({ path, from: state.status(path)!.head, to: state.entry(path) }))
  const inHead = changes.filter(({ from }) => from).map(({ path }) => path)
  const [edits, patches] = await Promise.all([editsOf(state, range.commits, inHead), splittable(state, changes)])
  const split = [...patches.keys()]
  const owners = new Map(
    (
      await ownersOf(
        state,
        split.map((path) => edits.get(path)!),
      )
    ).map((each, at) => [split[at]!, each]),
  )

  return changes.map((change) => {
    const { path, from, to } = change
    const [patch = null, history = []] = [patches.get(path), edits.get(path)]
    const lineless = ([place, finding]: [string, Finding]) => ({ place, lines: [], lineCount: 0, ...finding })
    const found = patch
      ? patch.hunks.map((hunk) => {
          const span = spanOf(patch, hunk)
          const what = span.removed > 0 ? 'Its lines were' : 'The lines around it were'
          return { ...shownPart(patch, hunk), ...judge(range, owners.get(path)!.touchesOf(span), what) }
        })
      : [lineless(judgeWhole(state, range, change, history))]
    if (patch && from!.mode !== to!.mode) {
      const edit = history.find(({ from, to }) => from?.mode !== to.mode)
      found.push(lineless(['mode', judge(range, byNewest(edit), 'The mode was')]))
    }
    const tag = tagOf([path, from?.oid, from?.mode, to?.oid, to?.mode]).slice(0, 16)
    return { ...change, patch, hunks: found.map((hunk, at) => ({ id: `${tag}-${at}`, path, ...hunk })) }
  })
}
