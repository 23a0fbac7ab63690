import { asBytes, toBytes, toText } from '../../../util/bytes'
import { PathTable } from '../../../pathspec/path-table'
import type { PlaygroundFiles } from './play'
import type { DiskName } from './shell-glob'

/** Each path is here to show a difference between the playground's columns. */
export const SAMPLE_PATHS = [
  'README.md',
  'docs/api/errors.md',
  'docs/café.md',
  'docs/guide.md',
  'my notes.txt',
  'pages/[id].ts',
  'pages/d.ts',
  'pages/i.ts',
  'setup.ts',
  'src/.secret.ts',
  'src/app.test.ts',
  'src/app.ts',
  'src/ui/list.ts',
  'src/ui/menu/item.ts',
  'src/ui/style.css',
]

export const EXAMPLES: { line: string; point: string }[] = [
  { line: '*.md', point: 'Git’s * goes into folders. The shell’s stays here, so quotes change the answer.' },
  { line: 'src/**/*.ts', point: 'Without :(glob), ** is just *, and the files directly in src are missed.' },
  {
    line: 'src/*',
    point: 'The shell passes on the folder ui, and Git takes all of it. It skips names with a first dot.',
  },
  {
    line: 'pages/[id].ts',
    point: 'To Git and to the shell, [id] means an i or a d. Only :(literal) means that one file.',
  },
  {
    line: "'*.ts' ':!*.test.ts'",
    point: 'An exclusion takes files out again. In quotes, the shell leaves both words alone.',
  },
  { line: '*.{md,txt}', point: 'Braces belong to the shell. To Git they are ordinary characters.' },
  { line: 'docs/caf?.md', point: 'Git’s ? is one byte, and é has two. The shell’s ? is one character.' },
  { line: ':(icase)readme*', point: 'Magic goes in brackets before the pattern, and in a shell it needs quotes.' },
]

/** A tree that exists only as these paths, with every file tracked and on disk. */
export function playgroundFilesOf(paths: readonly string[]): PlaygroundFiles {
  const table = PathTable.of(paths.map(toBytes))
  const namesIn = (written: string): DiskName[] => {
    const folder = toBytes(written.replace(/(?<=^|\/)\.?\//g, ''))
    return [...table.children(folder)].map((child) => ({
      name: toText(asBytes(child.slice(folder.length).replace(/\/$/, ''))),
      kind: child.endsWith('/') ? 'folder' : 'file',
    }))
  }
  return {
    source: { table, attribute: () => Promise.resolve(paths.map(() => null)) },
    list: (folders) => Promise.resolve(folders.map(namesIn)),
    roots: [],
    // The installed Git is not involved, so point out only the quirks that every version has.
    version: { major: Infinity, minor: 0 },
  }
}
