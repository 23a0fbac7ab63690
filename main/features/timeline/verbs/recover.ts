import * as z from 'zod'
import { isEmptySelection } from '../../../../shared/model/action'
import { sameEntry } from '../../../../shared/model/entry'
import { shortRef } from '../../../../shared/model/ref-names'
import { note, warning } from '../../../../shared/pathspec/advice/advice'
import { visible, type Bytes } from '../../../../shared/util/bytes'
import { listOf } from '../../../../shared/util/wording'
import { fullPathOf, isStaged, type PathDifference } from '../../../journal/checkpoint/difference'
import { movesBetween } from '../../../journal/effects'
import { isIncidental } from '../../../journal/items'
import type { Recovery } from '../../../journal/timeline/recover'
import { filesFrom } from '../../../plan/explain/flows'
import { Refused } from '../../../plan/refusal'
import type { Prediction, Request, VerbWithPayload } from '../../../plan/verb'
import { againstNow, rowsOf } from '../rows'

const payload = z.object({ point: z.number().int() })

type Found = Awaited<ReturnType<ReturnType<typeof againstNow>>>

/** The entry of a file that was not staged belongs to that point's commit. On another commit it would stage a change. */
const takesEntry = ({ from, to }: PathDifference) => isStaged(to) || sameEntry(from.committed, to.committed)

function whole({ advice }: Request, found: Found): Recovery {
  const { recovery, orphans, branchesElsewhere, headElsewhere, goneRefs } = found
  if (found.isCommitGone) {
    const nextStep = 'Its uncommitted files can still come back: pick them, or give the pathspec ".".'
    throw new Refused('rejected', 'Git has deleted the commit that this point was on.', nextStep)
  }
  const name = (ref: string) => visible(shortRef(ref))
  if (headElsewhere) {
    const message = `At that point HEAD was on ${name(headElsewhere)}, which another worktree has checked out now.`
    throw new Refused('rejected', message, 'Switch away from it there, or bring back only files.')
  }
  if (goneRefs.length > 0)
    advice.push(
      warning('side-effect', null, `Git has deleted the commits of ${listOf(goneRefs)}, which stays as it is.`),
    )
  if (orphans) advice.push(warning('side-effect', null, `This leaves ${orphans}. Undo brings that back.`))
  if (branchesElsewhere.length > 0)
    advice.push(
      note(
        'side-effect',
        null,
        `Left as it is, since another worktree has it: ${listOf(branchesElsewhere.map(name))}.`,
      ),
    )
  return recovery
}

async function predict(request: Request<'recover'>): Promise<Prediction> {
  const { state, action, picked, simulation, advice } = request
  const found = await againstNow(state)(action.point)
  const matches = picked.isEmpty ? null : await picked.in(found.source)
  const isPicked = (path: Bytes) => !matches || matches.selected[found.source.table.positionOf(path)]
  const among = (changes: PathDifference[]) => changes.filter((change) => isPicked(fullPathOf(change)))
  const { files, entries } = found.recovery
  const recovery = matches
    ? { ...found.recovery, files: among(files), entries: among(entries).filter(takesEntry), refs: [] }
    : whole(request, found)

  for (const { comparison, ...change } of rowsOf(recovery.files, recovery.entries, true))
    simulation.rehearsed.set(change.path, { ...change, result: comparison.to })
  const moves = movesBetween(
    recovery.refs.map(({ from }) => from),
    recovery.refs.map(({ to }) => to),
  )
  const hasOtherEffects =
    recovery.files.length + recovery.entries.length > 0 || !recovery.refs.every(({ to }) => isIncidental(to))
  if (!hasOtherEffects)
    advice.push(note('side-effect', null, `${matches ? 'No picked file differs' : 'Nothing differs'} from that point.`))
  const pathspec = picked.isEmpty ? [] : ['--', ...picked.elements.map(({ text }) => text)]
  return {
    commands: [{ recover: [String(action.point), ...pathspec] }],
    recovery,
    moves,
    hasOtherEffects,
    needsReview: true,
    leftAlone: found.leftOut.filter(isPicked).map((path) => ({ path, reason: 'Left out of that point' })),
  }
}

export const recover: VerbWithPayload<'recover', typeof payload> = {
  name: 'recover',
  payload,
  typable: false,
  options: [],
  unsupported: [],
  title: () => 'Bring back',
  explain: ({ selection }) =>
    isEmptySelection(selection)
      ? 'Sets the files, the index, the branches and the stashes to what they were at a point of the timeline.'
      : 'Sets these files to what they were at a point of the timeline, staged or not as they were then.',
  predict,
  flows: ({ point }, plan) => filesFrom(`point ${point}`, plan),
}
