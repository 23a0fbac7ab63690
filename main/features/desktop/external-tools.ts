// The user's `git difftool` and `git mergetool`.
import { basename } from 'node:path'
import { canBeArgument } from '../../../shared/command/shell'
import type { DifftoolSides, ExternalTool } from '../../../shared/ipc/desktop'
import { commandAction, type Action } from '../../../shared/model/action'
import { HOW_TO_INSTALL_GIT } from '../../../shared/model/backend'
import { MODE, isSubmodule } from '../../../shared/model/entry'
import { literalElement } from '../../../shared/pathspec/literal'
import { matchPathspec } from '../../../shared/pathspec/match'
import { AT_TOP, parsePathspec } from '../../../shared/pathspec/parse'
import { displayPath, toText, visible, type Bytes } from '../../../shared/util/bytes'
import { ProblemError } from '../../../shared/util/problem'
import { encodeLoose } from '../../formats/loose-object'
import type { QueryContext } from '../../plan/query-context'
import type { RepositoryState } from '../../state/state'
import { CONSOLE_EDITORS } from './programs'

/** In the order of `--gui`, since the window has no terminal to offer. */
const SETTINGS = {
  diff: ['diff.guitool', 'merge.guitool', 'diff.tool', 'merge.tool'],
  merge: ['merge.guitool', 'merge.tool'],
}
type Kind = keyof typeof SETTINGS

const setUp = (kind: Kind) => `Name one that has a window, as in: git config --global ${kind}.guitool meld`

async function toolFor(state: RepositoryState, kind: Kind): Promise<ExternalTool> {
  if ((await state.constants.backend()) !== 'git')
    return { name: null, problem: { message: `A ${kind} tool needs Git installed.`, nextStep: HOW_TO_INSTALL_GIT } }
  const config = await state.config()
  const name = SETTINGS[kind].map((key) => config.get(key)).find(Boolean)
  if (!name) return { name: null, problem: { message: `No ${kind} tool is set.`, nextStep: setUp(kind) } }
  const settingOf = (key: string) => config.get(`${kind}tool.${name}.${key}`) ?? config.get(`mergetool.${name}.${key}`)
  const program = basename(settingOf('cmd')?.trim().split(/\s/)[0] ?? settingOf('path') ?? name)
  const needsTerminal = CONSOLE_EDITORS.includes(program) || /^n?vimdiff\d?$/.test(program)
  const message = `The ${kind} tool ${visible(name)} needs a terminal.`
  return { name, problem: needsTerminal ? { message, nextStep: setUp(kind) } : null }
}

async function requireTool(state: RepositoryState, kind: Kind, paths: Bytes[]): Promise<string> {
  const { name, problem } = await toolFor(state, kind)
  if (problem) throw new ProblemError(problem.message, problem.nextStep)
  const odd = paths.find((path) => !canBeArgument(toText(path)))
  if (odd)
    throw new ProblemError(`${displayPath(odd)} is not UTF-8, so it cannot be passed to Git.`, 'Rename it first.')
  return name!
}

function revisionsOf(sides: DifftoolSides): string[] {
  if (sides.kind === 'section') return sides.section === 'staged' ? ['--cached'] : []
  if (sides.kind === 'disk') return [sides.commit]
  const { from, to } = sides.pair
  return [from ?? encodeLoose('tree', new Uint8Array(), to.length).oid, to]
}

/** The tool's name, and the words after `git difftool`. With no `paths`, the tool gets two folders. */
async function planDifftool(state: RepositoryState, sides: DifftoolSides, paths: Bytes[]) {
  const name = await requireTool(state, 'diff', paths)
  const status = sides.kind === 'section' && paths.length > 0 ? state.status(paths.at(-1)!) : undefined
  if (status?.conflict)
    throw new ProblemError(`${displayPath(status.path)} is in conflict.`, 'Use the merge tool for it.')
  const operands =
    status?.untracked && revisionsOf(sides).length === 0
      ? ['--no-index', '--', '/dev/null', toText(status.path)]
      : [
          paths.length > 0 ? '-M' : '--dir-diff',
          ...revisionsOf(sides),
          '--',
          ...paths.map((path) => literalElement(path)),
        ]
  return { name, args: [`--tool=${name}`, ...operands] }
}

/** What the tool will write is not known, so this runs as a typed command does: between two checkpoints. */
async function mergetoolAction(state: RepositoryState, path: Bytes): Promise<Action> {
  const name = await requireTool(state, 'merge', [path])
  if (!state.status(path)?.conflict) throw new ProblemError(`${displayPath(path)} is not in conflict.`)
  const sides = state.entries(path).filter(({ stage }) => stage > 1)
  // For any other conflict Git starts no tool, and asks on the terminal which side to take.
  if (sides.length < 2 || sides.some((side) => isSubmodule(side) || side.mode === MODE.symlink))
    throw new ProblemError(
      `A merge tool needs a file on both sides, and ${displayPath(path)} is not.`,
      'Take one side.',
    )
  // Git's script lets the shell expand the name, whatever it is told about pathspecs.
  const matches = await matchPathspec(state, parsePathspec([`:(glob)${toText(path)}`], AT_TOP))
  const other = matches.paths().find((each) => each !== path)
  if (other) {
    const message = `Git would read ${displayPath(path)} as a pattern, and open ${displayPath(other)} too.`
    throw new ProblemError(message, 'Resolve it here, or in your editor.')
  }
  // Git stages the result by its bare name, so `:(literal)` would not keep a wildcard in it from matching other files.
  const literal = literalElement(path) === toText(path) ? [] : ['--literal-pathspecs']
  return commandAction([
    { argv: ['git', ...literal, 'mergetool', '--no-prompt', `--tool=${name}`, '--', toText(path)] },
  ])
}

export const externalToolQueries = ({ state }: QueryContext) => ({
  externalTools: async () => ({
    diff: await toolFor(await state(), 'diff'),
    merge: await toolFor(await state(), 'merge'),
  }),
  planDifftool: async (sides: DifftoolSides, paths: Bytes[]) => planDifftool(await state(), sides, paths),
  mergetoolAction: async (path: Bytes) => mergetoolAction(await state(), path),
})
