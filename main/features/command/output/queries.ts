// Finds the commits and the files that lines of Git's output name.
import { OBJECT_ID } from '../../../../shared/features/history/commits'
import type { Link } from '../../../../shared/features/command/output'
import { toBytes, type Bytes } from '../../../../shared/util/bytes'
import { cUnquote } from '../../../../shared/util/c-quote'
import type { QueryContext } from '../../../plan/query-context'
import type { RepositoryState } from '../../../state/state'

/** A path starts a line, or follows a space, a diff's `a/` or `b/`, or the colon after a revision. */
const PATH_START = /(?<=^|[\s:]|(?:^|\s)[abciw]\/)\S/g
const PATH_END = /(?<=\S)(?=[\s:]|$)/g
/** A name can hold spaces, but trying every run of words in a line of prose would be slow. */
const MAX_WORDS_IN_PATH = 8

function fileNamed({ table }: RepositoryState, written: string): Bytes | undefined {
  const unquoted = written.startsWith('"') ? cUnquote(toBytes(written)) : null
  const candidates = unquoted ? [unquoted, unquoted.replace(/^[abciw]\//, '') as Bytes] : [toBytes(written)]
  return candidates.find((path) => table.has(path))
}

function fileLinks(state: RepositoryState, text: string): Link[] {
  const ends = [...text.matchAll(PATH_END)].map(({ index }) => index)
  const links: Link[] = []
  for (const { index: from } of text.matchAll(PATH_START)) {
    if (from < (links.at(-1)?.to ?? 0)) continue
    const nearest = ends.filter((end) => end > from).slice(0, MAX_WORDS_IN_PATH)
    const to = nearest.findLast((end) => fileNamed(state, text.slice(from, end)))
    if (to === undefined) continue
    const path = fileNamed(state, text.slice(from, to))!
    const line = Number(/^:(\d+):/.exec(text.slice(to))?.[1]) || undefined
    links.push({ from, to, target: { kind: 'file', path, isChanged: state.status(path) !== undefined, line } })
  }
  return links
}

async function linksIn(state: RepositoryState, lines: string[]): Promise<Link[][]> {
  const ids = [...new Set(lines.flatMap((line) => line.match(OBJECT_ID) ?? []))]
  const commits = ids.length > 0 ? await state.reader.commitIds(ids).catch(() => []) : []
  const commitNamed = new Map(ids.map((id, at) => [id, commits[at]]))
  return lines.map((line) => {
    const files = fileLinks(state, line)
    const toCommits = [...line.matchAll(OBJECT_ID)].flatMap(({ 0: id, index: from }): Link[] => {
      const oid = commitNamed.get(id)
      const isInPath = files.some((file) => file.from <= from && from < file.to)
      return oid && !isInPath ? [{ from, to: from + id.length, target: { kind: 'commit', oid } }] : []
    })
    return [...files, ...toCommits].sort((a, b) => a.from - b.from)
  })
}

export const outputQueries = ({ state }: QueryContext) => ({
  outputLinks: async (lines: string[]) => linksIn(await state(), lines),
})
