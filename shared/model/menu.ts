interface Entry {
  label: string
  /** In Electron's accelerator syntax. */
  keys?: string
}

const TABLE = {
  init: { label: 'New repository…', keys: 'CmdOrCtrl+N' },
  open: { label: 'Open repository…', keys: 'CmdOrCtrl+O' },
  clone: { label: 'Clone repository…', keys: 'CmdOrCtrl+Shift+O' },
  close: { label: 'Close repository', keys: 'CmdOrCtrl+Shift+W' },
  'next-repository': { label: 'Next repository', keys: 'Ctrl+Tab' },
  'previous-repository': { label: 'Previous repository', keys: 'Ctrl+Shift+Tab' },
  'import-patches': { label: 'Import patches…', keys: 'CmdOrCtrl+I' },
  'export-patches': { label: 'Export commits as patches…' },
  'load-list': { label: 'Load list of names…' },
  'save-list': { label: 'Save list of names…' },
  settings: { label: 'Settings…', keys: 'CmdOrCtrl+,' },

  undo: { label: 'Undo', keys: 'CmdOrCtrl+Z' },
  redo: { label: 'Redo', keys: 'CmdOrCtrl+Shift+Z' },

  palette: { label: 'Command palette…', keys: 'CmdOrCtrl+Shift+P' },
  'show-changes': { label: 'Show changes', keys: 'CmdOrCtrl+1' },
  'show-history': { label: 'Show history', keys: 'CmdOrCtrl+2' },
  'show-review': { label: 'Show review', keys: 'CmdOrCtrl+3' },
  'show-reflog': { label: 'Show reflog', keys: 'CmdOrCtrl+4' },
  'show-learn': { label: 'Show lessons', keys: 'CmdOrCtrl+5' },
  playground: { label: 'Pathspec playground', keys: 'CmdOrCtrl+6' },
  'focus-guide': { label: 'Go to lesson guide', keys: 'CmdOrCtrl+G' },
  'toggle-sidebar': { label: 'Show or hide sidebar', keys: 'CmdOrCtrl+\\' },
  'filter-refs': { label: 'Filter sidebar', keys: 'CmdOrCtrl+Shift+B' },
  'toggle-timeline': { label: 'Show or hide timeline', keys: 'CmdOrCtrl+J' },
  'toggle-tree': { label: 'Files as a tree', keys: 'CmdOrCtrl+T' },
  'toggle-split': { label: 'Split diff', keys: 'CmdOrCtrl+D' },

  'pick-pattern': { label: 'Pick by pattern', keys: 'CmdOrCtrl+F' },
  'pick-names': { label: 'Pick by name', keys: 'CmdOrCtrl+Shift+F' },
  'write-message': { label: 'Write commit message', keys: 'CmdOrCtrl+K' },
  'edit-command': { label: 'Type a command', keys: 'CmdOrCtrl+L' },
  'copy-command': { label: 'Copy command', keys: 'CmdOrCtrl+Shift+C' },
  run: { label: 'Run command', keys: 'CmdOrCtrl+Enter' },
  'search-history': { label: 'Search history', keys: 'CmdOrCtrl+Shift+H' },
  'search-files': { label: 'Search in files…', keys: 'CmdOrCtrl+Shift+G' },
  compare: { label: 'Compare revisions…', keys: 'CmdOrCtrl+Shift+D' },
  fetch: { label: 'Fetch', keys: 'CmdOrCtrl+Shift+T' },
  pull: { label: 'Pull', keys: 'CmdOrCtrl+Shift+L' },
  push: { label: 'Push', keys: 'CmdOrCtrl+Shift+K' },
  'open-editor': { label: 'Open in editor', keys: 'CmdOrCtrl+Shift+A' },
  'open-terminal': { label: 'Open in terminal', keys: 'Ctrl+`' },
  'open-folder': { label: 'Open in file manager', keys: 'CmdOrCtrl+Shift+E' },
  refresh: { label: 'Refresh', keys: 'CmdOrCtrl+R' },

  'switch-branch': { label: 'Switch branch…', keys: 'CmdOrCtrl+B' },
  'new-branch': { label: 'New branch…', keys: 'CmdOrCtrl+Shift+N' },
  'rename-branch': { label: 'Rename branch…' },
  merge: { label: 'Merge…', keys: 'CmdOrCtrl+Shift+M' },
  rebase: { label: 'Rebase…', keys: 'CmdOrCtrl+Shift+R' },
  reset: { label: 'Reset…' },
  fixup: { label: 'Fix up a commit…', keys: 'CmdOrCtrl+U' },
  'new-tag': { label: 'New tag…' },
  stash: { label: 'Stash all changes…', keys: 'CmdOrCtrl+Shift+S' },
  'add-worktree': { label: 'Add worktree…' },
} satisfies Record<string, Entry>

export type MenuCommand = keyof typeof TABLE

/** The labels and shortcuts of both the application's menu and the palette. */
export const MENU_ENTRIES: Record<MenuCommand, Entry> = TABLE

const MAC_SYMBOLS: Record<string, string> = { CmdOrCtrl: '⌘', Ctrl: '⌃', Shift: '⇧' }

/** As people read it: "Ctrl+Shift+P", or "⌘⇧P". */
export function shortcutOf(id: MenuCommand, platform: string): string | undefined {
  const { keys } = MENU_ENTRIES[id]
  if (platform !== 'darwin') return keys?.replace('CmdOrCtrl', 'Ctrl')
  return keys?.replace(/(\w+)\+/g, (_, modifier: string) => MAC_SYMBOLS[modifier]!)
}
