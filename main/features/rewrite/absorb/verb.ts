import { absorbPayload, describeHunk, type StagedHunk } from '../../../../shared/features/rewrite/absorb'
import { note } from '../../../../shared/pathspec/advice/advice'
import { countOf } from '../../../../shared/util/wording'
import { Refused } from '../../../plan/refusal'
import type { Prediction, Request, VerbWithPayload } from '../../../plan/verb'
import { describeCommit, requireEditable } from '../core/checks'
import { foldInto } from '../core/fix-up'
import type { Parts } from '../core/local-changes'
import { selectAmong } from '../core/picked-changes'
import { openStack } from '../core/stack'
import { EDIT_TRAITS } from '../core/traits'
import { rangeFor, type Range } from './range'
import { stagingFor } from './staging'
import { findTargets, type StagedFile } from './targets'

const MAX_HUNKS_LISTED = 200

/** The picked files' staged hunks, with the targets that are found for them. */
export async function hunksFor(request: Request<'absorb'>) {
  const { state, action, picked } = request
  await requireEditable(request)
  const { base } = action.options
  const range = await rangeFor(state, typeof base === 'string' ? base : undefined)
  const staged = state.changed.filter((file) => file.staged).map(({ path }) => path)
  if (staged.length === 0)
    throw new Refused('rejected', 'Nothing is staged.', 'Stage the changes that belong in earlier commits.')
  const paths = picked.isEmpty
    ? staged
    : await selectAmong(request, staged, 'with staged changes', [...state.submodules])
  return { range, files: await findTargets(state, range, paths), isAll: paths.length === staged.length }
}

function withChoices(files: StagedFile[], { commits }: Range, choices: Record<string, string | null>): StagedFile[] {
  const ids = new Set(files.flatMap(({ hunks }) => hunks.map(({ id }) => id)))
  const oids = new Set<string | null>([null, ...commits.map(({ oid }) => oid)])
  if (Object.entries(choices).some(([id, target]) => !ids.has(id) || !oids.has(target)))
    throw new Refused(
      'rejected',
      'The staged changes or the commits have changed since the targets were chosen.',
      'Choose them again.',
    )
  const choose = (hunk: StagedHunk): StagedHunk => {
    const target = choices[hunk.id]
    return target === undefined ? hunk : { ...hunk, target, reason: hunk.reason ?? 'You chose to leave it.' }
  }
  return files.map((file) => ({ ...file, hunks: file.hunks.map(choose) }))
}

/** A line for each hunk, and one for all those past the limit. */
function listed(hunks: StagedHunk[], line: (hunk: StagedHunk) => string, rest: (count: string) => string): string[] {
  const more = hunks.length - MAX_HUNKS_LISTED
  return [...hunks.slice(0, MAX_HUNKS_LISTED).map(line), ...(more > 0 ? [rest(countOf(more, 'more hunk'))] : [])]
}

async function predict(request: Request<'absorb'>): Promise<Prediction> {
  const { state, action, advice } = request
  const { range, files: found, isAll } = await hunksFor(request)
  const files = withChoices(found, range, action.targets ?? {})
  const hunks = files.flatMap((file) => file.hunks)
  const [moving, staying] = [hunks.filter(({ target }) => target), hunks.filter(({ target }) => !target)]
  const reasons = listed(
    staying,
    (hunk) => `${describeHunk(hunk)} stays staged. ${hunk.reason}`,
    (count) => `Left staged: ${count}.`,
  )
  advice.push(...reasons.map((reason) => note('side-effect', null, reason)))
  const taken = files.filter(({ hunks }) => hunks.some(({ target }) => target))
  const leftAlone = files
    .filter(({ hunks }) => hunks.some(({ target }) => !target))
    .map(({ path, hunks }) => ({
      path,
      reason: hunks.some(({ target }) => target) ? 'Partly absorbed' : 'Stays staged',
    }))
  if (moving.length === 0) return { commands: [], leftAlone }

  const wanted = new Set(moving.map(({ target }) => target))
  const commits = new Map(range.commits.filter(({ oid }) => wanted.has(oid)).map((commit) => [commit.oid, commit]))
  const targets = [...commits.keys()].reverse()
  const [{ stack }, staging] = await Promise.all([openStack(request, targets), stagingFor(state, taken, targets)])
  const parts: Parts =
    isAll && staying.length === 0 && targets.length === 1
      ? { from: 'index', target: targets[0]! }
      : { from: 'staged', each: targets.map((target, at) => ({ target, stage: staging[at]! })) }
  const prediction = await foldInto(request, stack, targets, parts)
  const moves = listed(
    moving,
    (hunk) => `Puts ${describeHunk(hunk)} into ${describeCommit(commits.get(hunk.target!)!)}`,
    (count) => `Puts ${count} into those commits or others`,
  )
  const left = staying.length > 0 ? ` ${countOf(staying.length, 'hunk stays', 'hunks stay')} staged.` : ''
  return {
    ...prediction,
    moves: [...moves, ...(prediction.moves ?? [])],
    recorded: { into: 'commit', paths: taken.map(({ path }) => path) },
    leftAlone: [...(prediction.leftAlone ?? []), ...leftAlone],
    result: `${countOf(moving.length, 'hunk')} went into ${countOf(targets.length, 'commit')}.${left}`,
  }
}

export const absorb: VerbWithPayload<'absorb', typeof absorbPayload> = {
  ...EDIT_TRAITS,
  name: 'absorb',
  payload: absorbPayload,
  options: [{ name: 'base', value: 'commit' }],
  title: () => 'Absorb',
  explain: () =>
    'Puts each staged hunk into the commit that last touched its lines, and makes the later commits again.',
  predict,
}
