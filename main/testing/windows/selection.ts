/** The ordinary tests that also run under Wine. */
export const SHARED_FILES = [
  'app/cli/{cli,points,typed,without-git}.test.ts',
  'main/embedded/contract.test.ts',
  'main/features/timeline/timeline.test.ts',
  'main/journal/{undo,stored-formats,risks,git-folder}.test.ts',
  'main/journal/store/store.test.ts',
]

/** The beginnings of the names of those that cannot, by the reason. */
export const LEFT_OUT: Record<string, string[]> = {
  'It needs Git.': [
    'a command without a preview runs only',
    '--line runs several',
    'standard input reaches a rehearsed command',
    "on a terminal, the user's editor",
    'recover takes some files',
    "a read prints Git's own output",
  ],
  'Only Git writes the packs of the store, and reads them in place.': [
    'a damaged pack of files',
    'many files are copied into one pack',
    'snapshots are invisible to Git, and survive gc',
  ],
  "npm installs only Linux's build of the watcher.": ['watch '],
  "Linux's Git writes a path of Linux into a linked worktree.": [
    'in a linked worktree',
    'plans and undo work with a linked worktree',
  ],
  'It is about a symlink, or a name that Windows forbids.': [
    'reads a list from a file',
    'takes an absolute path through a symlink',
    'takes and gives names that are not UTF-8',
    'staging and discarding',
  ],
  'Its journal has the permissions of Linux, so on Windows undo takes the files for edited and asks.': [
    'a journal of version 1',
    'so does one of version 2',
    'an undo of what only Git could do',
  ],
  'It calls the backend directly, and so on Linux.': ['a tree that leads into .git', 'an edit made in the same second'],
}
