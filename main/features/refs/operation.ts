import { shortOid } from '../../../shared/model/entry'
import { shortRef } from '../../../shared/model/ref-names'
import type { OperationDetails } from '../../../shared/features/refs/details'
import { allRefs, type RefListing } from '../../../shared/features/refs/listing'
import { textOf } from '../../fs/buffers'
import type { RepositoryState } from '../../state/state'

/** How far back the reflog is searched for the start of a rebase. */
const MAX_MOVES = 200

type Details = Partial<OperationDetails>

export async function readStateFile({ reader }: RepositoryState, name: string): Promise<string> {
  const content = await reader.gitFile(name)
  return content ? textOf(content).trim() : ''
}

export const withSubject = async (state: RepositoryState, oid: string) => ({
  oid,
  subject: (await state.commit(oid)).message.split('\n')[0]!,
})

async function commitAt(state: RepositoryState, revision: string): Promise<OperationDetails['stoppedAt']> {
  const oid = await state.reader.resolve(revision, 'commit')
  return oid === null ? null : withSubject(state, oid)
}

/**
 * Git stores only the id, so find a ref that points at it. If there are several, prefer the one that `hint` mentions.
 */
function nameOf(listing: RefListing, oid: string, hint: string): string {
  const names = allRefs(listing).flatMap((ref) => (ref.oid === oid ? ref.name : []))
  const words = hint.split(/[\s']+/).map(shortRef)
  return names.find((name) => words.includes(name)) ?? names[0] ?? shortOid(oid)
}

async function stepOf(state: RepositoryState, atFile: string, ofFile: string): Promise<OperationDetails['step']> {
  const [at, of] = [Number(await readStateFile(state, atFile)), Number(await readStateFile(state, ofFile))]
  return at > 0 && of > 0 ? { at, of } : null
}

async function ofMerge(state: RepositoryState, listing: RefListing): Promise<Details> {
  const [heads, message] = [await readStateFile(state, 'MERGE_HEAD'), await readStateFile(state, 'MERGE_MSG')]
  const names = heads.split('\n').map(async (head) => {
    const oid = (await state.reader.resolve(head, 'commit')) ?? head
    return nameOf(listing, oid, message.split('\n')[0]!)
  })
  return { other: (await Promise.all(names)).join(', ') }
}

async function ofRebase(state: RepositoryState, listing: RefListing): Promise<Details> {
  const usesApply = (await readStateFile(state, 'rebase-apply/next')) !== ''
  const folder = usesApply ? 'rebase-apply' : 'rebase-merge'
  const [headName, onto, amend, done, step, stoppedAt, moves] = await Promise.all([
    readStateFile(state, `${folder}/head-name`),
    readStateFile(state, `${folder}/onto`),
    readStateFile(state, `${folder}/amend`),
    readStateFile(state, `${folder}/done`),
    stepOf(state, `${folder}/${usesApply ? 'next' : 'msgnum'}`, `${folder}/${usesApply ? 'last' : 'end'}`),
    commitAt(state, 'REBASE_HEAD'),
    state.branch.commit ? state.reader.reflogPage('HEAD', 0, MAX_MOVES) : [],
  ])
  const start = moves.find(({ message }) => message.includes('(start): checkout'))
  return {
    branch: headName.startsWith('refs/') ? shortRef(headName) : null,
    other: onto ? nameOf(listing, onto, start?.message ?? '') : null,
    step,
    stoppedAt,
    // A squash that conflicts also leaves an `amend` file, so check that the last step was `edit`.
    isEditing: amend !== '' && /^e(dit)? /.test(done.split('\n').at(-1)!),
  }
}

async function ofPatches(state: RepositoryState): Promise<Details> {
  const subject = /^Subject: (.*)/m.exec(await readStateFile(state, 'rebase-apply/info'))?.[1]
  const step = await stepOf(state, 'rebase-apply/next', 'rebase-apply/last')
  return { step, stoppedAt: subject ? { oid: null, subject } : null }
}

async function ofSequence(state: RepositoryState, head: string): Promise<Details> {
  // The todo list starts with the commit that Git stopped at.
  const listed = (await readStateFile(state, 'sequencer/todo')).match(/^(p|pick|revert) /gm)?.length ?? 1
  return { stoppedAt: await commitAt(state, head), remaining: listed - 1 }
}

export async function describeOperation(state: RepositoryState, listing: RefListing): Promise<OperationDetails | null> {
  const { operation } = state.gitFolder
  if (!operation) return null
  const read = {
    merge: () => ofMerge(state, listing),
    rebase: () => ofRebase(state, listing),
    am: () => ofPatches(state),
    'cherry-pick': () => ofSequence(state, 'CHERRY_PICK_HEAD'),
    revert: () => ofSequence(state, 'REVERT_HEAD'),
  }[operation]
  const unknown = { other: null, step: null, remaining: 0, stoppedAt: null, isEditing: false }
  return { operation, branch: state.branch.name, ...unknown, ...(await read()) }
}
