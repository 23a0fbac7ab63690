// The message that Git has prepared for the next commit, as it does when an operation stops.
import { cutLineAt } from '../../../shared/features/command/edited-file'
import { toBytes } from '../../../shared/util/bytes'
import { codecFor } from '../../../shared/diff/encode'
import { bytesOf, textOf } from '../../fs/buffers'
import type { RepositoryState } from '../../state/state'
import { pendingReword, remainingTodoLines } from './reword-line'
import { commentOf, decodeMessage, isGitsComment, keepsComments } from './storing'

export interface PreparedMessage {
  /** Without Git's own comments. */
  text: string
  /** What Git would store if it went on by itself. It takes any line for a comment that starts like one. */
  byGit: string
}

/** Tidies as `--cleanup=whitespace` does. */
const tidy = (lines: string[]) =>
  lines
    .map((line) => line.trimEnd())
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .replace(/^\n+|\n+$/g, '')

function messageFilesOf({ gitFolder: { operation } }: RepositoryState): string[] {
  if (operation === 'am') return ['rebase-apply/final-commit']
  return ['MERGE_MSG', 'SQUASH_MSG', ...(operation === 'rebase' ? ['rebase-apply/final-commit'] : [])]
}

/** The steps of a rebase that make the commit at which it stopped: a pick, and what is squashed into that. */
export async function stepsOfStoppedCommit({ reader, gitFolder }: RepositoryState): Promise<string[]> {
  const done = gitFolder.operation === 'rebase' ? await reader.gitFile('rebase-merge/done') : null
  const lines = done ? textOf(done).trimEnd().split('\n') : []
  const start = lines.findLastIndex((line) => !/^(s|squash|f|fixup|x|exec|d|drop) /.test(line))
  return lines.slice(Math.max(start, 0)).filter((line) => !/^(x|exec|d|drop) /.test(line))
}

/** The lines of the commits that the message was taken from. None of them is a comment of Git's. */
async function writtenLines(state: RepositoryState): Promise<Set<string>> {
  const { operation } = state.gitFolder
  const squashed = (await stepsOfStoppedCommit(state)).flatMap((line) => / ([0-9a-f]{4,})\b/.exec(line)?.[1] ?? [])
  const revisions =
    operation === 'rebase' ? ['REBASE_HEAD', ...squashed] : operation === 'cherry-pick' ? ['CHERRY_PICK_HEAD'] : []
  const oids = await Promise.all(revisions.map((revision) => state.reader.resolve(revision, 'commit')))
  const commits = await Promise.all(oids.filter((oid) => oid !== null).map((oid) => state.commit(oid)))
  return new Set(commits.flatMap(({ message }) => message.split('\n')))
}

/** In a merge with a message of the user's own, Git's only comment is its list of conflicts. */
async function withoutGitsComments(state: RepositoryState, lines: string[], comment: string): Promise<string[]> {
  const listAt = lines.lastIndexOf(`${comment} Conflicts:`)
  const isInList = (line: string, at: number) => listAt >= 0 && at >= listAt && line.startsWith(comment)
  const above = lines.filter((line, at) => !isInList(line, at))
  const looksLikeGits = (line: string) => isGitsComment(line, comment)
  if (!above.some(looksLikeGits) || (state.gitFolder.operation === 'merge' && !above[0]!.startsWith('Merge ')))
    return above
  const written = await writtenLines(state)
  return above.filter((line) => !looksLikeGits(line) || written.has(line))
}

export async function readPreparedMessage(state: RepositoryState): Promise<PreparedMessage | null> {
  const names = messageFilesOf(state)
  const files = await Promise.all(names.map((name) => state.reader.gitFile(name)))
  const found = files.findIndex((file) => file !== null)
  if (found < 0) return null
  const config = await state.config()
  const whole = decodeMessage(config, bytesOf(files[found]!))
  // The message of a patch has no comments.
  if (names[found]!.startsWith('rebase-apply/')) return { text: whole.trim(), byGit: whole.trim() }
  const comment = commentOf(config)
  const cut = cutLineAt(whole, comment)
  const lines = (cut < 0 ? whole : whole.slice(0, cut)).split('\n')
  // A merge's message may be UTF-8 though Git would label it otherwise.
  const labelled = codecFor(config.get('i18n.commitencoding') ?? 'UTF-8')?.decode(bytesOf(files[found]!)) ?? whole
  const byGit = tidy(labelled.split('\n').filter((line) => keepsComments(config) || !line.startsWith(comment)))
  return { text: tidy(await withoutGitsComments(state, lines, comment)), byGit }
}

/** The message that the next commit ends up with, unless the user gives another. Null if there is none. */
export async function preparedMessageOf(state: RepositoryState): Promise<string | null> {
  const prepared = await readPreparedMessage(state)
  if (!prepared) return null
  const reworded = pendingReword(await remainingTodoLines(state))?.message
  return reworded === undefined ? prepared.text : decodeMessage(await state.config(), toBytes(reworded))
}
