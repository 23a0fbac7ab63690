import { OBJECT_ID, oidSchema, type CommitFacts, type Signature } from '../../../shared/features/history/commits'
import { bytesOf } from '../../fs/buffers'
import type { RepositoryState } from '../../state/state'
import { commitNamed } from '../refs/commit-named'
import { readable } from './text'
import { marksOf, tipsOf } from '../refs/tips'

/** By the letters of Git's `%G?`. */
const VERDICTS: Record<string, Signature['verdict']> = {
  G: 'good',
  U: 'untrusted',
  X: 'expired',
  Y: 'expired',
  R: 'revoked',
  B: 'bad',
}

const fieldsOf = (output: Uint8Array): string[] => bytesOf(output).split('\0').map(readable)

const MAX_MENTIONS = 500

async function commitsMentioned({ reader }: RepositoryState, text: string): Promise<string[]> {
  const ids = [...new Set(text.match(OBJECT_ID))].slice(0, MAX_MENTIONS)
  // Without its links, the message can still be read.
  const commits = ids.length > 0 ? await reader.commitIds(ids).catch(() => []) : []
  // A branch may be named like an id.
  return ids.filter((id, at) => commits[at]?.startsWith(id))
}

/** A list gives the full id of a commit, so that is read without starting Git to resolve it first. */
async function readCommit(state: RepositoryState, revision: string) {
  // In turn, so that the read of the commit's files, on which the diff waits, starts between the two.
  const read = async (oid: string) => [await state.reader.commitFields(oid), await state.reader.rawCommit(oid)] as const
  const direct = oidSchema.safeParse(revision).success ? await read(revision).catch(() => null) : null
  return direct ?? read(await commitNamed(state, revision))
}

export async function commitFacts(state: RepositoryState, revision: string): Promise<CommitFacts> {
  const [[output, raw], tips] = await Promise.all([readCommit(state, revision), tipsOf(state)])
  const [oid = '', ...fields] = fieldsOf(output)
  const personAt = (at: number) => ({ name: fields[at]!, email: fields[at + 1]!, time: Number(fields[at + 2]) })
  const authoredBy = personAt(1)
  return {
    oid,
    parents: fields[0]!.split(' ').filter(Boolean),
    author: authoredBy.name,
    time: authoredBy.time,
    authoredBy,
    committedBy: personAt(4),
    subject: fields[7]!,
    body: fields[8]!.replaceAll('\r\n', '\n').trimEnd(),
    notes: fields[9]!.trim(),
    mentions: await commitsMentioned(state, fields.slice(7).join('\n')),
    isSigned: /\ngpgsig(-sha256)? /.test(bytesOf(raw).split('\n\n', 1)[0]!),
    ...marksOf(tips, oid),
  }
}

/** Call only for a signed commit: Git also says "no signature" when it lacks the means to check one. */
export async function commitSignature({ reader }: RepositoryState, oid: string): Promise<Signature> {
  const { stdout, stderr, reason } = await reader.verifyCommit(oid)
  const [letter = '', signer = '', key = '', output = ''] = fieldsOf(stdout)
  const said = (output.trim() || stderr.trim()).replace(/^(error|fatal): /gm, '')
  // With no gpg to run, some versions of Git call every signature bad.
  const verdict = reason === 'cannot-run-program' ? undefined : VERDICTS[letter]
  return { verdict: verdict ?? 'unchecked', signer, key, output: said }
}
