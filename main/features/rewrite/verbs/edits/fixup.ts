import type { PickedLines } from '../../../../../shared/diff/picked-lines'
import { EDIT_PAYLOADS } from '../../../../../shared/features/rewrite/edits'
import type { ActionOf } from '../../../../../shared/model/action'
import type { Bytes } from '../../../../../shared/util/bytes'
import { Refused } from '../../../../plan/refusal'
import type { Prediction, Request, VerbWithPayload } from '../../../../plan/verb'
import type { RepositoryState } from '../../../../state/state'
import { applyCommand } from '../../../changes/verbs/apply-lines'
import { amendHead, isOnlyHead } from '../../core/amend-head'
import { foldInto } from '../../core/fix-up'
import type { Parts } from '../../core/local-changes'
import { onPaths } from '../../core/paths'
import { hasChanged, patchesOf, patchesOfAll, selectAmong } from '../../core/picked-changes'
import { openStack } from '../../core/stack'
import { EDIT_TRAITS, nameOf } from '../../core/traits'

interface Taken {
  parts: Parts
  paths: Bytes[]
}

/** Throws if the diff is neither the staged nor the unstaged one of its file. */
function isUnstaged(state: RepositoryState, pick: PickedLines): boolean {
  const { path, from, to } = pick.comparison
  const entry = state.entry(path)
  const isIndex = (side: typeof from) =>
    side ? side.kind === 'blob' && side.oid === entry?.oid : !entry || entry.intentToAdd
  if (isIndex(from) && (!to || to.kind === 'disk')) return true
  if (isIndex(to) && state.status(path)?.staged) return false
  throw hasChanged(pick)
}

async function takeLines({ state }: Request, target: string, picks: PickedLines[]): Promise<Taken> {
  const kinds = new Set(picks.map((pick) => isUnstaged(state, pick)))
  if (kinds.size > 1) throw new Refused('rejected', 'Staged and unstaged lines cannot be taken in one step.')
  const oldPathOf = ({ comparison }: PickedLines) =>
    kinds.has(true) ? undefined : state.renamedFrom(state.status(comparison.path))
  const files = await patchesOfAll(picks, (pick) => patchesOf(state, pick, oldPathOf(pick)))
  const paths = files.map(({ path }) => path)
  const stage = [applyCommand({ lines: files.flatMap(({ forwards }) => forwards.lines) }, true)]
  return {
    paths,
    parts: kinds.has(true) ? { from: 'unstaged', target, stage, paths } : { from: 'staged', each: [{ target, stage }] },
  }
}

/** Only an untracked file that was picked by itself, since a pattern is likely to match more than was meant. */
const takesUntracked = ({ unstaged, selection }: ActionOf<'fixup'>) => unstaged === true && selection.kind === 'names'

async function takeFiles(request: Request<'fixup'>, target: string): Promise<Taken> {
  const { state, action, picked } = request
  const kind = action.unstaged ? 'unstaged' : 'staged'
  const all = state.changed
    .filter((file) => file[kind] ?? (takesUntracked(action) && file.untracked))
    .map(({ path }) => path)
  if (all.length === 0)
    throw action.unstaged
      ? new Refused('rejected', 'There are no unstaged changes.')
      : new Refused('rejected', 'Nothing is staged.', 'Stage the changes that belong in that commit.')
  const paths = picked.isEmpty ? all : await selectAmong(request, all, `with ${kind} changes`, [...state.submodules])
  if (action.unstaged)
    return { paths, parts: { from: 'unstaged', target, stage: [onPaths(['git', 'add'], paths)], paths } }

  const oldNames = picked.byName ? paths.flatMap((path) => state.renamedFrom(state.status(path)) ?? []) : []
  const names = [...new Set([...paths, ...oldNames])]
  if (names.length === all.length) return { paths: names, parts: { from: 'index', target } }
  const stage = [onPaths(['git', 'reset', '--quiet', 'ORIG_HEAD'], names)]
  return { paths: names, parts: { from: 'staged', each: [{ target, stage }] } }
}

async function predict(request: Request<'fixup'>): Promise<Prediction> {
  const { commit, picks } = request.action
  const { stack, commits } = await openStack(request, [commit])
  const target = commits[0]!.oid
  const { parts, paths } = await (picks ? takeLines(request, target, picks) : takeFiles(request, target))
  const prediction =
    parts.from === 'index' && isOnlyHead(stack)
      ? await amendHead(request, stack, { argv: ['git', 'commit', '--amend', '--no-edit', '--cleanup=verbatim'] })
      : await foldInto(request, stack, [target], parts)
  return { ...prediction, recorded: { into: 'commit', paths } }
}

export const fixup: VerbWithPayload<'fixup', typeof EDIT_PAYLOADS.fixup> = {
  ...EDIT_TRAITS,
  name: 'fixup',
  payload: EDIT_PAYLOADS.fixup,
  title: (_, { commit }) => `Fix up ${nameOf(commit)}`,
  explain: ({ commit, picks, unstaged }) =>
    `Puts the ${picks ? 'picked lines' : `${unstaged ? 'unstaged' : 'staged'} changes`} into ${nameOf(commit)}, and makes the later commits again.`,
  seesUntracked: takesUntracked,
  predict,
}
