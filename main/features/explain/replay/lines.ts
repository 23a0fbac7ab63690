// The building blocks of a script. Any text from the repository is quoted, or has its line breaks escaped.
import { toText, visible, type Bytes } from '../../../../shared/util/bytes'
import { escapeForPrintf, quotePosix } from '../../../../shared/command/shell'
import type { Edit } from '../../../journal/trace/edits'

const PATHS_PER_LINE = 100

export const comment = (text: string): string => `# ${visible(text)}`

/** Quotes a path, with `./` in front so that no program mistakes it for an option. */
export const pathWord = (path: string): string => quotePosix(`./${toText(path as Bytes)}`)

export function inBatches(command: string, words: readonly string[]): string[] {
  const lines: string[] = []
  for (let at = 0; at < words.length; at += PATHS_PER_LINE)
    lines.push(`${command} ${words.slice(at, at + PATHS_PER_LINE).join(' ')}`)
  return lines
}

export const onePerLine = (words: readonly string[]): string => words.map((word) => ` \\\n  ${word}`).join('')

/** The shell functions that the steps use. A script includes only those that it calls. */
export const HELPERS: Record<string, string> = {
  warn: `warn() { printf 'replay: %s\\n' "$1" >&2; }`,
  dated: `# A commit gets the same id only if it gets the same dates.
dated() { export GIT_AUTHOR_DATE="$1" GIT_COMMITTER_DATE="$2"; }`,
  editing: `# Stands in for the editor in which this message was written.
editing() { export MESSAGE="$1" GIT_EDITOR='printf %s "$MESSAGE" >'; }`,
  write: `# Makes a file, with these permissions, out of its lines.
write() { rm -rf -- "$1"; mkdir -p -- "\${1%/*}"; (shift 2; printf '%b' "$@") >"$1"; chmod "$2" "$1"; }`,
  symlink: `symlink() { rm -rf -- "$1"; mkdir -p -- "\${1%/*}"; ln -s -- "$2" "$1"; }`,
  erase: `erase() { for path; do if [ -L "$path" ] || [ ! -d "$path" ]; then rm -f -- "$path"; fi; done; }`,
  keep: `# Git has no undo, so files are set aside before a step that is later undone.
kept=$(mktemp -d)
trap 'rm -rf "$kept"' EXIT
keep() {
  name=$1; shift
  for path; do if [ -e "$path" ] || [ -L "$path" ]; then printf '%s\\0' "$path"; fi; done |
    tar -cf "$kept/$name.tar" --null -T -
}
put_back() { tar -xpmf "$kept/$1.tar"; }`,
}

export function editLines(edits: readonly Edit[]): string[] {
  const written = edits.flatMap(({ path, kind, mode, content }) => {
    if (kind === 'symlink') return `symlink ${pathWord(path)} ${quotePosix(toText(content))}`
    if (kind !== 'file') return []
    const lines = toText(content).split(/(?<=\n)/)
    return `write ${pathWord(path)} ${mode.toString(8)}${onePerLine(lines.map((line) => quotePosix(escapeForPrintf(line))))}`
  })
  const gone = edits.filter(({ kind }) => kind === 'gone').map(({ path }) => pathWord(path))
  return [...inBatches('erase', gone), ...written]
}
