import { toText, visible, type Bytes } from '../../../shared/util/bytes'
import {
  SIDES,
  isPlainFile,
  type Conflict,
  type EditFate,
  type Version,
} from '../../../shared/features/conflicts/conflict'
import { decodeFile } from '../../../shared/features/conflicts/text'
import { DEFAULT_DIFF_OPTIONS } from '../../../shared/diff/options'
import { MODE, isSubmodule, type Entry } from '../../../shared/model/entry'
import { bytesOf } from '../../fs/buffers'
import { loadDiff } from '../../state/diffs'
import type { QueryContext } from '../../plan/query-context'
import type { RepositoryState } from '../../state/state'
import { describeConflict, type Obstacle } from './describe'
import { nameStages } from './names'
import { renamingOf } from '../../git/conflicts/renames'
import { Unmerged } from './unmerged'

async function obstacleTo(file: Unmerged, hasBlocks: boolean): Promise<Obstacle | null> {
  if (file.disk.entry?.kind !== 'file') return 'not-on-disk'
  if (file.content === null) return 'large'
  const attributes = await file.attributes()
  if (attributes.get('filter') === 'lfs') return 'lfs'
  if (hasBlocks) return null
  if (attributes.get('merge') === false || attributes.get('merge') === 'binary') return 'binary'
  const { versions } = (await file.text())!
  if (SIDES.some((side) => file.stages[side] && versions[side] === null)) return 'large'
  // Git merges UTF-16 only where an attribute tells it the encoding.
  const text = attributes.has('working-tree-encoding') ? [decodeFile(file.content).text] : Object.values(versions)
  return text.some((each) => each?.slice(0, 8000).includes('\0')) ? 'binary' : null
}

async function summaryOf({ reader }: RepositoryState, path: Bytes, { mode, oid }: Entry): Promise<string | null> {
  if (mode === MODE.symlink) return toText(bytesOf((await reader.checkedOut([{ path, oid }]))[0]!))
  // The submodule may not be there, or may not have fetched the commit.
  const commit = isSubmodule({ mode })
    ? await reader
        .within(path)
        .commit(oid)
        .catch(() => null)
    : null
  return commit && commit.message.split('\n')[0]!
}

async function versionOf(state: RepositoryState, path: Bytes, entry: Entry, isText: boolean): Promise<Version> {
  const summary = await summaryOf(state, path, entry)
  const diff =
    isText || !isPlainFile(entry)
      ? null
      : (
          await loadDiff(
            state,
            { path, from: null, to: { kind: 'blob', ...entry } },
            { ...DEFAULT_DIFF_OPTIONS, skipsTextconv: true },
          )
        ).diff
  const image = diff?.body.kind === 'image' && diff.body.to ? { type: diff.body.type, content: diff.body.to } : null
  return { ...entry, size: image?.content.length ?? diff?.to?.size ?? 0, summary: summary && visible(summary), image }
}

async function loadConflict(state: RepositoryState, path: Bytes): Promise<Conflict | null> {
  if (!state.status(path)?.conflict) return null
  const file = await Unmerged.load(state, path)
  const { ours, base, theirs } = file.stages
  const { blocks } = await file.markers()
  const label = blocks[0]?.markers.at(-1)!.label ?? ''
  const origin = await state.reader.conflictOrigin({
    path,
    label,
    base: base?.oid ?? null,
    theirs: theirs?.oid ?? null,
  })
  const names = nameStages(origin, state.branch, label)

  const renaming = ours && theirs ? null : await renamingOf(state, path, origin)
  const paths = new Set(renaming ? [renaming.from, renaming.ours, renaming.theirs] : [])
  const related = await Promise.all(
    [...paths].flatMap((each) => (each && state.status(each)?.conflict ? [Unmerged.load(state, each)] : [])),
  )
  const obstacle = await obstacleTo(file, blocks.length > 0)
  const differInText = ours && theirs && ours.oid !== theirs.oid && isPlainFile(ours) && isPlainFile(theirs)
  const text = !obstacle && (differInText || blocks.length > 0) ? await file.text() : null
  return {
    path,
    digest: file.digest,
    names,
    text,
    versions: await file.mapStages((entry) => versionOf(state, path, entry, text !== null)),
    ...describeConflict({ file, names, renaming, related, obstacle }),
  }
}

export function conflictQueries(context: QueryContext) {
  return {
    conflict: async (path: Bytes) => loadConflict(await context.state(), path),
    /** `content` is null for an edit that cannot be encoded. */
    async fateOfEdit(path: Bytes, content: Bytes | null): Promise<EditFate> {
      const state = await context.state()
      const onDisk = (await state.reader.conflictedFile(path)).content
      if (onDisk && bytesOf(onDisk) === content) return 'saved'
      return state.status(path)?.conflict ? 'pending' : 'stranded'
    },
  }
}
