// Stashes picked lines with Git's own `stash -p`, which alone can stash part of a file and leave the index as it is.
// Git asks by hunk, so the other lines of those files are taken out first, and put back afterwards.
import * as z from 'zod'
import type { GitCommand } from '../../../../shared/command/command'
import type { Comparison, LineRange } from '../../../../shared/diff/diff'
import type { FileLines } from '../../../../shared/diff/file-lines'
import { pickedLinesSchema, type PickedLines } from '../../../../shared/diff/picked-lines'
import { applied, selectLines } from '../../../../shared/diff/select-lines'
import { isSubmodule, MODE } from '../../../../shared/model/entry'
import { literalElement } from '../../../../shared/pathspec/literal'
import { compareBytes, displayPath, type Bytes } from '../../../../shared/util/bytes'
import { reasonIn } from '../../../formats/git-messages'
import { QUIET } from '../../../plan/common-options'
import { fileFlow } from '../../../plan/explain/flows'
import { gitRefuses, Refused } from '../../../plan/refusal'
import { rehearseAny } from '../../../plan/rehearse/any-command'
import { pickedDifferences } from '../../../plan/simulate/differences'
import { labelledUtf8 } from '../../../plan/message/storing'
import { spell, withSettings } from '../../../plan/spell'
import type { Prediction, Request, VerbWithPayload } from '../../../plan/verb'
import { patchBetween } from '../../../state/diff/patch-between'
import type { RepositoryState } from '../../../state/state'
import { applyCommand } from './apply-lines'
import { pickedDiff } from './lines'
import { refuseUnstashable } from './stash'

/** Without `picks`, the plan only lists the files to pick from. */
const payload = z.object({ picks: z.array(pickedLinesSchema).optional() })

/** If the user has set one of these, Git would read other answers than ours, alter the picked bytes, or not place them. */
const NEUTRAL_SETTINGS = { 'interactive.singleKey': 'false', 'apply.whitespace': 'nowarn', 'diff.context': '3' }

const RESET = { name: 'reset', options: [QUIET] }

/** Like Git, this offers staged and unstaged changes as one diff. */
async function comparisonOf(state: RepositoryState, path: Bytes): Promise<Comparison> {
  const head = await state.head()
  const position = head.table.positionOf(path)
  const entry = position < 0 ? null : head.entryAt(position)
  return { path, from: entry && { kind: 'blob', oid: entry.oid, mode: entry.mode }, to: { kind: 'disk', path } }
}

/** Git offers no file that HEAD lacks, and cannot be given the name of one that the index lacks. */
async function listFiles({ state, picked }: Request): Promise<Prediction> {
  const leftAlone = (await pickedDifferences(state, await state.head(), picked))
    .filter(({ path, inTree }) => inTree && !isSubmodule(inTree) && state.entry(path) && state.status(path))
    .map(({ path }) => ({ path, reason: state.status(path)!.unstaged === 'D' ? 'Deleted' : 'Modified' }))
  return { commands: [], leftAlone }
}

function rangesBetween(ranges: readonly LineRange[], end: number): LineRange[] {
  const gaps: LineRange[] = []
  let from = 0
  for (const range of ranges.toSorted((a, b) => a.from - b.from)) {
    gaps.push({ from, to: range.from })
    from = Math.max(from, range.to)
  }
  return [...gaps, { from, to: end }]
}

/** What it takes to stash the picked lines of one file. Null if they come to nothing. */
async function stepsFor(state: RepositoryState, pick: PickedLines) {
  const { path } = pick.comparison
  const loaded = await pickedDiff(state, { ...pick, comparison: await comparisonOf(state, path) })
  if (!loaded?.diff.from)
    throw new Refused('rejected', `${displayPath(path)} has changed since its lines were picked.`, 'Pick them again.')
  const { diff, patch, before, after } = loaded
  const [inHead, onDisk] = [diff.from!.mode, diff.to?.mode ?? null]
  if ([inHead, onDisk].includes(MODE.symlink))
    throw new Refused('unpredictable', 'A symbolic link can only be stashed whole.')
  const forwards = { path, reverse: false, base: before, baseMode: inHead, otherMode: onDisk }
  const backwards = { path, reverse: true, base: after, baseMode: onDisk, otherMode: inHead }
  const stashed = selectLines(patch, { ...forwards, ranges: pick.ranges })
  if (!stashed) return null
  const ranges = rangesBetween(pick.ranges, patch.lines.length)
  // Git asks about a changed mode first.
  const asksAboutMode = onDisk !== null && onDisk !== inHead && (await state.config()).flag('core.filemode', true)
  const answers = asksAboutMode ? ['n', 'a'] : ['a']
  if (!pick.options?.ignoreWhitespace || onDisk === null) {
    const [takeOut, putBack] = [backwards, forwards].map((choice) => selectLines(patch, { ...choice, ranges }))
    return { path, takeOut: takeOut ?? null, answers, putBack: putBack ?? null }
  }
  // The changes of whitespace that the diff hides have no lines to pick, but must stay out of the stash too.
  const file = ({ content }: FileLines) => ({ content, mode: onDisk })
  const left = applied(after, selectLines(patch, { ...backwards, ranges: pick.ranges }))
  const takeOut = await patchBetween(state, path, file(after), file(applied(before, stashed)))
  return { path, takeOut, answers, putBack: await patchBetween(state, path, file(before), file(left)) }
}

function applyAll(patches: ReturnType<typeof selectLines>[]): GitCommand[] {
  const lines = patches.flatMap((patch) => patch?.lines ?? [])
  return lines.length === 0 ? [] : [applyCommand({ lines }, false)]
}

async function predict(request: Request<'stash lines'>): Promise<Prediction> {
  const { state, action, picked } = request
  refuseUnstashable(state)
  if (!action.picks) return listFiles(request)
  const files = (await Promise.all(action.picks.map((pick) => stepsFor(state, pick))))
    .filter((file) => file !== null)
    .sort((a, b) => compareBytes(a.path, b.path))
  if (files.length === 0) throw new Refused('incomplete', 'No lines are picked.')

  const paths = files.map(({ path }) => path)
  const { message } = action.options
  const named = paths.map((path) => literalElement(path))
  const argv = ['git', 'stash', 'push', '-p', ...(typeof message === 'string' ? ['-m', message] : []), '--', ...named]
  const config = await state.config()
  const settings = Object.entries(NEUTRAL_SETTINGS).filter(([key]) => config.get(key.toLowerCase()) !== undefined)
  const stash = labelledUtf8(config, { argv, inputLines: files.flatMap(({ answers }) => answers) }, message)
  const commands = [
    ...applyAll(files.map(({ takeOut }) => takeOut)),
    withSettings(stash, ...settings.map((setting) => setting.join('='))),
    ...applyAll(files.map(({ putBack }) => putBack)),
    // Git unstages all that the typed pathspec matches, and not only the files that it stashes.
    ...(action.options['no-keep-index'] ? [spell(RESET, request, { options: { quiet: true }, picked })] : []),
  ]
  const rehearsed = await rehearseAny(request, commands, {})
  const failure = rehearsed.attempt?.outcomes.find(({ succeeded }) => !succeeded)
  // Stopping halfway would leave the other lines out of the files.
  if (failure) throw gitRefuses(reasonIn(failure.output))
  return { ...rehearsed, recorded: { into: 'stash', paths } }
}

export const stashLines: VerbWithPayload<'stash lines', typeof payload> = {
  name: 'stash lines',
  payload,
  typable: false,
  options: [{ name: 'message', value: 'message' }, { name: 'no-keep-index' }],
  unsupported: [],
  title: () => 'Stash lines',
  explain: ({ options }) =>
    `Saves the picked lines in a stash, and takes them out of the files on disk. ${
      options['no-keep-index'] ? 'Then unstages the files.' : 'What is staged stays staged.'
    }`,
  predict,
  comparisonOf,
  flows: (_, plan) => ({
    flows: fileFlow('worktree', 'outside', plan.recorded?.paths.length ?? 0),
    outside: 'the stash',
  }),
  replay: { makesObjects: true },
}
