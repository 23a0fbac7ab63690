// What the author has changed between two rounds, as the files of a diff.
import type { Patch } from '../../../../shared/diff/parse'
import type { Mail } from '../../../../shared/features/review/mail'
import type { DiffTarget } from '../../../../shared/ipc/diff'
import type { FileState } from '../../../../shared/model/listing'
import { asBytes, toBytes, visible } from '../../../../shared/util/bytes'
import type { RepositoryState } from '../../../state/state'
import { diffOfPatch } from '../../diff/patch-diff'
import type { DiffContent, SourceFile } from '../../diff/provider'
import { newModeOf, type Comparison, type Difference } from './comparison'
import { contentBetween } from './contents'
import { interdiff, patchOfStretches } from './interdiff'

const CONFLICTS = { marked: 'conflict resolved', unmerged: "with the base's changes" }

/** Its content needs the state that is current when it is shown. */
export interface SinceFile extends Omit<SourceFile, 'content' | 'target'> {
  target: Extract<DiffTarget, { kind: 'since' }>
  content: (state: RepositoryState) => DiffContent | Promise<DiffContent>
}

function contentOfPatch(patch: () => Patch, remarks: string[] = []): DiffContent {
  const load = () => {
    const loaded = diffOfPatch(patch())
    return Promise.resolve({ ...loaded, diff: { ...loaded.diff, remarks } })
  }
  return { comparison: null, numbers: 'both', load }
}

function contentOfPatches({ older, newer }: Difference): DiffContent {
  const [was, is] = [older, newer].map((file) => newModeOf(file) ?? 'unchanged')
  return contentOfPatch(() => interdiff(older, newer), older && newer && was !== is ? [`Mode ${was} → ${is}`] : [])
}

function stateOf({ older, newer, path, sides }: Difference): FileState {
  const [wasThere, isThere] = sides
    ? [sides.from.version !== null, sides.to !== null]
    : [
        older ? older.change !== 'delete' : newer!.change !== 'add',
        newer ? newer.change !== 'delete' : older!.change !== 'add',
      ]
  return !wasThere
    ? 'added'
    : !isThere
      ? 'deleted'
      : (older?.path ?? newer!.oldPath ?? path) !== path
        ? 'renamed'
        : 'modified'
}

const messageLines = (part: Mail | null) =>
  (part ? toBytes(`${part.subject}\n\n${part.message}`.trimEnd()).split('\n') : []).map((content, at) => ({
    content: asBytes(content),
    terminated: true,
    number: at + 1,
  }))

/** `landed` are the subjects of the commits that the newer round lacks only because its base has them now. */
export async function filesSince(comparison: Comparison, landed: string[]): Promise<SinceFile[]> {
  const { older, newer } = comparison
  const targetOf = (part: Mail, path = asBytes('')) => ({
    kind: 'since' as const,
    older: older.id,
    newer: newer.id,
    part: part.key,
    path,
  })
  const fileOf = (part: Mail, difference: Difference): SinceFile => {
    const { path, sides } = difference
    const state = stateOf(difference)
    return {
      ...{ target: targetOf(part, path), path, state },
      renamedFrom: state === 'renamed' ? (difference.older?.path ?? difference.newer!.oldPath!) : undefined,
      badge: sides?.from.conflict ? CONFLICTS[sides.from.conflict] : undefined,
      content: async (current) =>
        (sides && (await contentBetween(current, path, sides.from.version, sides.to))) ?? contentOfPatches(difference),
    }
  }
  const isWhole = older.commits !== null && newer.commits !== null
  const files: SinceFile[] = isWhole
    ? (await comparison.differencesIn(older.cover!)).map((each) => fileOf(newer.cover!, each))
    : []

  for (const [was, is] of comparison.patches) {
    const part = (is ?? was)!
    // A patch that has not arrived, or cannot be read, was not dropped by the author.
    if (was?.damage || is?.damage || (!is && (landed.includes(part.subject) || newer.missing.length > 0))) continue
    const name = is
      ? `${newer.commits ? 'Commit' : 'Patch'} ${is.index}`
      : `v${older.version}, ${older.commits ? 'commit' : 'patch'} ${part.index}`
    const message = patchOfStretches([{ heading: asBytes(''), before: messageLines(was), after: messageLines(is) }])
    if (message.hunks.length > 0) {
      const [title, badge] = [`${name}: ${visible(part.subject)}`, !was ? 'new' : is ? 'message' : 'dropped']
      files.push({
        target: targetOf(part),
        path: asBytes(''),
        title,
        badge,
        content: () => contentOfPatch(() => message),
      })
    }
    if (isWhole) continue
    const differences =
      was && is
        ? await comparison.differencesIn(was)
        : part.files.map((file) => ({ older: was && file, newer: is && file, path: file.path }))
    for (const each of differences) files.push({ ...fileOf(part, each), badge: name.toLowerCase() })
  }
  return files
}
