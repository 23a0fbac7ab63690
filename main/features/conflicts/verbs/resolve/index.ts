import * as z from 'zod'
import type { ActionOf } from '../../../../../shared/model/action'
import { displayPath, type Bytes } from '../../../../../shared/util/bytes'
import { isPlainFile, SIDES, type Side } from '../../../../../shared/features/conflicts/conflict'
import { isSubmodule } from '../../../../../shared/model/entry'
import { warning } from '../../../../../shared/pathspec/advice/advice'
import { countOf } from '../../../../../shared/util/wording'
import { mapLimited } from '../../../../../shared/util/concurrency'
import { bytesSchema } from '../../../../../shared/util/schemas'
import { Refused, cannotPredict } from '../../../../plan/refusal'
import type { Prediction, Request, VerbWithPayload } from '../../../../plan/verb'
import { localFlows, flowsInto, stagingFlow } from '../../../../plan/explain/flows'
import { modeOnDisk } from '../../../../fs/inspect'
import { Steps } from './steps'
import { Unmerged } from '../../unmerged'

const payload = z.object({
  /** The merge editor's result, to be written to the file. */
  content: bytesSchema.optional(),
})

const sideIn = (value: unknown) => SIDES.find((side) => side === value)

async function loadFiles({ state, action: { selection, options, content } }: Request<'resolve'>): Promise<Unmerged[]> {
  const paths = selection.kind === 'names' ? selection.names : []
  if (paths.length === 0 || (content !== undefined && paths.length > 1)) {
    throw new Refused('incomplete', 'Name the file to resolve.')
  }
  if ([options.take, options.keep].some((value) => value !== undefined && !sideIn(value))) {
    throw new Refused('invalid', 'A side is either ours or theirs.')
  }
  const notInConflict = paths.find((path) => !state.status(path)?.conflict)
  if (notInConflict) throw new Refused('rejected', `${displayPath(notInConflict)} is not in conflict.`)
  const files = await mapLimited(paths, (path) => Unmerged.load(state, path))
  const digests = typeof options.loaded === 'string' ? options.loaded.split(' ') : null
  const changed = files.find(({ digest }, at) => digests && digest !== digests[at])
  if (changed) {
    const message = `${displayPath(changed.path)} has changed on disk since it was loaded.`
    throw new Refused('rejected', message, 'Nothing was written. Look at it again.')
  }
  return files
}

/** With `core.fileMode` off, `git add` would keep our side's mode, so the chosen side's mode has to be forced. */
async function modeToForce({ state }: Request, { stages }: Unmerged, side: Side): Promise<string | undefined> {
  const differs = stages.ours?.mode !== stages.theirs?.mode && isPlainFile(stages[side])
  return differs && !(await state.config()).flag('core.filemode', true) ? stages[side]!.mode : undefined
}

async function takeSide(request: Request, steps: Steps, file: Unmerged, side: Side): Promise<void> {
  const { path } = file
  const entry = file.stages[side]
  const isFolder = file.disk.entry?.kind === 'folder'
  // A folder at this path is a submodule or holds the other side's files, so remove only the index entry.
  if (!entry) return steps.remove(path, isFolder || !file.disk.entry ? 'index' : 'both')
  if (isSubmodule(entry)) return steps.stageCommit(path, entry)
  if (isFolder)
    throw cannotPredict(`putting a file in place of the folder ${displayPath(path)}`, 'Move the folder away first.')
  steps.checkOut(path, side, entry)
  steps.stage(path, await modeToForce(request, file, side))
}

async function keepAsItIs({ state }: Request, steps: Steps, { path, disk, stages }: Unmerged): Promise<void> {
  const isFolder = disk.entry?.kind === 'folder'
  const isRepository = isFolder && (await state.reader.within(path).resolve('HEAD', 'commit'))
  if (!isRepository && isFolder && Object.values(stages).some(isSubmodule)) {
    throw new Refused('rejected', `${displayPath(path)} has no commit checked out.`, 'Take the commit of one side.')
  }
  if (disk.entry && (!isFolder || isRepository)) steps.stage(path)
  else steps.remove(path, 'index')
}

async function save(request: Request, steps: Steps, file: Unmerged, content: Bytes): Promise<void> {
  const { options } = request.action
  const { path, disk } = file
  if (disk.entry?.kind !== 'file') {
    throw new Refused('rejected', `${displayPath(path)} is not a plain file now, so nothing is written to it.`)
  }
  // Git can set the mode on disk only by checking a side out.
  const side = sideIn(options.take)
  const entry = side && file.stages[side]
  const changesMode = entry && isPlainFile(entry) && entry.mode !== modeOnDisk(disk.entry)
  if (changesMode) steps.checkOut(path, side, entry)
  if (changesMode || content !== file.content) steps.write(path, content)
  if (!options.unstaged) steps.stage(path, entry ? await modeToForce(request, file, side) : undefined)
}

/** The content that will be staged for the path. Null if it cannot be known beforehand. */
async function stagedContent({ action, simulation }: Request<'resolve'>, file: Unmerged): Promise<Bytes | null> {
  const edit = simulation.index.get(file.path)
  if (edit?.kind === 'rewrite' || edit?.kind === 'disk') return action.content ?? file.content
  // After a rename, a stage can itself be the result of a merge.
  const side = edit?.kind === 'entry' && SIDES.find((each) => file.stages[each] === edit.entry)
  return side ? ((await file.text())?.versions[side] ?? null) : null
}

async function warnOfMarkers(request: Request<'resolve'>, file: Unmerged): Promise<boolean> {
  const content = await stagedContent(request, file)
  if (content === null) return false
  const { blocks, strays } = await file.markers(content)
  if (blocks.length + strays.length === 0) return false
  const what = blocks.length > 0 ? countOf(blocks.length, 'conflict') : countOf(strays.length, 'conflict marker')
  const message = `${displayPath(file.path)} still has ${what}. This stages it with the markers in it.`
  request.advice.push(warning('side-effect', null, message))
  return true
}

async function predict(request: Request<'resolve'>): Promise<Prediction> {
  const { options, content } = request.action
  const [take, keep] = [sideIn(options.take), sideIn(options.keep)]
  const files = await loadFiles(request)
  const steps = new Steps(resolve, request)
  for (const file of files) {
    const kept = keep && file.stages[keep]
    const isOnDisk = kept && !isSubmodule(kept) && file.disk.entry && file.disk.entry.kind !== 'folder'
    const side = take ?? (isOnDisk ? undefined : keep)
    if (content !== undefined) await save(request, steps, file, content)
    else await (side ? takeSide(request, steps, file, side) : keepAsItIs(request, steps, file))
  }
  const hasMarkers = (await mapLimited(files, (file) => warnOfMarkers(request, file))).includes(true)
  // Saving replaces only the content that the editor loaded, so it destroys nothing.
  return {
    commands: await steps.commands(),
    needsReview: hasMarkers,
    ...(content !== undefined && { destructive: false }),
  }
}

function explain({ options, content }: ActionOf<'resolve'>): string {
  if (options.unstaged) return 'Writes the result to the file, which stays in conflict.'
  if (content !== undefined) return 'Writes the result to the file and stages it, which tells Git that it is resolved.'
  if (options.take) return 'Settles the conflict with one side as it is, and drops every change from the other.'
  if (options.keep) return 'Keeps what one side has, as it is on disk, and removes what only the other has.'
  return 'Stages what is on disk, which tells Git that the conflict is resolved.'
}

export const resolve: VerbWithPayload<'resolve', typeof payload> = {
  name: 'resolve',
  payload,
  typable: false,
  options: [
    // Takes that side's whole version. If the action has `content`, takes only that side's mode.
    { name: 'take', value: 'side' },
    // Keeps that side's paths as they are on disk, and removes the other paths.
    { name: 'keep', value: 'side' },
    { name: 'unstaged' },
    // The digest of each path when the user saw it.
    { name: 'loaded', value: 'digests' },
  ],
  unsupported: [],
  resolvesConflict: true,
  title: ({ unstaged }) => (unstaged ? 'Save' : 'Resolve'),
  explain,
  predict,
  flows: (_, plan) => localFlows(flowsInto('worktree', 'worktree', plan.changes), stagingFlow(plan)),
}
