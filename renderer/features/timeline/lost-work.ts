import { create } from 'zustand'
import { persist } from 'zustand/middleware'
import type { Point } from '../../../shared/model/timeline'
import { shownRoot, useApp } from '../../data/app'
import { api } from '../../data/bridge'
import { perform } from '../../actions/state/perform'
import { attempt, notify } from '../../data/notices'
import { byNames, recoverAction } from './bring-back'
import { showPoint } from './store'
import { namePaths } from './wording'

/** An older loss is only marked in the timeline. */
const MAX_AGE_MS = 24 * 3600 * 1000
const MAX_NOTICES = 3

type Lost = NonNullable<Point['lost']>

/** By root, the time of the newest loss that has been offered. It is remembered from one start to the next. */
const offered = create(persist((): Record<string, number> => ({}), { name: 'offered-losses', version: 1 }))

function markOffered(root: string, time: number): void {
  const recent = Object.entries(offered.getState()).filter(([, other]) => other > Date.now() - MAX_AGE_MS)
  offered.setState({ ...Object.fromEntries(recent), [root]: time }, true)
}

const namesEveryPath = ({ count, paths }: Lost) => count === paths.length

export async function bringBackLost(lost: Lost): Promise<void> {
  if (namesEveryPath(lost)) await perform(recoverAction(lost.point, byNames(lost.paths)))
  else showPoint(lost.point)
}

async function offer(title: string, lost: Lost): Promise<void> {
  // While the repository was not shown, the work may have come back in another way.
  const { matched } = await api.pointChanges({ point: lost.point, against: 'now', selection: byNames(lost.paths) })
  if (matched === 0 && namesEveryPath(lost)) return
  notify('note', {
    message: `Uncommitted work in ${namePaths(lost)} was removed outside Pathlight.`,
    details: [`What happened: ${title}`],
    stays: true,
    buttons: [
      { label: 'Bring back', run: () => bringBackLost(lost) },
      { label: 'Show', run: () => showPoint(lost.point) },
    ],
  })
}

/** Tells of each loss in the shown repository once. */
export function offerLostWork(points: Point[]): void {
  const root = shownRoot()!
  const since = Math.max(offered.getState()[root] ?? 0, Date.now() - MAX_AGE_MS)
  const losses = points.filter(({ lost, time }) => lost && Date.parse(time) > since)
  // Bringing back needs Git.
  if (losses.length === 0 || useApp.getState().backend !== 'git') return
  markOffered(root, Date.parse(losses[0]!.time))
  const kept = losses.filter(({ lost }) => points.some(({ id }) => id === lost!.point))
  for (const { title, lost } of kept.slice(0, MAX_NOTICES).reverse()) attempt(offer(title, lost!))
}
