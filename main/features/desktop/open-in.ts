import { spawn } from 'node:child_process'
import { existsSync } from 'node:fs'
import { basename, delimiter, isAbsolute, join, resolve } from 'node:path'
import { displayPath, hasStrayBytes, toText, type Bytes } from '../../../shared/util/bytes'
import type { Program } from '../../../shared/ipc/desktop'
import { lookUp } from '../../../shared/util/look-up'
import { ancestorsOf, withoutTrailingSlash } from '../../../shared/util/paths'
import { ProblemError } from '../../../shared/util/problem'
import { inspectPaths } from '../../fs/inspect'
import { folderIsGone } from '../../git/git'
import { findProgram, isMacApp } from './find-program'
import { MAC_LAUNCHERS, lineArguments } from './line-arguments'
import { CONSOLE_EDITORS, FILE_MANAGERS, editorsOn, folderArguments, terminalsOn, type Machine } from './programs'

/** A program that is still running after this long counts as started. */
export const STARTING_MS = 1200

interface Target {
  root: string
  /** Absolute, so that no program can mistake it for an option. Null if the path does not exist. */
  path: string | null
  /** The path itself if it is a folder, or else the nearest folder above it. */
  folder: string
  shown: string
}

interface Launch {
  program: string
  args: string[]
  folder: string
}

/** `path` is from the root, and empty for the root itself. */
export async function targetOf(root: string, path: Bytes): Promise<Target> {
  if (!existsSync(root)) throw folderIsGone(root)
  const name = withoutTrailingSlash(path)
  if (name === '') return { root, path: root, folder: root, shown: root }
  if (hasStrayBytes(toText(name))) {
    throw new ProblemError(
      `${displayPath(name)} is not UTF-8, so it cannot be passed to another program.`,
      'Rename it first.',
    )
  }
  const route = [...ancestorsOf(name), name]
  const entries = await inspectPaths({ folder: root }, route)
  const folder = route.findLast((_, at) => entries[at]?.kind === 'folder')
  const absolute = (each?: Bytes) => (each ? resolve(root, toText(each)) : root)
  return { root, path: entries.at(-1) ? absolute(name) : null, folder: absolute(folder), shown: displayPath(name) }
}

/**
 * Two ways to read the setting: as one path, which may have spaces, or as words. Only quotes are special in the words.
 */
function wordsOf(setting: string): string[][] {
  const words = Array.from(
    setting.matchAll(/"([^"]*)"|'([^']*)'|\S+/g),
    ([word, double, single]) => double ?? single ?? word,
  )
  return [[setting], words]
}

const nameOf = (program: string) => basename(program).replace(/\.exe$/i, '')

function notFound(kind: Program, setting: string): ProblemError {
  if (kind === 'folder') return new ProblemError('No file manager was found.', 'Install xdg-utils.')
  if (setting === '') return new ProblemError(`No ${kind} was found.`, `Name your ${kind} in Settings.`)
  return new ProblemError(
    `The ${kind} in Settings, ${setting}, was not found.`,
    'Give a program on the PATH, or its full path. It cannot be inside the repository, or a .cmd or .bat script.',
  )
}

function candidatesFor(machine: Machine, kind: Program, setting: string, target: Target): string[][] {
  if (kind === 'folder') return FILE_MANAGERS
  if (setting !== '') return wordsOf(setting)
  return kind === 'editor' ? editorsOn(machine, target.path === target.folder) : terminalsOn(machine)
}

/** `setting` is the user's program with its arguments, or empty to find one. An editor opens at `line`. */
export async function planLaunch(
  machine: Machine,
  kind: Program,
  setting: string,
  target: Target,
  line?: number,
): Promise<Launch> {
  const { root, folder } = target
  const path = kind === 'editor' ? target.path : folder
  if (path === null) throw new ProblemError(`${target.shown} is not on disk, so there is nothing to edit.`)
  for (const [name = '', ...args] of candidatesFor(machine, kind, setting.trim(), target)) {
    const program = await findProgram(machine, name, root)
    if (program === null) continue
    if (kind === 'editor' && CONSOLE_EDITORS.includes(nameOf(program))) {
      throw new ProblemError(`${name} needs a terminal.`, `In Settings, start it in one: xterm -e ${name}`)
    }
    if (isMacApp(machine, program)) {
      const launcher = lookUp(MAC_LAUNCHERS, basename(program))
      if (line && launcher && existsSync(join(program, launcher.path))) {
        const file = lineArguments([launcher.name], path, line)
        return { program: join(program, launcher.path), args: [...args, ...file], folder: machine.home }
      }
      return {
        program: '/usr/bin/open',
        args: ['-a', program, path, ...(args.length > 0 ? ['--args', ...args] : [])],
        folder,
      }
    }
    const file = line && path !== folder ? lineArguments([program, ...args].map(nameOf), path, line) : [path]
    if (kind !== 'terminal') return { program, args: [...args, ...file], folder: machine.home }
    return { program, args: args.length > 0 ? args : folderArguments(nameOf(program), folder), folder }
  }
  throw notFound(kind, setting.trim())
}

/**
 * Removes the variables that would make an Electron editor run as Node, and the relative PATH entries that would make a
 * launcher script find programs in its current folder.
 */
function environmentOf({ env }: Machine): NodeJS.ProcessEnv {
  const kept = Object.entries(env).filter(
    ([name]) => !/^(ELECTRON_|CHROME_DESKTOP$|GIT_(DIR|WORK_TREE|INDEX_FILE)$)/.test(name),
  )
  const onlyAbsolute = (list = '') =>
    list
      .split(delimiter)
      .filter((each) => isAbsolute(each))
      .join(delimiter)
  return Object.fromEntries(kept.map(([name, value]) => [name, /^path$/i.test(name) ? onlyAbsolute(value) : value]))
}

/** Starts the program without a shell, detached so that it outlives the window. Throws if it fails at once. */
export function launch(machine: Machine, { program, args, folder }: Launch): Promise<void> {
  const cwd = existsSync(folder) ? folder : undefined
  const child = spawn(program, args, { cwd, env: environmentOf(machine), detached: true, stdio: 'ignore' })
  child.unref()
  return new Promise((resolve, reject) => {
    const fail = (why: string) =>
      reject(new ProblemError(`${program} ${why}.`, 'Try it in a terminal, or name another in Settings.'))
    setTimeout(resolve, STARTING_MS)
    child.once('error', ({ message }) => fail(`could not be started: ${message}`))
    child.once('exit', (status, signal) =>
      status === 0 ? resolve() : fail(`ended with ${signal ?? `status ${status}`}`),
    )
  })
}
