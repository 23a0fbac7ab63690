// What the menu of a line offers in any diff whose sides are versions of a file.
import { revisionOf } from '../../../shared/model/entry'
import type { DiffLine } from '../../../shared/diff/diff'
import type { FileVersion } from '../../../shared/features/history/files'
import { describeSpan, type LocatedLines, type ShownLines } from '../../../shared/features/history/lines'
import type { DifftoolSides } from '../../../shared/ipc/desktop'
import { displayPath, type Bytes } from '../../../shared/util/bytes'
import { ProblemError } from '../../../shared/util/problem'
import { api } from '../../data/bridge'
import { notify } from '../../data/notices'
import type { LineChoice, LineInFile } from '../../diff/props'
import { showBlame, showLineHistory } from './open'

/** The versions that a diff compares. For the index, give the nearest: HEAD as the old side, the disk as the new. */
export interface Sides {
  old: FileVersion | null
  new: FileVersion | null
}

/** On the old side for a removed line, and otherwise on the new. */
function shownLines({ diff, line }: LineInFile, sides: Sides, lines: DiffLine[]): ShownLines | null {
  const isOld = line.kind === 'removed' || (line.kind === 'context' && !sides.new)
  const version = isOld ? sides.old : sides.new
  const numbers = lines.flatMap((each) => (isOld ? each.oldNumber : each.newNumber) ?? [])
  if (!version || numbers.length === 0) return null
  const side = (isOld ? diff.comparison?.from : diff.comparison?.to) ?? null
  return { version, side, first: Math.min(...numbers), last: Math.max(...numbers) }
}

async function openInEditor(shown: ShownLines): Promise<void> {
  const found = await api.locateLines(shown, 'disk')
  if (!found)
    throw new ProblemError(
      `${displayPath(shown.version.path)} is not in the working tree.`,
      'Restore it, or switch to a branch that has it.',
    )
  await api.openAtLine(found.version.path, found.first)
  if (found.fate !== 'kept')
    notify('note', { message: 'The working file no longer has this line. The editor opens where it was.' })
}

async function blame(shown: ShownLines): Promise<void> {
  const { version } = shown
  const found = await api.locateLines(shown, version.commit ? 'commit' : 'disk')
  showBlame(version.path, version.commit ? revisionOf(version.commit) : undefined, found?.first)
}

async function showHistory(shown: ShownLines): Promise<void> {
  const found = await api.locateLines(shown, 'commit')
  const revision = shown.version.commit ? revisionOf(shown.version.commit) : 'HEAD'
  const show = ({ version, first, last }: LocatedLines) => showLineHistory(version.path, revision, { first, last })
  if (found?.fate === 'kept') return show(found)
  notify('note', {
    message: `${shown.first === shown.last ? 'This line is' : 'These lines are'} not committed yet.`,
    buttons: found?.fate === 'replaced' ? [{ label: 'History of what was there', run: () => show(found) }] : undefined,
  })
}

export function lineChoices(at: LineInFile, sides: Sides, where?: 'in-blame'): LineChoice[][] {
  const one = shownLines(at, sides, [at.line])
  if (!one) return []
  const several = shownLines(at, sides, at.selection ?? [])
  const conversion = at.diff.text?.conversion
  // These lines are a program's output, and are in no file.
  if (conversion === 'textconv') return []
  const ofStored = conversion === 'lfs' ? { disabled: true, detail: 'Git has only the LFS pointer' } : {}
  const choices: LineChoice[] = [
    { label: 'Open in editor at this line', onSelect: () => openInEditor(one) },
    ...(where === 'in-blame' ? [] : [{ label: 'Blame at this line', onSelect: () => blame(one), ...ofStored }]),
    { label: 'History of this line', onSelect: () => showHistory(one), ...ofStored },
  ]
  if (several && several.first < several.last)
    choices.push({ label: `History of ${describeSpan(several)}`, onSelect: () => showHistory(several), ...ofStored })
  return [choices]
}

/** For the menu of a changed file. */
export const difftoolChoice = (
  { path, renamedFrom }: { path: Bytes; renamedFrom?: Bytes },
  sides: DifftoolSides,
): LineChoice => ({
  label: 'Open in the difftool',
  onSelect: () => api.openDifftool(sides, renamedFrom ? [renamedFrom, path] : [path]),
})
