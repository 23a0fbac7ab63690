import { Menu, type MenuItemConstructorOptions as Item } from 'electron'
import { describeId } from '../../shared/model/repository-id'
import { MENU_ENTRIES, type MenuCommand } from '../../shared/model/menu'
import type { Settings } from '../../shared/model/settings'

export interface MenuActions {
  send: (command: MenuCommand) => void
  open: (path: string) => void
  openByDialog: () => void
  close: () => void
  refresh: () => void
  change: (settings: Partial<Settings>) => void
}

const SEPARATOR: Item = { type: 'separator' }

const titleCase = (label: string) =>
  label.replace(/ (?!(?:a|as|by|in|of|or) )[a-z]/g, (initial) => initial.toUpperCase())

export function installMenu(settings: Settings, actions: MenuActions): void {
  const isMac = process.platform === 'darwin'
  const item = (id: MenuCommand, click = () => actions.send(id)): Item => ({
    id,
    label: titleCase(MENU_ENTRIES[id].label),
    accelerator: MENU_ENTRIES[id].keys,
    click,
  })
  const group = (...ids: MenuCommand[]) => [...ids.map((id) => item(id)), SEPARATOR]
  const toggle = (id: MenuCommand, checked: boolean, change: Partial<Settings>): Item => ({
    ...item(id, () => actions.change(change)),
    type: 'checkbox',
    checked,
  })
  const themes = (['System', 'Light', 'Dark'] as const).map((label): Item => {
    const theme = label.toLowerCase() as Settings['theme']
    return { type: 'radio', label, checked: settings.theme === theme, click: () => actions.change({ theme }) }
  })
  const recent = settings.recent.map((path) => ({
    label: describeId(path).replaceAll('&', '&&'),
    click: () => actions.open(path),
  }))
  const isSplit = settings.diffLayout === 'split'

  const template: Item[] = [
    ...(isMac ? [{ role: 'appMenu' as const }] : []),
    {
      label: '&File',
      submenu: [
        ...group('init', 'clone'),
        item('open', actions.openByDialog),
        { label: 'Open Recent', enabled: recent.length > 0, submenu: recent },
        item('close', actions.close),
        ...group('next-repository', 'previous-repository'),
        ...group('import-patches', 'export-patches'),
        ...group('load-list', 'save-list'),
        item('settings'),
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [
        ...group('undo', 'redo'),
        ...(['cut', 'copy', 'paste', 'selectAll'] as const).map((role) => ({ role })),
      ],
    },
    {
      label: '&View',
      submenu: [
        ...group('palette'),
        ...group('show-changes', 'show-history', 'show-review', 'show-reflog'),
        ...group('show-learn', 'playground', 'focus-guide'),
        ...group('toggle-sidebar', 'filter-refs', 'toggle-timeline'),
        toggle('toggle-tree', settings.tree, { tree: !settings.tree }),
        toggle('toggle-split', isSplit, { diffLayout: isSplit ? 'unified' : 'split' }),
        { label: 'Theme', submenu: themes },
        SEPARATOR,
        ...(['resetZoom', 'zoomIn', 'zoomOut', 'togglefullscreen'] as const).map((role) => ({ role })),
      ],
    },
    {
      label: '&Repository',
      submenu: [
        ...group('pick-pattern', 'pick-names', 'write-message'),
        ...group('edit-command', 'copy-command', 'run'),
        ...group('search-history', 'search-files', 'compare'),
        ...group('fetch', 'pull', 'push'),
        ...group('open-editor', 'open-terminal', 'open-folder'),
        item('refresh', actions.refresh),
      ],
    },
    {
      label: '&Branch',
      submenu: [
        ...group('switch-branch', 'new-branch', 'rename-branch'),
        ...group('merge', 'rebase', 'reset', 'fixup'),
        item('new-tag'),
        item('stash'),
        item('add-worktree'),
      ],
    },
    ...(isMac ? [{ role: 'windowMenu' as const }] : []),
    { label: '&Help', submenu: [{ role: 'about' }] },
  ]
  Menu.setApplicationMenu(Menu.buildFromTemplate(template))
}
