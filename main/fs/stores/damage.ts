import { basename } from 'node:path'
import type { Problem } from '../../../shared/util/problem'

const CONSEQUENCES: Record<string, string> = {
  'settings.json': "This repository's settings were damaged, so defaults are in use.",
  'reviews.json': "This repository's review notes were damaged, so they start afresh.",
  'entry.json': 'An entry of the timeline was damaged. Its snapshot can still be undone.',
}

let listener: ((problem: Problem) => void) | null = null

/** Sets how the user is told of a damaged file. The window and the command line each have their own way. */
export const onDamagedFile = (tell: typeof listener): void => void (listener = tell)

export function reportDamage(path: string, keptAt: string): void {
  const message = CONSEQUENCES[basename(path)] ?? 'A file that Pathlight keeps for this repository was damaged.'
  listener?.({ message, nextStep: `It is kept as ${keptAt}` })
}
