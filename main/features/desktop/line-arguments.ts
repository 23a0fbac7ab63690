// How each editor is told which line to open a file at.
import { basename } from 'node:path'

type Spelling = (path: string, line: number) => string[]

/** A colon in the file's name would be taken for the start of the line's number. */
const afterColon = (path: string, line: number) => (basename(path).includes(':') ? null : `${path}:${line}`)

const SPELLINGS: [RegExp, Spelling][] = [
  [
    /^(code(-insiders|-oss)?|(vs)?codium|cursor|windsurf)$/,
    (path, line) => (afterColon(path, line) ? ['--goto', afterColon(path, line)!] : [path]),
  ],
  [/^(zed(itor)?|subl(ime_text)?|hx|helix|pulsar)$/, (path, line) => [afterColon(path, line) ?? path]],
  [
    /^((idea|clion|goland|phpstorm|pycharm|rider|rubymine|rustrover|studio|webstorm)(64|\.sh)?|kate|kwrite|geany|mate|mousepad)$/,
    (path, line) => ['--line', String(line), path],
  ],
  [
    /^([gmn]?vim?|emacs(client)?|nano|pico|micro|kak|joe|gedit|gnome-text-editor|xed|pluma|featherpad|bbedit)$/,
    (path, line) => [`+${line}`, path],
  ],
  [/^notepad\+\+$/, (path, line) => [`-n${line}`, path]],
]

/**
 * The arguments that open the file at the line, or at its top in an editor that is not known. `names` are the words of
 * the editor's command: in `xterm -e vim`, the last is the editor.
 */
export function lineArguments(names: string[], path: string, line: number): string[] {
  const spellings = names.flatMap((name) => SPELLINGS.find(([editors]) => editors.test(name.toLowerCase()))?.[1] ?? [])
  return spellings.at(-1)?.(path, line) ?? [path]
}

/** `open -a` passes only a file, but these applications of macOS come with a program that takes a line too. */
export const MAC_LAUNCHERS: Record<string, { path: string; name: string }> = {
  'Visual Studio Code.app': { path: 'Contents/Resources/app/bin/code', name: 'code' },
  'VSCodium.app': { path: 'Contents/Resources/app/bin/codium', name: 'codium' },
  'Cursor.app': { path: 'Contents/Resources/app/bin/cursor', name: 'cursor' },
  'Zed.app': { path: 'Contents/MacOS/cli', name: 'zed' },
  'Sublime Text.app': { path: 'Contents/SharedSupport/bin/subl', name: 'subl' },
  'BBEdit.app': { path: 'Contents/Helpers/bbedit_tool', name: 'bbedit' },
}
