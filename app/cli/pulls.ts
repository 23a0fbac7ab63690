import { serveReads } from '../../main/engine/reads'
import { connect } from '../../main/features/pulls/connect'
import { isAboutOnePull } from '../../main/features/pulls/forge/errors'
import { REQUESTS_AT_ONCE, allOpenPulls } from '../../main/features/pulls/forge/forge'
import { Remotes } from '../../main/features/pulls/locate'
import { discover, gitAtRoot } from '../../main/git/discover'
import { createReader } from '../../main/state/create-reader'
import { pathSource } from '../../main/state/sources'
import { namesOf, type ChangedFile } from '../../shared/features/pulls/pull'
import { matchPathspec } from '../../shared/pathspec/match'
import { parsePathspec } from '../../shared/pathspec/parse'
import { PathTable } from '../../shared/pathspec/path-table'
import { toBytes, visible } from '../../shared/util/bytes'
import { mapUntilFailure } from '../../shared/util/concurrency'
import { countOf } from '../../shared/util/wording'
import { givenFolders } from '../runtime/given-folders'
import { complain, print, printJson } from './output'
import { EXIT, UsageError, parseOptions } from './usage'

function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r${text}\x1b[K`)
}

const pathsOf = (files: ChangedFile[]) => files.flatMap(namesOf).map(toBytes)

export async function pulls(args: string[]): Promise<number> {
  const { values, positionals } = parseOptions(args, {
    path: { type: 'string', multiple: true, default: [] },
    remote: { type: 'string' },
  })
  if (positionals.length > 0) throw new UsageError('pulls takes no arguments. Give a pathspec with --path.')
  const location = await discover(values.C, values.path, givenFolders(values))
  const { folder, roots } = location
  // Parsed first, so that a mistake in it costs no request.
  const pathspec = parsePathspec(values.path, { folder, roots, modes: [], exclusionsFrom: 'folder' })
  const git = gitAtRoot(location)
  const remotes = await Remotes.read(git)
  const { forge } = await connect(git, remotes, await remotes.locate(values.remote))

  const open = await allOpenPulls(forge)
  const problems: string[] = []
  let done = 0
  let listed = await mapUntilFailure(
    open,
    async ({ number, title, author }) => {
      const files = await forge.files(number).catch((error: unknown) => {
        if (!isAboutOnePull(error)) throw error
        problems.push(`The files of #${number} cannot be read: ${error.message}`)
        return []
      })
      showProgress(`Reading the files of each pull request: ${++done} of ${open.length}`)
      return { number, title, author, files }
    },
    REQUESTS_AT_ONCE,
  ).finally(() => showProgress(''))

  if (values.path.length > 0) {
    const table = PathTable.of(listed.flatMap(({ files }) => pathsOf(files)))
    const { selected } = await matchPathspec(pathSource(createReader(serveReads(location)), table), pathspec)
    listed = listed.filter(({ files }) => pathsOf(files).some((path) => selected[table.positionOf(path)] === 1))
  }
  if (values.json) printJson({ pulls: listed.map((pull) => ({ ...pull, files: pull.files.map(({ path }) => path) })) })
  else
    for (const { number, title, author, files } of listed)
      print(`${visible(`#${number} ${title} (${author}, ${countOf(files.length, 'file')})`)}\n`)
  for (const problem of problems) complain(problem)
  return problems.length > 0 ? EXIT.failed : EXIT.done
}
