import { resolve } from 'node:path'
import { bufferOf } from '../../main/fs/buffers'
import { readInputFile, readInputStream } from '../../main/fs/input'
import { standardInput } from '../../main/fs/standard-input'
import { matchTracked } from '../../main/state/match-tracked'
import { discover } from '../../main/git/discover'
import { createReader } from '../../main/state/create-reader'
import { serveReads } from '../../main/engine/reads'
import { toText } from '../../shared/util/bytes'
import { cQuote } from '../../shared/util/c-quote'
import { warning } from '../../shared/pathspec/advice/advice'
import { parseListFile } from '../../shared/pathspec/list-file'
import { GLOBAL_MODES, parsePathspec } from '../../shared/pathspec/parse'
import { Config, isTrue } from '../../main/formats/config/config'
import { normalizeElement } from '../../main/plan/platform-arguments'
import { adviceAsJson, complain, printAdvice, printJson } from './output'
import { EXIT, UsageError, parseOptions } from './usage'
import { givenFolders } from '../runtime/given-folders'

const FLAG = { type: 'boolean', default: false } as const

const OPTIONS = {
  'literal-pathspecs': FLAG,
  'glob-pathspecs': FLAG,
  'noglob-pathspecs': FLAG,
  'icase-pathspecs': FLAG,
  'recurse-submodules': FLAG,
  'error-unmatch': FLAG,
  'pathspec-from-file': { type: 'string' },
  'pathspec-file-nul': FLAG,
  z: { ...FLAG, short: 'z' },
} as const

async function elementsFrom({
  values,
  positionals,
}: ReturnType<typeof parseOptions<typeof OPTIONS>>): Promise<string[]> {
  const { 'pathspec-from-file': file, 'pathspec-file-nul': nulSeparated } = values
  if (file === undefined) {
    if (nulSeparated) throw new UsageError('--pathspec-file-nul needs --pathspec-from-file.')
    return positionals
  }
  if (positionals.length > 0) throw new UsageError('--pathspec-from-file cannot be used with pathspec arguments.')
  const content =
    file === '-' ? readInputStream(standardInput(), 'standard input') : readInputFile(resolve(values.C, file))
  return parseListFile(await content, { nulSeparated }).map(toText)
}

export async function match(args: string[]): Promise<number> {
  const parsed = parseOptions(args, OPTIONS)
  const { values } = parsed
  const texts = await elementsFrom(parsed)
  const location = await discover(values.C, texts, givenFolders(values))
  const { folder, roots } = location
  const modes = GLOBAL_MODES.filter(
    (mode) => values[`${mode}-pathspecs`] || isTrue(process.env[`GIT_${mode.toUpperCase()}_PATHSPECS`] ?? ''),
  )
  const reader = createReader(serveReads(location))
  const composes =
    process.platform === 'darwin' &&
    values['pathspec-from-file'] === undefined &&
    new Config(await reader.config()).flag('core.precomposeunicode')
  const elements = texts.map((text) => normalizeElement(text, composes))
  const pathspec = parsePathspec(elements, { folder, roots, modes, exclusionsFrom: 'folder' })
  const { paths, counts, advice } = await matchTracked(reader, pathspec, values['recurse-submodules'])

  if (texts.length === 0 && values['pathspec-from-file'] !== undefined) {
    advice.push(warning('no-match', null, 'The list is empty, and to Git no paths means every file.'))
  }

  if (values.json) {
    const elements = pathspec.elements.map(({ text }, index) => ({ text, matched: counts[index] }))
    printJson({ paths: paths.map(toText), elements, advice: advice.map(adviceAsJson) })
  } else {
    const keepNonAscii = !values.z && !new Config(await reader.config()).flag('core.quotepath', true)
    process.stdout.write(
      bufferOf(paths.map((path) => (values.z ? `${path}\0` : `${cQuote(path, keepNonAscii)}\n`)).join('')),
    )
    printAdvice(advice)
  }

  const unmatched = pathspec.elements.filter(({ exclude }, index) => !exclude && counts[index] === 0)
  if (!values['error-unmatch'] || unmatched.length === 0) return EXIT.done
  for (const { text } of unmatched) complain(`pathspec '${text}' did not match any file(s) known to git`)
  return EXIT.failed
}
