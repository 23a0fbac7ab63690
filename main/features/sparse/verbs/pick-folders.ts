import * as z from 'zod'
import type { GitCommand } from '../../../../shared/command/command'
import { Cone } from '../../../../shared/features/sparse/cone'
import { note, warning } from '../../../../shared/pathspec/advice/advice'
import { displayPath, toText, type Bytes } from '../../../../shared/util/bytes'
import { cQuote } from '../../../../shared/util/c-quote'
import { isBefore } from '../../../../shared/util/git-version'
import { areSamePaths } from '../../../../shared/util/paths'
import { bytesSchema } from '../../../../shared/util/schemas'
import { countOf, formatNumber, listOf } from '../../../../shared/util/wording'
import { Refused } from '../../../plan/refusal'
import type { Prediction, Request, VerbWithPayload } from '../../../plan/verb'
import { currentCone } from '../queries'
import { simulateSparse, type SparseEffect } from '../simulate'

const MAX_ARGUMENTS = 50

const payload = z.object({
  /** From the root, without a trailing slash. Null turns the sparse checkout off. */
  folders: z.array(bytesSchema).nullable(),
})

const sparseCheckout = (...args: string[]): GitCommand => ({ argv: ['git', 'sparse-checkout', ...args] })

async function commandsFor({ state, place }: Request, folders: Bytes[] | null): Promise<GitCommand[]> {
  if (!folders) return [sparseCheckout('disable')]
  const isOld = isBefore(await state.constants.version(), 2, 35)
  const set = isOld ? ['set'] : ['set', '--cone']
  // As arguments, Git takes odd names for options or patterns. On its input it does not.
  const arePlain = folders.length <= MAX_ARGUMENTS && folders.every((folder) => /^[\w.][\w ./+@-]*$/.test(folder))
  const command =
    arePlain && place.folder === ''
      ? sparseCheckout(...set, ...folders.map(toText))
      : { ...sparseCheckout(...set, '--stdin'), inputLines: folders.map((folder) => cQuote(folder)) }
  return isOld ? [sparseCheckout('init', '--cone'), command] : [command]
}

/** Git goes by timestamps here, and would keep an unchanged file whose timestamp is not the one in the index. */
async function refreshFirst({ state }: Request, { going }: SparseEffect): Promise<GitCommand[]> {
  const stale = new Set(going.length > 0 ? await state.staleFiles() : [])
  return going.some((path) => stale.has(path)) ? [{ argv: ['git', 'update-index', '-q', '--refresh'] }] : []
}

async function predict(request: Request<'pick-folders'>): Promise<Prediction> {
  const { state, action, simulation, advice } = request
  const cone = action.folders && new Cone(action.folders)
  const bad = cone?.folders.find(
    (folder) => /(^|\/)\.{0,2}(\/|$)|[\0\n]/.test(folder) || state.isTrackedAt(state.positionOf(folder)),
  )
  if (bad !== undefined) throw new Refused('rejected', `'${displayPath(bad)}' is not a folder that Git can pick.`)
  const spaced = cone?.folders.find((folder) => /^[ \t\r]|[ \t\r]$/.test(folder))
  if (spaced)
    throw new Refused(
      'rejected',
      `Git would drop the space at the edge of '${displayPath(spaced)}', and pick another folder.`,
    )
  const [now, commands] = await Promise.all([currentCone(state), commandsFor(request, cone && cone.folders)])
  if (!cone && now.mode === 'off') return { commands: [] }
  const effect = await simulateSparse(simulation, cone).catch((error: unknown) => {
    throw error instanceof Refused ? error.with({ commands }) : error
  })
  const { coming, going, staying, ignored } = effect
  const isSame = cone && now.mode === 'cone' && areSamePaths(cone.folders, new Cone(now.picked).folders)
  if (isSame && coming.length + going.length === 0) return { commands: [] }

  simulation.gitFiles.push('info/sparse-checkout', 'config.worktree')
  simulation.sections.push('core', 'extensions')
  if (ignored.length > 0) {
    const message = `Git deletes ${countOf(ignored.length, 'ignored file')} with the folders that go: ${listOf(ignored.map(displayPath))}.`
    advice.push(warning('side-effect', null, message))
  }
  if (cone && now.mode === 'patterns')
    advice.push(warning('side-effect', null, 'This replaces the patterns that the sparse checkout has now.'))
  if (staying.length > 0)
    advice.push(
      note('side-effect', null, `Git leaves ${countOf(staying.length, 'file')} with work that is not staged.`),
    )
  const picked = cone?.folders.map(displayPath)
  const what = !picked
    ? 'every file'
    : picked.length > 0
      ? `${listOf(picked)}, with the files of the folders above`
      : 'only the files at the top'
  return {
    commands: [...(await refreshFirst(request, effect)), ...commands],
    moves: [`Checks out ${what}: ${countOf(coming.length, 'file')} to come, ${formatNumber(going.length)} to go`],
    leftAlone: staying,
    hasOtherEffects: true,
    changesMuch: true,
    // The tracked files that go are all in the index.
    destructive: ignored.length > 0,
  }
}

export const pickFolders: VerbWithPayload<'pick-folders', typeof payload> = {
  name: 'pick-folders',
  payload,
  typable: false,
  seesUntracked: () => true,
  options: [],
  unsupported: [],
  title: (_, { folders }) => (folders ? 'Sparse checkout' : 'Turn off the sparse checkout'),
  explain: ({ folders }) =>
    folders
      ? 'Keeps only these folders in the working tree. The other files stay in the index and in every commit.'
      : 'Brings every tracked file back into the working tree.',
  predict,
}
